"""Check a single value that a caller passes, and give it the form that we hold."""

from __future__ import annotations

import operator

from .diagnostics import LindoError, printable, quoted
from .flat_model import HUGE, INF

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def wrong(what: str, wanted: str, value: object) -> LindoError:
    return LindoError(
        f"{what} must be {wanted}, not {printable(repr(value)[:60])}", code="wrong-argument"
    )


def as_text(value: object, what: str) -> str:
    if not isinstance(value, str):
        raise wrong(what, "a str", value)
    return value


def as_flag(value: Any, what: str) -> bool:
    if value not in (True, False, None):
        raise wrong(what, "True or False", value)
    return bool(value)


def as_number(value: Any, what: str) -> float:
    try:
        if (number := float(value)) == number:
            return number
    except (TypeError, ValueError, OverflowError):
        pass
    raise wrong(what, "a number", value)


def as_bound(value: object, what: str) -> float:
    number = as_number(value, what)
    return number if abs(number) < HUGE else number * INF


def as_coefficient(value: object, what: str) -> float:
    if not abs(number := as_number(value, what)) < HUGE:
        raise wrong(what, "less than 1e30 in size", value)
    return number


def as_row(value: Any) -> str | int:
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise wrong("a row", "its label, or its LINDO number as an int", value)
    return operator.index(value)


def as_row_and_side(value: object, what: str) -> tuple[str | int, float]:
    if not isinstance(value, tuple | list) or len(value) != 2:
        raise wrong(what, "a row and its new right side", value)
    row, side = as_row(value[0]), value[1]
    try:
        if abs(float(side)) < HUGE:
            return row, float(side)
    except (TypeError, ValueError, OverflowError):
        pass
    message = f"the new right side must be a finite number, not {quoted(str(side).strip())}"
    raise LindoError(message, code="wrong-argument")


def as_path(value: Any, what: str) -> str:
    from os import fsdecode, fsencode

    try:
        if b"\0" not in fsencode(value):
            return fsdecode(value)
    except (TypeError, UnicodeError):
        pass
    raise wrong(what, "a path that a file can have", value)


def as_count(value: Any, what: str) -> int:
    if isinstance(value, str) and value.isascii() and value.isdigit() and len(value) < 10:
        return int(value)
    if isinstance(value, bool) or not hasattr(value, "__index__") or value < 0:
        raise wrong(what, "a whole number, 0 or more", value)
    return operator.index(value)
