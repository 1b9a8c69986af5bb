"""Turn a run of plain terms into coefficients and column numbers, or decline it.

The run is first rewritten by `str.replace` until blanks alone divide it, as in "+2.5 X -3 Y". Its
even words are then the numbers, and its odd words the names, and each list is looked up in a dict
with one call. Text that resists this is split by a regular expression, which is slower.
"""

from __future__ import annotations

import re
from itertools import islice
from operator import itemgetter
from struct import pack

from xli_lindo.core.flat_model import HUGE
from xli_lindo.reader.text.tokens import NAME

from .numbers import TINY
from .state import Parser

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence
    from typing import TypeVar

    Value = TypeVar("Value")
    Terms = tuple[Sequence[float], Sequence[int]]

SAMPLE = 400  # characters by which a spelling is guessed; a wrong guess only costs time
MOST_INITIALS = 6
MOST_KNOWN_COEFFICIENTS = 1 << 12

NAME_AND_BLANKS = re.compile(f"({NAME}) *+")
NOT_A_NAME = re.compile(f" (?!{NAME} |\\Z)")
MAYBE_EXPONENT = re.compile("[eE](?<=[0-9.].)[-+]?+[0-9]")
# Rare enough to be compiled when they are needed.
UNSIGNED_EXPONENT = "[eE](?<=[0-9.].)[0-9]"
MAY_END_THE_OBJECTIVE = r" (?ai:S\.?T|SU[BC]|END|TITLE)"

IMPLIED = {"+": "1", "-": "-1", "+ ": "1", "- ": "-1"}
SHAPES = bytes.maketrans(b"123456789-E", b"000000000+e")


def add_terms(parser: Parser, run: str) -> Sequence[int] | None:
    """Add a run that starts with a sign, and return its columns."""
    run = run.replace("\n", " ")
    has_exponents = ("e" in run or "E" in run) and bool(MAYBE_EXPONENT.search(run))
    terms = with_exponents(parser, run) if has_exponents else without_exponents(parser, run)
    if not terms:
        return None
    values, columns = terms
    parser.rows.entry_values.frombytes(pack(f"{len(values)}d", *values))
    parser.rows.entry_columns.frombytes(pack(f"{len(columns)}i", *columns))
    return columns


def without_exponents(parser: Parser, run: str) -> Terms | None:
    run = with_signs_attached(run)
    if looks_spaced(run[:SAMPLE]) and (terms := spaced_terms(parser, run)):
        return terms
    spaced = with_blanks_added(parser, run)
    return (spaced_terms(parser, spaced) if spaced else None) or any_terms(parser, run)


def with_exponents(parser: Parser, run: str) -> Terms | None:
    """Only where the grammar would have no doubt: before a blank, or if E is no variable."""
    if parser.notes_extensions or (parser.in_objective and re.search(MAY_END_THE_OBJECTIVE, run)):
        # The E may still be inside a name, as in X1E2.
        return spaced_terms(parser, with_signs_attached(run), allows_exponents=False)
    run = with_signs_attached(run)
    if terms := spaced_terms(parser, run):
        return terms
    if not parser.e_is_no_variable() or re.search(UNSIGNED_EXPONENT, run):
        return None
    spaced = with_blanks_added(parser, run, has_exponents=True)
    return spaced_terms(parser, spaced) if spaced else None


def with_signs_attached(run: str) -> str:
    sample = run[:SAMPLE]
    if "+ " in sample or "- " in sample:
        return run.replace("+ ", " +").replace("- ", " -").lstrip(" ")
    return run


def looks_spaced(sample: str) -> bool:
    return len(sample.split()) >= 2 * (sample.count("+") + sample.count("-")) - 1


def with_blanks_added(parser: Parser, run: str, has_exponents: bool = False) -> str | None:
    """Before each sign and each name, if the names start with a few letters that they lack inside.

    A blank in a wrong place gives two numbers or two names in a row, which spaced_terms declines.
    """
    sample = MAYBE_EXPONENT.sub("", run[:SAMPLE]) if has_exponents else run[:SAMPLE]
    names = NAME_AND_BLANKS.findall(sample)
    initials = parser.initials
    initials.update(name[0] for name in names)
    if len(initials) > MOST_INITIALS or not initials.isdisjoint("".join([n[1:] for n in names])):
        return None
    for character in ("+", "-", *initials):
        run = run.replace(character, " " + character)
    for broken in ("e +", "e -", "E +", "E -") if has_exponents else ():
        if broken[0] in run:
            run = run.replace(broken, broken[::2])
    return run


def spaced_terms(parser: Parser, run: str, allows_exponents: bool = True) -> Terms | None:
    """The quickest way, for terms like "+2.5 X" that blanks alone divide."""
    words = run.split()
    numbers = words[::2]
    if len(words) % 2 or not (allows_exponents or "e" not in "".join(numbers).lower()):
        return None
    values = coefficients(parser, numbers)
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


def any_terms(parser: Parser, run: str) -> Terms | None:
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
    """The values of texts such as "+2.5 ", "-" and "+1e+06", or None unless each is that plain."""
    joined = "".join(texts).encode("ascii", "replace")
    shape = joined.translate(SHAPES)
    signs = shape.translate(None, b"0. ")
    if has_exponents := b"e" in signs:
        signs = shape.replace(b"e+", b"").translate(None, b"0. e")
    if (
        signs != b"+" * len(texts)
        or b"0" * 29 in shape  # may be too large, or too long
        or b".00000000000" in joined  # may be too small
    ):
        return None
    # With as many signs as texts, each has one, or else one has two and is no float.
    closed_up = (text[:1] + (text[1:].lstrip(" ") or "1") for text in texts)
    for numbers in (texts, map(IMPLIED.get, texts, texts), closed_up):  # quickest first
        try:
            values = list(map(float, numbers))
        except ValueError:
            continue
        return values if not has_exponents or are_ordinary(texts, values) else None
    return None


def are_ordinary(texts: list[str], values: list[float]) -> bool:
    sizes = list(map(abs, values))
    if max(sizes) >= HUGE:
        return False
    tiny = (text for text, size in zip(texts, sizes, strict=True) if size <= TINY)
    return min(sizes) > TINY or not any(
        text.lower().partition("e")[0].strip("+-0.") for text in tiny
    )
