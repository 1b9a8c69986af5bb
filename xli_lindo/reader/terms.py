"""Sums of terms, taken one term at a time wherever bulk.py declines."""

from __future__ import annotations

import re

from ..diagnostics import quoted
from . import bulk
from .explain import explain
from .numbers import check_coefficient, sign_of, size_of
from .state import Reading
from .tokens import (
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


def expression(reading: Reading, offset: int) -> int:
    """expression = term {signed term}"""
    code = reading.code
    singly_until = 0
    while True:
        taken = False
        if offset >= singly_until:
            taken, singly_until = bulk.take_terms(reading, offset)
        offset = skip_blanks(code, singly_until if taken else term(reading, offset))
        if not code.startswith(SIGNS, offset):
            return offset


def term(reading: Reading, offset: int) -> int:
    """term = signs [number] name"""
    code = reading.code
    number = always(SIGNED_NUMBER.match(code, offset))
    digits = number[2]
    variable = VARIABLE.match(code, number.end())
    with_exponent = (
        bool(number[3]) and variable is not None and is_scaled(reading, number, variable)
    )
    if variable and with_exponent and variable.start(1) == number.end():
        doubt = (word_at(code, number.start(3)), variable[1])
        if reading.not_exponents is None:
            reading.doubts.setdefault(doubt, number.start(2))
            if number[3][2:3] != "0":  # only a program writes e+06, and it means an exponent
                reading.doubt_counts[doubt[0]] += 1
            return variable.end()
        with_exponent = doubt not in reading.not_exponents
    if number[3] and not with_exponent:
        variable = VARIABLE.match(code, number.start(3))
    if not variable:
        raise explain(reading, "variable", offset)

    size = size_of(reading, number, with_exponent) if digits else 1.0
    if digits and digits.strip("0."):
        check_coefficient(reading, number.start(2), variable[1], size)
    reading.model.entry_values.append(sign_of(reading, number) * size)
    reading.model.entry_columns.append(reading.columns[variable[1]])
    return variable.end()


def is_scaled(reading: Reading, number: re.Match[str], word: re.Match[str]) -> bool:
    """Whether the word after 2E1 is a variable. After 2E+1 it is one however the E is read."""
    if not reading.in_objective or not number[3].isalnum():
        return True
    return not ends_objective(reading, word.start(1))


def ends_objective(reading: Reading, offset: int) -> bool:
    """Whether the word here ends the objective, at a place where a variable could stand too."""
    code = reading.code
    word = keyword_at(code, offset)
    opener = OPENER.match(code, offset)
    if not opener and word != "END" and not (word == "TITLE" and opens_line(code, offset)):
        return False
    after = skip_blanks(code, opener.end() if opener else offset + len(word))
    # As a variable, it is followed by more terms or by ST, and some later ST ends the objective.
    goes_on = code.startswith(SIGNS, after) or (
        OPENER.match(code, after) and not opens_line(code, offset)
    )
    return word in ("SUBJECT", "SUCH") or not goes_on or last_opener(reading, offset) < after


def last_opener(reading: Reading, start: int) -> int:
    """Where the last ST stands that comes before any relation and after no sign or number."""
    if reading.last_opener is None:
        code = reading.code
        relation = RELATION.search(code, start)
        name = rf"(?<!{NAME_REST})[0-9.]*+{NAME_REST}++"  # with its coefficient, if they touch
        places = re.compile(rf"{name}[ \n]++(?={OPENER.pattern})").finditer(
            code, 0, relation.start() if relation else len(code)
        )
        reading.last_opener = max((place.end() for place in places), default=-1)
    return reading.last_opener


def settle_doubts(first_pass: Reading) -> set[tuple[str, str]]:
    """Decide which terms like 2E+3F hold a variable E, from the names used beyond doubt."""
    used = set(map(first_pass.identity, first_pass.columns))
    not_exponents = set()
    for doubt, offset in first_pass.doubts.items():
        with_e, after_exponent = doubt
        e_is_used, other_is_used = (first_pass.identity(name) in used for name in doubt)
        # In 4D+2E+3F, 2D+5E+1F, ... every E is in doubt, but the D gives it away.
        if len(with_e) == 1 and first_pass.doubt_counts[with_e] > 1:
            e_is_used |= first_pass.identity(chr(ord(with_e) - 1)) in used
        if e_is_used:
            not_exponents.add(doubt)
        if e_is_used and (len(with_e) == 1 or other_is_used):
            message = (
                f"{quoted(with_e)} is taken as a variable here, not as an exponent; put a blank "
                f"before it to confirm that, or before {quoted(after_exponent)} for an exponent"
            )
            first_pass.source.warn("exponent", offset, message)
        elif not e_is_used and not other_is_used and len(with_e) > 1:
            message = (
                f"this is taken as a number with an exponent, times {quoted(after_exponent)}; "
                f"put a blank before {quoted(with_e)} if that is the variable"
            )
            first_pass.source.warn("exponent taken", offset, message)
    return not_exponents
