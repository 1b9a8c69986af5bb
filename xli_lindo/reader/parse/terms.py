"""Sums of terms, taken one term at a time wherever bulk.py declines."""

from __future__ import annotations

import re

from xli_lindo.reader.text.tokens import (
    NAME_REST,
    OPENER,
    RELATION,
    SIGNED_NUMBER,
    SIGNS,
    VARIABLE,
    always,
    keyword_at,
    opens_line,
    skip_blanks,
    word_at,
)

from .numbers import check_coefficient, sign_of, size_of
from .state import Expected, Parser, Stuck


def expression(parser: Parser, offset: int) -> int:
    """expression = term {signed term}"""
    code = parser.code
    singly_until = 0
    while True:
        taken = False
        if offset >= singly_until and parser.allows_bulk:
            from . import bulk

            taken, singly_until = bulk.take_terms(parser, offset)
        offset = skip_blanks(code, singly_until if taken else term(parser, offset))
        if not code.startswith(SIGNS, offset):
            return offset


def term(parser: Parser, offset: int) -> int:
    """term = signs [number] name"""
    code = parser.code
    number = always(SIGNED_NUMBER.match(code, offset))
    digits = number[2]
    variable = VARIABLE.match(code, number.end())
    with_exponent = bool(number[3]) and variable is not None and is_scaled(parser, number, variable)
    is_tight = variable and with_exponent and variable.start(1) == number.end()
    if variable and is_tight and (number[3].isalnum() or not parser.e_is_no_variable()):
        doubt = (word_at(code, number.start(3)), variable[1])
        if parser.not_exponents is None:
            parser.doubts.setdefault(doubt, number.start(2))
            if number[3][2:3] != "0":  # only a program writes e+06, and it means an exponent
                parser.doubt_counts[doubt[0]] += 1
            return variable.end()
        with_exponent = doubt not in parser.not_exponents
    if number[3] and not with_exponent:
        variable = VARIABLE.match(code, number.start(3))
    if not variable:
        raise Stuck(parser, Expected.VARIABLE, offset)

    size = size_of(parser, number, with_exponent) if digits else 1.0
    if digits and digits.strip("0."):
        check_coefficient(parser, number.start(2), variable[1], size)
    parser.rows.entry_values.append(sign_of(parser, number) * size)
    parser.rows.entry_columns.append(parser.columns[variable[1]])
    return variable.end()


def is_scaled(parser: Parser, number: re.Match[str], word: re.Match[str]) -> bool:
    """Whether the word after 2E1 is a variable. After 2E+1 it is one however the E is read."""
    if not parser.in_objective or not number[3].isalnum():
        return True
    return not ends_objective(parser, word.start(1))


def ends_objective(parser: Parser, offset: int) -> bool:
    """Whether the word here ends the objective, at a place where a variable could stand too."""
    code = parser.code
    word = keyword_at(code, offset)
    opener = OPENER.match(code, offset)
    if not opener and word != "END" and not (word == "TITLE" and opens_line(code, offset)):
        return False
    after = skip_blanks(code, opener.end() if opener else offset + len(word))
    # As a variable, it is followed by more terms or by ST, and some later ST ends the objective.
    goes_on = code.startswith(SIGNS, after) or (
        OPENER.match(code, after) and not opens_line(code, offset)
    )
    return word in ("SUBJECT", "SUCH") or not goes_on or last_opener(parser, offset) < after


def last_opener(parser: Parser, start: int) -> int:
    """Where the last ST stands that comes before any relation and after no sign or number."""
    if parser.last_opener is None:
        code = parser.code
        relation = RELATION.search(code, start)
        name = rf"(?<!{NAME_REST})[0-9.]*+{NAME_REST}++"  # with its coefficient, if they touch
        places = re.compile(rf"{name}[ \n]++(?={OPENER.pattern})").finditer(
            code, 0, relation.start() if relation else len(code)
        )
        parser.last_opener = max((place.end() for place in places), default=-1)
    return parser.last_opener
