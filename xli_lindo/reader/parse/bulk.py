"""The bulk reader: plain runs of terms and of rows, taken whole by compiled code.

A Python loop over the terms would be several times slower than lp_solve's own reader. So we take a
window of the text, split it into rows with one regular expression, and hand all its terms to
bulk_terms.py, which converts them with `str.split`, `map` and `array`.

This is a short cut, not a second grammar. It declines, having changed nothing, whatever needs a
decision or a message; terms.py and grammar.py then read that stretch step by step. A property
test holds both ways to the same models and messages.
"""

from __future__ import annotations

import re
from itertools import accumulate

from xli_lindo.core.flat_model import HUGE
from xli_lindo.reader.events import Event
from xli_lindo.reader.text.tokens import NAME_REST, RELATIONS, SIGNS, skip_blanks

from .bulk_terms import MAYBE_EXPONENT, add_terms
from .state import Parser

WINDOW = 1 << 15  # small enough for the pieces to stay in the processor's cache

# A right side that is too short to be infinite without an exponent.
SIDE = r"[-+]?+[0-9]{1,29}+(?:\.[0-9]{0,29}+)?+"
EXPONENT = r"(?:[eE][-+]?+[0-9]{1,3}+)?+"
LABEL = r"[^\x00-!()+\-<=>\x7f]++"
LAST_SIDE = re.compile(rf"[<>=] *+{SIDE}{EXPONENT}(?=[ \n])")
SIGN_AND_SIGNED_EXPONENT = re.compile(r"[-+][ \n]*+[0-9.]++[eE][-+](?=[0-9])")
NEITHER_SIGN_NOR_DIVIDER = bytes(range(128)).translate(None, b"+-)")


def take_terms(parser: Parser, start: int) -> tuple[bool, int]:
    """Try the terms from `start` on. Returns whether they were taken, and where they end."""
    code = parser.code
    stop = start + WINDOW
    for mark in "=<>)":
        if (found := code.find(mark, start, stop)) >= 0:
            stop = found
    end = stop
    if not code.startswith(RELATIONS, stop):
        end = last_sign(code, start, stop)
        if end > start and MAYBE_EXPONENT.match(code, end - 1):  # a cut inside 2E+3 would hide it
            end = last_sign(code, start, end)
    if end <= start or MAYBE_EXPONENT.match(code, end - 1):
        return False, stop
    run = code[start:end]
    taken = add_terms(parser, run if run.startswith(SIGNS) else "+" + run)
    return (True, end) if taken else (False, stop)


def last_sign(code: str, start: int, stop: int) -> int:
    return max(code.rfind("+", start, stop), code.rfind("-", start, stop))


def between_rows(with_exponents: bool, on_any_line: bool) -> re.Pattern[str]:
    """From a relation to the first term of the next row, with the right side and the next label.

    Searching is fastest for a fixed first character, so an "=" is put before each "<" and ">".
    """
    gap = r"[ \n]++" if on_any_line else rf" *+(?:\n[ \n]*+|(?<= )(?={LABEL}\)))"
    return re.compile(
        rf"=(?:([<>])=?+)? *+({SIDE}{EXPONENT * with_exponents}){gap}"
        rf"(?!(?ai:END|TITLE)(?!{NAME_REST}))(?:({LABEL})\)[ \n]*+)?"
    )


def take_rows(parser: Parser, start: int) -> tuple[bool, int]:
    """Try the rows from `start` on. Returns whether they were taken, and where they end."""
    code = parser.code
    relation = max(code.rfind(mark, start, start + WINDOW) for mark in RELATIONS)
    last_side = LAST_SIDE.match(code, relation) if relation >= 0 else None
    if not last_side:
        return False, relation
    end = last_side.end()
    # The first row follows a stand-in, on its line if it is on that of the row before.
    text = "=0" + ("\n" if parser.run_on is None else " ") + code[start:end] + "\n"
    text = text.replace("<", "=<").replace(">", "=>")
    # A few rows that start on the line of another are worth noting; many are the file's style.
    for on_any_line in (False,) if parser.events.has_room(Event.SHARED_LINE) else (True, False):
        parts = between_rows(not parser.notes_extensions, on_any_line).split(text)
        is_whole = len(parts) >= 9 and not (parts[0] or parts[-1] or parts[-2])
        if is_whole and not (on_any_line and "\n" in "".join(parts[4::4])):
            if not add_rows(parser, parts, start):
                break
            following = skip_blanks(code, end)
            parser.run_on = None if "\n" in code[end:following] else following
            return True, end
    return False, end


def add_rows(parser: Parser, parts: list[str], start: int) -> bool:
    """`parts` repeats relation, right side, label and left side, after those of the stand-in."""
    model = parser.rows
    sides = [float(side) + 0.0 for side in parts[6::4]]
    if max(max(sides), -min(sides)) >= HUGE:
        return False
    lefts = [left if left.startswith(SIGNS) else "+" + left for left in parts[4:-1:4]]
    entries = len(model.entry_columns)
    columns = add_terms(parser, " ".join(lefts))
    if not columns:
        return False

    ends = term_counts(")".join(lefts), len(columns))
    rows = map(columns.__getitem__, map(slice, [0, *ends], ends))
    if len(columns) > len(lefts) and sum(map(len, map(set, rows))) < len(columns):
        parser.may_repeat += range(len(model.row_names), len(model.row_names) + len(lefts))
    model.row_names += [label or "" for label in parts[3:-2:4]]
    model.relations += "".join([relation or "=" for relation in parts[5::4]]).encode()
    model.right_sides.fromlist(sides)
    model.row_starts.fromlist([entries + count for count in ends])
    parser.row_offsets.fromlist([start] * len(lefts))
    return True


def term_counts(lefts: str, total: int) -> list[int]:
    """The running count of terms, for left sides that are divided by ")"."""
    signs = lefts.encode("ascii", "ignore").translate(None, NEITHER_SIGN_NOR_DIVIDER)
    if len(signs) - signs.count(b")") > total:
        # The others belong to exponents, each of which follows a term's sign and digits.
        lefts = SIGN_AND_SIGNED_EXPONENT.sub("+", lefts)
        signs = lefts.encode("ascii", "ignore").translate(None, NEITHER_SIGN_NOR_DIVIDER)
    return list(accumulate(map(len, signs.split(b")"))))
