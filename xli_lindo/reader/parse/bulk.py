"""Plain runs of terms and of rows, taken whole by compiled code.

This is a short cut, not a second grammar. It declines, having changed nothing, whatever needs a
decision or a message; terms.py and grammar.py then read that stretch step by step.
"""

from __future__ import annotations

import re
from itertools import accumulate, islice
from operator import itemgetter
from struct import pack

from ..text.source import line_end
from ..text.tokens import NAME, NAME_REST, RELATIONS, SIGNS
from .state import Parser

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence
    from typing import TypeVar

    Value = TypeVar("Value")

WINDOW = 1 << 15  # small enough for the pieces to stay in the processor's cache
SAMPLE = 400  # characters by which a spelling is guessed; a wrong guess only costs time
MOST_KNOWN_COEFFICIENTS = 1 << 12

NAME_AND_BLANKS = re.compile(f"({NAME}) *+")
NOT_A_NAME = re.compile(f" (?!{NAME} |\\Z)")
MAYBE_EXPONENT = re.compile("[eE](?<=[0-9.].)[-+]?+[0-9]")
# From a relation to the first term of the next row: a right side that ends its line and is too
# short to be infinite, then the next label. Searching is fastest for a fixed first character, so
# take_rows puts an "=" before each "<" and ">".
BETWEEN_ROWS = re.compile(
    r"=(?:([<>])=?+)? *+([-+]?+[0-9]{1,29}+(?:\.[0-9]{0,29}+)?) *+\n[ \n]*+"
    rf"(?!(?ai:END|TITLE)(?!{NAME_REST}))(?:([^\x00-!()+\-<=>\x7f]++)\)[ \n]*+)?"
)

IMPLIED = {"+": "1", "-": "-1", "+ ": "1", "- ": "-1"}
NEITHER_SIGN_NOR_DIVIDER = bytes(range(128)).translate(None, b"+-)")
DIGITS_AS_ZEROS = bytes.maketrans(b"123456789-", b"000000000+")


def take_terms(parser: Parser, start: int) -> tuple[bool, int]:
    """Try the terms from `start` on. Returns whether they were taken, and where they end."""
    code = parser.code
    stop = start + WINDOW
    for mark in "=<>)":
        if (found := code.find(mark, start, stop)) >= 0:
            stop = found
    end = stop
    if not code.startswith(RELATIONS, stop):
        end = max(code.rfind("+", start, stop), code.rfind("-", start, stop))
    # A cut inside 2E+3 would hide the exponent.
    if end <= start or not parser.allows_bulk or MAYBE_EXPONENT.match(code, end - 1):
        return False, stop
    run = code[start:end]
    taken = add_terms(parser, run if run.startswith(SIGNS) else "+" + run)
    return (True, end) if taken else (False, stop)


def take_rows(parser: Parser, start: int) -> tuple[bool, int]:
    """Try the rows from `start` on. Returns whether they were taken, and where they end."""
    code, model = parser.code, parser.rows
    if not parser.allows_bulk:
        return False, len(code)
    last_relation = max(code.rfind(mark, start, start + WINDOW) for mark in RELATIONS)
    if last_relation < 0:
        return False, start
    end = line_end(code, last_relation) + 1
    if end > start + 2 * WINDOW:
        return False, end

    parts = BETWEEN_ROWS.split("=0\n" + code[start:end].replace("<", "=<").replace(">", "=>"))
    if len(parts) < 9 or parts[0] or parts[-1] or parts[-2]:
        return False, end
    lefts = [left if left.startswith(SIGNS) else "+" + left for left in parts[4:-1:4]]
    entries = len(model.entry_columns)
    columns = add_terms(parser, " ".join(lefts))
    if not columns:
        return False, end

    signs = ")".join(lefts).encode("ascii", "ignore").translate(None, NEITHER_SIGN_NOR_DIVIDER)
    ends = list(accumulate(map(len, signs.split(b")"))))
    rows = map(columns.__getitem__, map(slice, [0, *ends], ends))
    if sum(map(len, map(set, rows))) < len(columns):
        parser.may_repeat += range(len(model.row_names), len(model.row_names) + len(lefts))
    model.row_names += [label or "" for label in parts[3:-2:4]]
    model.relations += "".join([relation or "=" for relation in parts[5::4]]).encode()
    model.right_sides.fromlist([float(side) + 0.0 for side in parts[6::4]])
    model.row_starts.fromlist([entries + count for count in ends])
    parser.row_offsets.fromlist([start] * len(lefts))
    return True, end


