"""Any legal spelling gives the same model, and any bytes give a model or our error."""

from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st
from reader_invariants import check_any_input, outcome
from support import cases

from xli_lindo import Model
from xli_lindo.core.options import Options
from xli_lindo.reader.parse import bulk, grammar

NAMES = [
    "A",
    "X1",
    "Año",
    "ship.LA",
    "y[2]",
    "TO",
    "SUB",
    "MIN",
    "ST",
    "E2",
    "ENE",
    "_u",
    "LongerName",
]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "utf-32-le", "cp1252"]
HUNDREDTHS = st.integers(-99_999, 99_999) | st.sampled_from([100, -100, 0])


@st.composite
def spelled_models(draw):
    """A model, and the bytes of one way to type it."""

    def pick(*choices):
        return draw(st.sampled_from(choices))

    newline = pick("\n", "\r\n", "\r")

    def gap(needed=False):
        blanks = [" ", "  ", "\t", "\xa0", newline, f" ! é, END < 3{newline}"]
        return pick(*blanks) if needed else pick("", "", *blanks)

    def word(text):
        return pick(text, text.lower(), text.upper())

    def sign(hundredths, needed):
        return pick("-", "\u2013", "+-") if hundredths < 0 else pick("+", "--", "+" * needed)

    def size(hundredths):
        plain = f"{abs(hundredths) / 100:.2f}"
        return pick(plain, plain.rstrip("0"), "0" + plain, f"{abs(hundredths)}e-2")

    def limit(hundredths):
        return sign(hundredths, False) + gap() + size(hundredths)

    def terms(coefficients, first_use=False):
        text = ""
        for name, hundredths in coefficients.items():
            number = size(hundredths)
            number += gap(needed="e" in number or name == "E2")
            number = pick(number, "") if abs(hundredths) == 100 else number
            text += sign(hundredths, bool(text)) + gap() + number
            text += (name if first_use else word(name)) + gap()
        return text

    names = draw(st.lists(st.sampled_from(NAMES), min_size=1, max_size=5, unique=True))
    costs = {name: draw(HUNDREDTHS) for name in names}
    model = Model(maximize=draw(st.booleans()))
    sense = pick("", "IMIZE", "IMISE")
    text = gap() + word(("MAX" if model.maximize else "MIN") + sense) + pick(" ", "\t")
    text += "+" + terms(costs, first_use=True) + gap(True)
    text += word(pick("ST", "S.T.", f"SUBJECT{gap(True)}TO", f"SUCH{gap(True)}THAT")) + gap(True)

    declarations = ""
    for name in names:
        lower, upper, integer = 0, float("inf"), draw(st.booleans())
        declarations += f"{gap(True)}{word('GIN')}{gap(True)}{word(name)}" * integer
        if draw(st.booleans()):
            low, high = sorted([draw(HUNDREDTHS), draw(HUNDREDTHS)])
            lower, upper = low / 100, high / 100
            for keyword, value in (("SLB", low), ("SUB", high)):
                declarations += f"{gap(True)}{word(keyword)} {word(name)}{gap(True)}{limit(value)}"
        model.add_variable(name, costs[name] / 100, lower, upper, integer)

    for row in range(draw(st.integers(0, 4))):
        left = draw(st.dictionaries(st.sampled_from(names), HUNDREDTHS, min_size=1))
        relation, side, label = pick("<=", ">=", "="), draw(HUNDREDTHS), pick("", f"Row{row}")
        model.add_constraint({n: v / 100 for n, v in left.items()}, relation, side / 100, label)
        text += pick(f"{label})", f"{label} )") if label else pick("", f"{row + 2})")
        text += gap() + terms(left) + pick(relation, relation[0], relation[::-1])
        text += gap() + limit(side) + gap(True)
    return model, (text + word("END") + declarations + gap()).encode(pick(*ENCODINGS))


@given(spelled_models())
def test_every_spelling_reads_as_the_same_model(example):
    model, data = example
    found, messages = outcome(data, Options())
    assert found == model, messages


@given(st.binary(max_size=200), st.booleans())
def test_any_bytes(data, strict):
    check_any_input(data, Options().take_keywords("reading", {"strict": strict}))
    check_any_input(b"MAX X ST " + data, Options().take_keywords("reading", {"strict": strict}))


PIECES = [
    *["X", "Y2", "e", "E1", "END", "TITLE", "ST", "inf", "_", "é", "a(", "C)", "3)", "\x1c", "\0"],
    *["+", "-", " + ", " - ", "+ 2 X", " -1.5Y2", "2", "0", ".", "1e3", "9" * 30, ".0000000000001"],
    *[" ", " ", "\n", "\n", "<", "<=", " > 4\n", " = -1\n", " < 2.5\nC) ", "=<", ",", "! c\n"],
]


