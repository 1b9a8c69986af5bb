"""Plain runs of terms and of rows, taken whole by compiled code.

This is a short cut, not a second grammar. It declines, having changed nothing, whatever needs a
decision or a message; terms.py and grammar.py then read that stretch step by step.
"""

from __future__ import annotations

import re
from operator import itemgetter
from struct import pack

from .state import Reading
from .tokens import NAME, RELATIONS, SIGNS, always

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence
    from typing import TypeVar

    Value = TypeVar("Value")

WINDOW = 1 << 15  # small enough for the pieces to stay in the processor's cache
MOST_KNOWN_COEFFICIENTS = 1 << 15

split_at_names = re.compile(f"({NAME})").split
UP_TO_RELATION = re.compile("[^<>=)]*+")
# A row that ends its line, with a right side too short to be infinite.
PLAIN_ROW = re.compile(
    r"(?:([^\x00-!()+\-<=>\x7f]++)\)[ \n]*+)?([^<>=)]*+)(?:([<>])=?+|=) *+"
    r"([-+]?+[0-9]{1,29}+(?:\.[0-9]{0,29}+)?) *+\n[ \n]*+"
)
MAYBE_EXPONENT = re.compile("[eE](?<=[0-9.].)[-+]?+[0-9]")

SHAPES = bytes.maketrans(b"123456789-\n", b"000000000+ ")
SHAPE_CHARACTERS = b"0.+ \0"


def take_terms(reading: Reading, start: int) -> tuple[bool, int]:
    """Try the terms from `start` on. Returns whether they were taken, and where they end."""
    code = reading.code
    end = stop = always(UP_TO_RELATION.match(code, start, start + WINDOW)).end()
    if not code.startswith(RELATIONS, stop):
        end = max(code.rfind("+", start, stop), code.rfind("-", start, stop))
    if end <= start or reading.options.strict:
        return False, stop
    run = code[start:end]
    pieces = split_at_names(run if run.startswith(SIGNS) else "+" + run)
    if pieces.pop().strip(" \n") or not add_terms(reading, pieces, code[start : end + 2]):
        return False, stop
    return True, end


def take_rows(reading: Reading, start: int) -> tuple[bool, int]:
    """Try the rows from `start` on. Returns whether they were taken, and where they end."""
    code, model = reading.code, reading.model
    if reading.options.strict:
        return False, len(code)
    pieces: list[str] = []
    rows = []
    ends = []
    end, stop = start, start + WINDOW
    while row := PLAIN_ROW.match(code, end, stop):
        left = row[2]
        row_pieces = split_at_names(left if left.startswith(SIGNS) else "+" + left)
        if row_pieces.pop().strip(" \n") or row_pieces[1].upper() in ("END", "TITLE"):
            break
        pieces += row_pieces
        ends.append(len(pieces))
        rows.append(row)
        end = row.end()
    entries = len(model.entry_columns)
    if not rows or not add_terms(reading, pieces, code[start:end]):
        return False, end
    model.row_names += [row[1] or "" for row in rows]
    model.relations += "".join([row[3] or "=" for row in rows]).encode()
    model.right_sides.fromlist([float(row[4]) + 0.0 for row in rows])
    model.row_starts.fromlist([entries + count // 2 for count in ends])
    reading.row_offsets.fromlist([row.start() for row in rows])
    return True, end


def add_terms(reading: Reading, pieces: list[str], text: str) -> bool:
    """Add the terms whose signed coefficients and names alternate in `pieces`."""
    if ("e" in text or "E" in text) and MAYBE_EXPONENT.search(text):
        return False
    values = coefficients(reading.known_coefficients, pieces[::2])
    if values is None:
        return False
    columns = look_up(reading.columns, pieces[1::2])
    reading.model.entry_values.frombytes(pack(f"{len(values)}d", *values))
    reading.model.entry_columns.frombytes(pack(f"{len(columns)}i", *columns))
    return True


def look_up(table: Mapping[str, Value], keys: list[str]) -> Sequence[Value]:
    return itemgetter(*keys)(table) if len(keys) > 1 else [table[keys[0]]]


def coefficients(known: dict[str, float], texts: list[str]) -> Sequence[float] | None:
    """Most models repeat a few numbers, and looking one up is much cheaper than converting it."""
    if len(known) > MOST_KNOWN_COEFFICIENTS:
        return convert(texts)
    if new := list(set(texts).difference(known)):
        values = convert(new)
        if values is None:
            return None
        known.update(zip(new, values, strict=True))
    return look_up(known, texts)


def convert(texts: list[str]) -> list[float] | None:
    """The values of texts such as " + 2.5 " and "-", or None unless each is as plain as that."""
    joined = ("\0".join(texts) + "\0").encode("ascii", "replace")
    shape = joined.translate(SHAPES)
    packed = joined.translate(None, b" \n")
    if (
        shape.translate(None, SHAPE_CHARACTERS)
        or shape.count(b"+") != len(texts)
        or shape.count(b"\0") != len(texts)
        or has_split_number(shape)
        or b"0" * 29 in shape  # may be too large, or too long
        or b".00000000000" in joined  # may be too small
    ):
        return None
    try:
        numbers = packed.replace(b"+\0", b"+1\0").replace(b"-\0", b"-1\0").split(b"\0")
        numbers.pop()
        return list(map(float, numbers))
    except ValueError:
        return None


def has_split_number(shape: bytes) -> bool:
    """Whether only blanks stand between two digits, as in "1 5"."""
    shape = shape.replace(b".", b"0")
    while b"  " in shape:
        shape = shape.replace(b"  ", b" ")
    return b"0 0" in shape
