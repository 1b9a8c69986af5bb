"""Slips of the hand get a message that names the intent, and correct models get none."""

import random
import re
from collections import Counter

import pytest
from awkward_models import by_highs
from textbook_models import SLIPS, clean_models, textbook_model

from xli_lindo import LindoError
from xli_lindo.api.model import model_of
from xli_lindo.core.options import Options
from xli_lindo.reader import read_text


def reading(text):
    """The model, and the messages other than that about long names."""
    try:
        model, warnings = read_text(text, "m.ltx", Options())
    except LindoError as error:
        return None, [error]
    return model_of(model), [w for w in warnings if "8 characters" not in w.message]


def test_at_most_two_in_a_hundred_harmful_slips_are_silent(trials):
    harmful, silent = Counter(), []
    for kind, slip in SLIPS.items():
        rng = random.Random(kind)
        while harmful[kind] < 2 * trials:
            clean = textbook_model(rng)
            if text := slip(rng, clean):
                model, messages = reading(text)
                if model is None or by_highs(model) != pytest.approx(by_highs(reading(clean)[0])):
                    harmful[kind] += 1
                    silent += [(kind, set(text.split()) - set(clean.split()))] * (not messages)
    print(f"{len(silent)} of {harmful.total()} harmful slips were silent:", silent)
    assert len(silent) <= 0.02 * harmful.total()


def test_correct_models_are_quiet(trials):
    assert [
        (text, messages) for text in clean_models(40 * trials) if (messages := reading(text)[1])
    ] == []


@pytest.mark.parametrize(
    ("row", "column", "says"),
    [
        ("3 WHAET + A1 < 12", 3, "'WHAET' may be a slip for 'WHEAT'"),
        ("A1 + 2 WHEATS < 12", 8, "'WHEATS' may be a slip for 'WHEAT'"),
        ("WHEAT + G0LD = 12", 9, "'G0LD' .* 'GOLD'.* a letter and a digit"),
        ("WHEAT + A_1 = 12", 9, "'A_1' .* 'A1'"),
        ("WHEAT + A\u2081 < 12", 9, "'A\u2081' .* 'A1'"),
        ("WHEAT + \u04101 < 12", 9, "'A1'.*Cyrillic"),
        ("WHEAT + \u03911 < 12", 9, "'A1'.*Greek"),
        ("WHEAT + 3xA1 < 12", 10, "'xA1' .* 'A1'.*times"),
        ("WHEAT + 1OA1 < 12", 10, "'OA1' .* 'A1'"),
        ("WHEAT2GOLD < 12", 1, r"'WHEAT \+ GOLD'"),
        ("WHEAT + A < 12", 9, "'A' .* 'A1'.*no index"),
        ("WHEAT = 2 GOLD + A1 < 12", 11, "two relations"),
        ("WHEAT != 2\n- GOLD < 12", 7, "'!=' starts a comment"),
        ("14\nWHEAT + GOLD < 12", 1, "'14' .*page number"),
    ],
)
def test_warning_points_at_the_slip_and_names_the_intent(row, column, says):
    objective = "WHEAT + GOLD + A1 + A2"
    (warning,) = reading(f"MAX {objective}\nST\n{objective} < 9\n{row}\nA2 < 5\nEND")[1]
    assert (warning.severity, warning.line, warning.column) == ("warning", 4, column)
    assert re.search(says, warning.message)


def test_one_message_lists_the_other_places():
    text = "MAX WHEAT + BARLEY\nST\nWHEAT + BARLEY < 9\n2 WHAET < 3\n2 BARLY < 4\nEND"
    (warning,) = reading(text)[1]
    assert warning.message.endswith("(1 more like this: 'BARLY' for 'BARLEY'; line 5)")


def test_slip_in_a_large_model():
    rows = "".join(f"PLANT{j} + 2 PLANT{j + 1} < 9\n" for j in range(15_000))
    (warning,) = reading(f"MAX PLANT0\nST\n{rows}3 PALNT7 < 4\nEND")[1]
    assert warning.line == 15_003 and "'PLANT7'" in warning.message


@pytest.mark.parametrize(
    "rows",
    [
        "X1 + X2 + S = 4",
        "X1 + X3 < 4",
        "X1 + X2 < 4\nX1 >= 0 X2 >= 0",
        "A) X1 < 4 B) X2 < 4\nX1 + X2 < 5",
        "X1 + X2 < 4 != the limit",
        "X1 + COSTA = 4\nX2 + COSTB = 4",
        "X1 - HOLDJUN < 4\nX2 + 2 HOLDJUL < 4",
        "X1 + SLACK_A = 4\nX2 + SLACK_R = 4",
        "X1 + X2 <\n4\nX1 - X2 < 1",
        "2) X1 < 4\n3) X2 < 4\n2 X1 + X2 < 9",
    ],
)
def test_ordinary_rows_are_quiet(rows):
    assert reading(f"MAX X1 + X2\nST\n{rows}\nEND\nFREE X1\nSLB X1 -5\nINT X2\nSUB X2 0")[1] == []
