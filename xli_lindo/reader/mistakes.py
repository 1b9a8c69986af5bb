"""Why the grammar stopped, and how to mend the file. Nothing here runs for a correct one."""

import re
from collections.abc import Callable

from ..diagnostics import quoted
from ..syntax import DECLARATION_WORDS, SENSE_WORDS
from .foreign import CPLEX, recognise
from .grammar import PLAIN_COMMANDS
from .source import line_end
from .state import Reading
from .tokens import (
    NAME_START,
    OPENER,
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

Cause = tuple[int, str]

NEARBY = 2000  # characters searched for a clue, which keeps the search short on a huge line

MULTIPLICATION = "LINDO has no multiplication sign; write the number before the name without it"
PARENTHESES = "LINDO has no parentheses; multiply them out, and keep ')' for the end of a label"
QUADRATIC = "QCP marks a quadratic model, which lp_solve cannot solve; use a quadratic solver"
CHARACTER_ADVICE = {
    **dict.fromkeys("*\xd7\xb7\u2217\u22c5\u2022", MULTIPLICATION),
    **dict.fromkeys("/\xf7\xbc\xbd\xbe", "LINDO has no fractions; write a decimal, such as 0.5"),
    **dict.fromkeys("()[]", PARENTHESES),
    "^": "a model must be linear, so there are no powers; write the value itself",
    ",": "a comma separates nothing in LINDO; remove it",
    ";": "LINDO ends no statement with ';'; remove it",
    ":": "LINDO has no ':'; end a label with ')', as in CAP) X < 4",
    "\\": "a comment starts with '!'",
    "\u2260": "a linear model cannot say 'not equal'; use '<', '>' or '='",
    "\ufffd": "these bytes are not text in the file's encoding; name it with -encoding NAME",
}
OBJECTIVE_CONSTANT = (
    "the objective cannot hold a constant; remove it, or multiply it by a variable fixed at 1"
)
TWO_SIDES = "a constraint has one relation, with the constant on its right; write two constraints"


def find_cause(reading: Reading, expected: str, offset: int) -> Cause:
    place, message = FINDERS[expected](reading, offset)
    if other := recognise(reading.source):
        # A LINDO file with a stray colon looks just like CPLEX's, so keep that cause too.
        message = f"this looks like {other}" + (f". As LINDO: {message}" if other == CPLEX else "")
    return min(place, len(reading.code.rstrip(" \n"))), message


def found(code: str, offset: int) -> str:
    if offset >= len(code):
        return "the end of the file"
    return quoted(word_at(code, offset) or code[offset])


def word_before(code: str, offset: int) -> tuple[int, str]:
    start = max(0, offset - NEARBY)
    before = code[start:offset].rstrip(" \n")
    length = len(word_at(before[::-1], 0))
    return start + len(before) - length, before[len(before) - length :]


def rest_of_line(code: str, offset: int) -> str:
    return code[offset : min(line_end(code, offset), offset + NEARBY)].rstrip()


def stray_character(code: str, offset: int) -> Cause | None:
    """The cause, if the character here cannot start any token."""
    character = code[offset : offset + 1]
    around = code[max(0, offset - 1) : offset + 2]
    if re.fullmatch("[0-9],[0-9]", around):
        return offset, "a number cannot hold a comma; write 1.5 for a decimal, 1000 for a thousand"
    if re.match(r"[0-9.]\.", around):
        return offset, "a number has one decimal point at most; write 1000 for a thousand"
    if code.startswith(("//", "/*"), offset):
        return offset, CHARACTER_ADVICE["\\"]
    if character in CHARACTER_ADVICE:
        return offset, CHARACTER_ADVICE[character]
    if character.strip("\n") and (
        not character.isprintable() or not (character.isascii() or character.isalpha())
    ):
        return offset, f"{quoted(character)} (U+{ord(character):04X}) cannot stand here; remove it"
    return None


def spilled_right_side(reading: Reading, offset: int) -> Cause | None:
    """The cause, if the failed row is really the rest of the right side before it."""
    start, code = reading.run_on, reading.code
    if start is None or start >= len(code) or RELATION.search(code, start, line_end(code, start)):
        return None
    if line_end(code, start) < offset and code[start : line_end(code, start)].rstrip()[-1] in "+-":
        return None
    tail = rest_of_line(code, start)
    if keyword_at(code, start) in DECLARATION_WORDS:
        return None
    if tail.startswith(("#", "%")):
        return start, CHARACTER_ADVICE["\\"]
    if not re.search(NAME_START, tail):
        fix = "work out its value, and write it without blanks"
    else:
        fix = f"move {quoted(tail.lstrip('+ '))} to the left, or put '!' before a comment"
    return stray_character(code, start) or (
        start,
        f"only a number may stand on the right side; {fix}",
    )


def misplaced_statement(reading: Reading, offset: int) -> Cause | None:
    """The cause, if what was taken for the failed row's first variable is a keyword."""
    code, start = reading.code, reading.row_offsets[-1]
    word = keyword_at(code, start)
    if len(reading.row_offsets) == 1 or offset > line_end(code, start) + NEARBY:
        return None
    if code.startswith((*SIGNS, ")"), skip_blanks(code, start + len(word))):
        return None
    if word in DECLARATION_WORDS:
        return start, f"{word} belongs after END; put END after the last constraint"
    if word in PLAIN_COMMANDS or word == "LOOK":
        return start, f"the command {word} belongs after END; put END after the last constraint"
    if word in SENSE_WORDS:
        return start, "this starts a second objective; a file holds one model, with one objective"
    if word == "QCP":
        return start, QUADRATIC
    if word.rstrip(".,;:") == "END":
        return start + len("END"), "END takes no punctuation; remove it"
    if OPENER.match(code, start):
        return start, "the constraints have begun already; remove this second ST"
    return None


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


def constant_term(reading: Reading, start: int, after: int) -> Cause:
    if reading.in_objective:
        return start, OBJECTIVE_CONSTANT
    if len(RELATION.findall(rest_of_line(reading.code, after))) > 1:
        return start, TWO_SIDES
    return start, "a constant cannot stand on the left side; move it to the right"


def swallowed_keyword(reading: Reading, offset: int) -> Cause | None:
    """The cause, if a number or sign at the end of a line made a variable of ST or END."""
    code = reading.code
    start = max(reading.row_offsets[-1], offset - NEARBY)
    keyword = r"(?:ST|S\.T\.|SUBJECT|SUCH|END)" if reading.in_objective else "END"
    pattern = rf"(?i)[-+ ](?:[0-9.]++ *+)?(?<=[-+0-9. ])\n[ \n]*+{keyword}(?!\S)"
    for place in re.compile(pattern).finditer(code, start, offset):
        stray, word = word_before(code, code.index("\n", place.start()))
        if word and not word.strip("0123456789."):
            return constant_term(reading, stray, stray)
        if not word:
            return stray - 1, "expected a term after this sign; add it, or remove the sign"
    start, word = word_before(code, offset)
    if word.upper() in ("SUBJECT", "SUCH") and keyword_at(code, offset) in ("TO", "THAT"):
        return word_before(code, start)[0], OBJECTIVE_CONSTANT
    return None


def broken_term(code: str, offset: int) -> Cause | None:
    """The cause, if the name before this place or the word after it shows one."""
    start, word = word_before(code, offset)
    if word.endswith(":"):
        return start + len(word) - 1, CHARACTER_ADVICE[":"]
    if word.endswith(";"):
        return start + len(word) - 1, CHARACTER_ADVICE[";"]
    if word.endswith(","):
        fix = "give each variable its own row; variables are at least 0 without one"
        return start + len(word) - 1, f"LINDO has no lists with commas; {fix}"
    if word.startswith("#") or code.startswith(("# ", "% "), offset):
        return (start if word.startswith("#") else offset), CHARACTER_ADVICE["\\"]
    if code.startswith(")", offset) and "(" in word:
        return offset, "a name cannot hold ')', and LINDO has no parentheses; write X1 or X[1]"
    return stray_character(code, offset)


def missing_opener(reading: Reading, offset: int) -> Cause:
    code = reading.code
    reading.in_objective = True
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
