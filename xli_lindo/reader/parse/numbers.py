"""Coefficients, right sides and bounds."""

from __future__ import annotations

import re

from xli_lindo.core.flat_model import HUGE, INF
from xli_lindo.core.syntax import LONGEST_TOKEN
from xli_lindo.reader.events import Event, Extension
from xli_lindo.reader.text.tokens import SIGNED_NUMBER, always, keyword_at, skip_blanks, word_at

from .state import Parser

TINY = 1e-12  # lp_solve drops a coefficient of this size or less


def sign_of(parser: Parser, number: re.Match[str]) -> float:
    signs = number[1]
    minuses = signs.count("-")
    if minuses + signs.count("+") > 1:
        parser.extension(Extension.SIGN_RUN, number.start())
        if parser.code[number.start() - 1] not in " \n)<>=":
            parser.events.add(Event.SIGN_AFTER_NAME, number.start())
        if signs.startswith("---") and "\n" in signs:
            parser.events.add(Event.DASHES, number.start())
    return -1.0 if minuses % 2 else 1.0


def size_of(parser: Parser, number: re.Match[str], with_exponent: bool) -> float:
    start = number.start(2)
    text = parser.code[start : number.end(3 if with_exponent else 2)]
    if len(text) > LONGEST_TOKEN:
        parser.events.add(Event.LONG_NUMBER, start)
        return 1.0
    if with_exponent:
        parser.extension(Extension.EXPONENT, start)
    return float(text)


def check_coefficient(parser: Parser, offset: int, name: str, size: float) -> None:
    """For a coefficient that was not meant to be zero."""
    if size >= HUGE:
        parser.events.add(Event.HUGE_COEFFICIENT, offset, name)
    elif size <= TINY:
        parser.events.add(Event.TINY_COEFFICIENT, offset, name)


def limit(parser: Parser, offset: int) -> tuple[float, int] | None:
    """limit = signs (number | "inf" | "infinity")"""
    code = parser.code
    number = always(SIGNED_NUMBER.match(code, skip_blanks(code, offset)))
    end = number.end()
    if number[2]:
        size = size_of(parser, number, bool(number[3]))
    elif (word := keyword_at(code, end)) in ("INF", "INFINITY"):
        if not number[1] and parser.is_variable(word):
            return None
        parser.extension(Extension.INFINITY, end, word_at(code, end))
        size, end = INF, end + len(word)
    else:
        return None
    return sign_of(parser, number) * (size if size < HUGE else INF) + 0.0, end
