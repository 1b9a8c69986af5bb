"""Coefficients, right sides and bounds."""

from __future__ import annotations

import re

from ..diagnostics import quoted
from ..flat import HUGE, INF
from ..syntax import LONGEST_TOKEN
from .state import Reading
from .tokens import SIGNED_NUMBER, always, keyword_at, skip_blanks, word_at

TINY = 1e-12  # lp_solve drops a coefficient of this size or less


def sign_of(reading: Reading, number: re.Match[str]) -> float:
    signs = number[1]
    minuses = signs.count("-")
    if minuses + signs.count("+") > 1:
        reading.extension(number.start(), "a run of signs", "write one")
        if signs.startswith("---") and "\n" in signs:
            message = "these dashes are taken as signs; if they are a ruler, put '!' before them"
            reading.source.warn("ruler", number.start(), message)
    return -1.0 if minuses % 2 else 1.0


def size_of(reading: Reading, number: re.Match[str], with_exponent: bool) -> float:
    start = number.start(2)
    text = reading.code[start : number.end(3 if with_exponent else 2)]
    if len(text) > LONGEST_TOKEN:
        message = f"this number is longer than the limit of {LONGEST_TOKEN:,} characters"
        raise reading.source.error(start, message)
    if with_exponent:
        reading.extension(start, "an exponent", "write the number out")
    return float(text)


def check_coefficient(reading: Reading, offset: int, name: str, size: float) -> None:
    """For a coefficient that was not meant to be zero."""
    if size >= HUGE:
        raise reading.source.error(
            offset,
            f"the coefficient of {quoted(name)} is too large: it must be less than 1e30; "
            "use a larger unit",
        )
    if size <= TINY:
        reading.source.warn(
            "tiny",
            offset,
            f"the coefficient of {quoted(name)} is 1e-12 or less in size, so lp_solve takes it "
            "as zero; use a smaller unit",
            [name],
        )


def limit(reading: Reading, offset: int) -> tuple[float, int] | None:
    """limit = signs (number | "inf" | "infinity")"""
    code = reading.code
    number = always(SIGNED_NUMBER.match(code, skip_blanks(code, offset)))
    end = number.end()
    if number[2]:
        size = size_of(reading, number, bool(number[3]))
    elif (word := keyword_at(code, end)) in ("INF", "INFINITY"):
        if not number[1] and reading.is_variable(word):
            return None
        reading.extension(end, quoted(word_at(code, end)), "leave the limit out, or use FREE")
        size, end = INF, end + len(word)
    else:
        return None
    return sign_of(reading, number) * (size if size < HUGE else INF) + 0.0, end
