"""Why the grammar stopped, and how to mend the file. Nothing here runs for a correct one."""

import re
from collections.abc import Callable

from ..diagnostics import quoted
from ..syntax import DECLARATION_WORDS, SENSE_WORDS
from .clues import (
    QUADRATIC,
    TWO_SIDES,
    Cause,
    broken_term,
    constant_term,
    found,
    misplaced_statement,
    rest_of_line,
    spilled_right_side,
    stray_character,
    swallowed_keyword,
    word_before,
)
from .foreign import CPLEX, recognise
from .state import Reading
from .tokens import (
    RELATION,
    RELATIONS,
    SIGNED_NUMBER,
    SIGNS,
    VARIABLE,
    always,
    keyword_at,
    opens_line,
    skip_blanks,
    word_at,
)


def find_cause(reading: Reading, expected: str, offset: int) -> Cause:
    place, message = FINDERS[expected](reading, offset)
    if other := recognise(reading.source):
        # A LINDO file with a stray colon looks just like CPLEX's, so keep that cause too.
        message = f"this looks like {other}" + (f". As LINDO: {message}" if other == CPLEX else "")
    return min(place, len(reading.code.rstrip(" \n"))), message


def missing_objective(reading: Reading, offset: int) -> Cause:
    code = reading.code
    if offset == len(code):
        if reading.title_offset is not None:
            return offset, "expected MAX or MIN on a line after the title"
        return offset, "the file is empty, or all comment; a model starts with MAX or MIN"
    word = keyword_at(code, offset)
    sense = max(filter(word.startswith, SENSE_WORDS), key=len, default="")
    fix = "if this is a comment, start it with '!'"
    if sense:
        fix = f"write {sense}, a blank, and the terms"
    return offset, f"expected MAX or MIN to start the model, found {found(code, offset)}; {fix}"


def missing_variable(reading: Reading, offset: int) -> Cause:
    code = reading.code
    number = always(SIGNED_NUMBER.match(code, offset))
    after = skip_blanks(code, number.end())
    if cause := spilled_right_side(reading, after) or stray_character(code, after):
        return cause
    if after == len(code):
        return after, "expected a variable, found the end of the file; it may be cut off"
    if number[2] and code.startswith(SIGNS + RELATIONS, after):
        return constant_term(reading, number.start(2), after)
    if number[2] and code[after].isdigit():
        if "\n" in code[number.end() : after]:
            return constant_term(reading, number.start(2), after)
        return after, "expected a variable, found a second number; write a number without blanks"
    if code.startswith("=", after) and reading.in_objective:
        return after, "the objective has no '='; write MAX or MIN and then the terms"
    return after, f"expected a variable, found {found(code, after)}; add it, or remove the sign"


def missing_opener(reading: Reading, offset: int) -> Cause:
    code = reading.code
    if cause := swallowed_keyword(reading, offset) or broken_term(code, offset):
        return cause
    if code.startswith("=", offset) and len(reading.model.entry_columns) == 1:
        return (
            offset,
            "the objective has no '='; drop its name, or make it a label, as in MAX Z) 3X",
        )
    if code.startswith(RELATIONS, offset):
        return offset, "the objective has no relation; put SUBJECT TO or ST before the constraints"
    if keyword_at(code, offset) in DECLARATION_WORDS:
        return offset, f"{keyword_at(code, offset)} belongs after END; put END before it"
    if opens_line(code, offset) and RELATION.search(rest_of_line(code, offset)):
        return offset, "expected SUBJECT TO or ST before the first constraint; add it"
    return offset, (
        f"expected '+', '-' or SUBJECT TO, found {found(code, offset)}; a sign may be missing, "
        "or a name or number may be split"
    )