def add_terms(parser: Parser, run: str) -> Sequence[int] | None:
    """Add a run that starts with a sign, and return its columns."""
    run = run.replace("\n", " ")
    if has_loose_signs(run[:SAMPLE]):
        run = run.replace("+ ", " +").replace("- ", " -").lstrip(" ")
    terms = spaced_terms(parser, run) or any_terms(parser, run)
    if not terms:
        return None
    values, columns = terms
    parser.rows.entry_values.frombytes(pack(f"{len(values)}d", *values))
    parser.rows.entry_columns.frombytes(pack(f"{len(columns)}i", *columns))
    return columns


def has_loose_signs(sample: str) -> bool:
    return "+ " in sample or "- " in sample


def spaced_terms(parser: Parser, run: str) -> tuple[Sequence[float], Sequence[int]] | None:
    """The quickest way, for terms like "+2.5 X" that blanks alone divide."""
    if not looks_spaced(run[:SAMPLE]):
        return None
    words = run.split()
    values = None if len(words) % 2 else coefficients(parser, words[::2])
    if values is None:
        return None
    # Only names that are new need checking.
    known = parser.columns
    count = len(known)
    columns = look_up(known, words[1::2])
    new_names = list(islice(reversed(known), len(known) - count))
    if new_names and NOT_A_NAME.search(" ".join(["", *new_names, ""])):
        for name in new_names:
            del known[name]
        return None
    return values, columns


def looks_spaced(sample: str) -> bool:
    return len(sample.split()) >= 2 * (sample.count("+") + sample.count("-")) - 1


def any_terms(parser: Parser, run: str) -> tuple[Sequence[float], Sequence[int]] | None:
    if ("e" in run or "E" in run) and MAYBE_EXPONENT.search(run):
        return None
    pieces = NAME_AND_BLANKS.split(run)
    values = None if pieces.pop() else coefficients(parser, pieces[::2])
    return None if values is None else (values, look_up(parser.columns, pieces[1::2]))


def look_up(table: Mapping[str, Value], keys: list[str]) -> Sequence[Value]:
    return itemgetter(*keys)(table) if len(keys) > 1 else [table[keys[0]]]


def coefficients(parser: Parser, texts: list[str]) -> Sequence[float] | None:
    """Most models repeat a few numbers, and looking one up is much cheaper than converting it."""
    known = parser.known_coefficients
    if len(known) > MOST_KNOWN_COEFFICIENTS:
        return convert(texts)
    try:
        return look_up(known, texts)
    except KeyError:
        new = list(set(texts).difference(known))
    values = convert(new)
    if values is None:
        return None
    known.update(zip(new, values, strict=True))
    return look_up(known, texts)


def convert(texts: list[str]) -> list[float] | None:
    """The values of texts such as "+2.5 " and "-", or None unless each is as plain as that."""
    joined = "".join(texts).encode("ascii", "replace")
    shape = joined.translate(DIGITS_AS_ZEROS)
    if (
        shape.translate(None, b"0. ") != b"+" * len(texts)
        or b"0" * 29 in shape  # may be too large, or too long
        or b".00000000000" in joined  # may be too small
    ):
        return None
    # With as many signs as texts, each has one, or else one has two and is no float.
    closed_up = (text[:1] + (text[1:].lstrip(" ") or "1") for text in texts)
    for numbers in (texts, map(IMPLIED.get, texts, texts), closed_up):  # quickest first
        try:
            return list(map(float, numbers))
        except ValueError:
            continue
    return None
