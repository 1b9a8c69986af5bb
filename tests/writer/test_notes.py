"""The !@ notes as a stored format, and what an edit does to them."""

import pytest
from lprec import GE, Lprec
from support import DATA, saved, without_comments

from xli_lindo import Constraint, LindoWarning, Variable, dumps, load, loads

INF = float("inf")
# Written by version 0.1.0, and never to be regenerated: every later release must read them.
STORED = DATA / "notes-version-1.ltx"
STORED_EMPTY = DATA / "notes-version-1-empty.ltx"
LONG_NAME = "overtime in the second shift, weekends and public holidays not included (hours)"


def test_stored_file_of_version_1():
    model = load(STORED)
    assert (model.title, model.maximize) == ("Café plan!", True)
    assert (model.objective_name, model.objective_constant) == ("net profit", -7.5)
    assert model.variables == (
        Variable("1st-shift", 3, 0, 4, False),
        Variable(LONG_NAME, 2, 0, INF, True),
        Variable("plain", 0, -INF, 1, False),
    )
    assert model.constraints == (
        Constraint({"1st-shift": 1, LONG_NAME: 1}, "<=", 6, "staff (all)", 2),
        Constraint({LONG_NAME: 1, "plain": -1}, ">=", 1, "", 9),
    )


def test_stored_file_of_version_1_with_nothing_in_it():
    model = load(STORED_EMPTY)
    assert (model.variables, model.constraints) == ((), ())


def test_deleting_the_comments_keeps_the_optimum():
    for text in (STORED.read_text(), without_comments(STORED.read_text())):
        lp = Lprec.from_lindo(saved(text))
        lp.solve()
        assert lp.get_objective() == pytest.approx(3 * 4 + 2 * 2 - 7.5)


def edited(old, new, reason, path=STORED):
    text = path.read_text()
    assert old in text
    with pytest.warns(LindoWarning, match=reason) as found:
        model = loads(text.replace(old, new, 1))
    assert len(found) == 1
    return model


def test_edited_twin_stays_a_row():
    model = edited("staff_LO) X1st_shi", "staff_LO) 2 X1st_shi", "no longer the other side")
    assert [row.other_side for row in model.constraints] == [None, None, 9]


def test_row_put_between_twins():
    model = edited("  R2_HI)", "  plain < 0\n  R2_HI)", "no longer the other side")
    assert len(model.constraints) == 4


def test_edited_side_of_a_range_is_followed():
    model = loads(STORED.read_text().replace(">= 2", ">= 3"))
    assert model.constraints[0].other_side == 3


def test_huge_side_of_a_range_does_not_swallow_the_small_one():
    lp = Lprec.from_lindo(saved(STORED.read_text().replace("<= 6", "<= 1" + "0" * 20)))
    assert (lp.get_constr_type(1), lp.get_rh(1)) == (GE, 2)


@pytest.mark.parametrize(
    ("old", "new"), [("SUB CONSTANT -7.5", "SUB CONSTANT 0"), ("END", "CONSTANT + plain < 1 END")]
)
def test_constant_that_became_a_variable(old, new):
    model = edited(old, new, "now an ordinary variable")
    assert model.objective_constant == 0 and len(model.variables) == 4


def test_spare_parts_that_came_into_use():
    model = edited("0 NOTHING >= 0", "NOTHING >= 1", "1 more like this", STORED_EMPTY)
    assert model.constraints == (Constraint({"NOTHING": 1}, ">=", 1, "ALWAYS", None),)


def test_edited_title_wins():
    assert edited("TITLE Cafe plan", "TITLE Other", "title has changed").title == "Other"


def test_note_never_merges_two_variables():
    model = edited('"1st-shift"', '"plain"', "another variable is called 'plain'")
    assert model.variables[0].name == "X1st_shi"


@pytest.mark.parametrize("damage", ['"1st-shift', '"a\\u0000b"', '"\\ud800"', '"a" "b"', ""])
def test_damaged_note(damage):
    assert edited('"1st-shift"', damage, "damaged").variables[0].name == "X1st_shi"


def test_note_about_a_missing_name():
    edited('!@ row "staff_al"', '!@ row "gone"', "not exactly one row 'gone'")


def test_later_version():
    model = edited("notes 1", "notes 2", "version 2.*upgrade")
    assert model == loads(without_comments(STORED.read_text()))


def test_ordinary_comments_that_start_like_notes():
    text = STORED.read_text() + "!@ home\n!@ row three is odd\n!@@@\n!@ + 1\n"
    assert loads(text) == load(STORED)


def test_notes_survive_an_editor_that_trims_blanks_and_uses_crlf():
    text = "\r\n".join(line.rstrip() for line in dumps(load(STORED)).splitlines())
    assert loads(text) == load(STORED)