@given(st.lists(st.sampled_from(PIECES), max_size=14), st.integers(4, 80), st.booleans())
def test_bulk_reading_agrees_with_one_term_at_a_time(pieces, window, in_objective):
    middle = "".join(pieces)
    objective, rows = (middle, "") if in_objective else ("", middle)
    text = f"MAX X + 2 Y2 {objective} - Z\nST\nX + Z < 1\nX {rows} + Z < 2\n2 X - Z > 0\nEND\n"
    with patch.object(bulk, "WINDOW", window):
        check_any_input(text.encode(), Options())


@given(spelled_models(), st.integers(4, 80))
def test_bulk_reading_agrees_on_whole_models(example, window):
    with patch.object(bulk, "WINDOW", window):
        check_any_input(example[1], Options())


@given(st.sampled_from([case.values[0]["text"] for case in cases("readable.toml")]), st.data())
def test_damaged_files(text, data):
    start = data.draw(st.integers(0, len(text)))
    end = data.draw(st.integers(start, len(text)))
    damaged = text[:start] + data.draw(st.sampled_from(["", *PIECES])) + text[end:]
    check_any_input(damaged.encode(), Options())


NUMBERS = ["", "", "2", "0", "1.5", "2e+03", "1.5E-02", "0e+00", "3e1", "2E+3"]
NUMBERS += ["1e-13", "1e+30", "1e-999"]
ROW_NAMES = ["X1", "X2", "X3", "Y", "XY", "E", "e2", "X1E", "X1E2", "Rate", "D", "ST", "END"]


@st.composite
def program_like_files(draw):
    """Long enough for one style to be guessed, with now and then something else in between."""
    rng = draw(st.randoms(use_true_random=True))
    numbers, names = (rng.sample(pool, rng.randint(1, 4)) for pool in (NUMBERS, ROW_NAMES))
    forms = rng.sample(
        [" {} {} {}", "{}{}{}", " {}{} {}", " {} {}{}", "{}{} {}", "\n{}{} {}"], rng.randint(1, 2)
    )
    gaps, label = (
        rng.sample(["\n", " ", "  ", " \n "], rng.randint(1, 2)),
        rng.choice(["", "R{}) "]),
    )

    def left():
        terms = (
            (rng.choice("+-"), rng.choice(numbers), rng.choice(names))
            for _ in range(rng.randint(1, 3))
        )
        return "".join(rng.choice(forms).format(*term) for term in terms).lstrip(
            rng.choice(["", " +"])
        )

    def right():
        return f"{rng.choice(['<', '>=', '='])} {rng.choice(numbers) or 4}{rng.choice(gaps)}"

    rows = [
        f"{label.format(row)}{left()} {right()}" + rng.choice(PIECES) * (rng.random() < 0.005)
        for row in range(rng.randint(1, 60))
    ]
    return f"MAX {left()} + {left()}{rng.choice(gaps)}ST {''.join(rows)}END".encode()


@given(program_like_files(), st.sampled_from([30, 100, 1000]), st.booleans())
def test_bulk_reading_agrees_on_exponents_tight_terms_and_shared_lines(data, window, strict):
    with patch.object(bulk, "WINDOW", window):
        check_any_input(data, Options().take_keywords("reading", {"strict": strict}))


@pytest.mark.parametrize(
    ("row", "strict"),
    [
        ("+ 2.5 X{0} - 3 Y{0} <= 4\n", True),
        ("+2.5X{0}-Y{0}<4\n", True),
        ("+ 2.5e+01 X{0} - 3e-02 Y{0} <= 4e+02\n", False),
        ("+2.5e+01X{0}-3e-02Y{0}<4e+02\n", False),
        ("R{0}) 2 CORN{0} - WHEAT{0} < 4 ", False),
        ("X<1 ", False),
    ],
)
def test_ordinary_spellings_are_read_in_bulk(row, strict):
    rows = "".join(map(row.format, range(1000)))
    with (
        patch.object(bulk, "WINDOW", 500),
        patch.object(grammar, "row", wraps=grammar.row) as one_row,
    ):
        model, _ = outcome(
            f"MAX Z\nST\n{rows}END".encode(), Options().take_keywords("reading", {"strict": strict})
        )
    assert len(model.constraints) == 1000 and one_row.call_count < 150