def missing_relation(reading: Reading, offset: int) -> Cause:
    code = reading.code
    if cause := (
        misplaced_statement(reading, offset)
        or spilled_right_side(reading, offset)
        or swallowed_keyword(reading, offset)
    ):
        return cause
    start = reading.row_offsets[-1]
    label = re.match(r"\w++[-+ ][^()<>=]*+\)", rest_of_line(code, start))
    if label and offset < start + label.end():
        return offset, "a label cannot hold a blank, '+' or '-'; use '_' in it"
    if cause := broken_term(code, offset):
        return cause
    if offset == len(code):
        return offset, "expected '<', '>' or '=', found the end of the file; it may be cut off"
    if opens_line(code, offset) or keyword_at(code, offset) == "END":
        start, word = word_before(code, offset)
        return start + len(word), (
            "expected a relation ('<', '>' or '=') and a right side here; add them, or a sign if "
            "the next line continues this constraint"
        )
    return offset, (
        f"expected '+', '-' or a relation, found {found(code, offset)}; a sign may be missing, "
        "or a name may hold a blank"
    )


def bad_right_side(reading: Reading, offset: int) -> Cause:
    code = reading.code
    number = always(SIGNED_NUMBER.match(code, offset))
    after = number.end()
    label_follows = code.startswith(")", after + len(word_at(code, after)))
    starts_next_line = "\n" in number[1] and (label_follows or word_at(code, after))
    if starts_next_line or (not number[2] and keyword_at(code, after) == "END"):
        return offset, "this constraint has no right side; add a number after the relation"
    if cause := stray_character(code, after):
        return cause
    if code.startswith(("$", "%"), after):
        return after, f"only a number may stand on the right side; remove the '{code[after]}'"
    if variable := VARIABLE.match(code, after):
        start = number.start(2) if number[2] else after
        term = quoted(code[start : variable.end()])
        return start, f"only a number may stand on the right side; move {term} to the left"
    if code.startswith(RELATIONS, after):
        return after, "this is no relation; write '<', '<=', '>', '>=' or '=', without a blank"
    cut_off = "; it may be cut off" if after == len(code) else ""
    return after, f"expected a number on the right side, found {found(code, after)}{cut_off}"


def bad_declaration(reading: Reading, offset: int) -> Cause:
    code = reading.code
    word = keyword_at(code, offset)
    if word == "QCP":
        return offset, QUADRATIC
    if word in SENSE_WORDS:
        return offset, "a second model starts here, and a file holds one model; move it to its own"
    if word == "END":
        return offset, "the model has ended already; remove this second END"
    if cause := stray_character(code, offset):
        return cause
    if RELATION.search(rest_of_line(code, offset)):
        return offset, "a constraint cannot follow END; move it up, or write a bound as SLB or SUB"
    fix = "if this is a comment, start it with '!'"
    if word in ("BIN", "BINARY"):
        fix = "a binary variable is declared with INT"
    elif not opens_line(code, offset) and word_before(code, offset)[1].upper() != "END":
        fix = "each statement takes one variable, so repeat the keyword"
    return offset, (
        f"expected FREE, GIN, INT, SLB, SUB or TITLE after END, found {found(code, offset)}; {fix}"
    )


def missing_declared_variable(reading: Reading, start: int) -> Cause:
    code = reading.code
    word = keyword_at(code, start)
    offset = skip_blanks(code, start + len(word))
    example = f"{word} X 4" if word in ("SLB", "SUB") else f"{word} X"
    return offset, f"expected a variable, found {found(code, offset)}; write it as in {example}"


def bad_bound(reading: Reading, offset: int) -> Cause:
    code = reading.code
    after = always(SIGNED_NUMBER.match(code, offset)).end()
    return stray_character(code, after) or (
        after,
        f"expected only a number as the bound, found {found(code, after)}; write it as in SUB X 4",
    )


def bad_name(reading: Reading, offset: int) -> Cause:
    return stray_character(reading.code, offset) or (offset, "this is no legal name; retype it")


FINDERS: dict[str, Callable[[Reading, int], Cause]] = {
    "objective": missing_objective,
    "variable": missing_variable,
    "opener": missing_opener,
    "relation": missing_relation,
    "one relation": lambda _, offset: (offset, TWO_SIDES),
    "right side": bad_right_side,
    "declaration": bad_declaration,
    "declared variable": missing_declared_variable,
    "bound": bad_bound,
    "name": bad_name,
}
