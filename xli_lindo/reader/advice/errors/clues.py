"""Signs near a failure that give its cause away, whichever rule of the grammar failed."""

import re
from collections.abc import Iterator

from ....diagnostics import quoted
from ....syntax import DECLARATION_WORDS, SENSE_WORDS
from ...parse.grammar import PLAIN_COMMANDS
from ...parse.state import Parser
from ...text.source import line_end
from ...text.tokens import (
    NAME_START,
    OPENER,
    RELATION,
    SIGNS,
    keyword_at,
    skip_blanks,
    word_at,
)
from ..evidence import Evidence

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


def unprintable_names(file: Evidence) -> Iterator[Cause]:
    """The grammar takes anything from beyond ASCII as part of a name."""
    for index, name in enumerate(file.names):
        if name.isascii():
            continue
        starts_well = name[0].isascii() or name[0].isalpha() or index >= len(file.model.costs)
        for at, character in enumerate(name):
            if not character.isprintable() or character == "\ufffd" or not (at or starts_well):
                offset = file.name_offset(index) + at
                yield stray_character(file.code, offset) or (offset, "this is no legal name")
                break


def spilled_right_side(parser: Parser, offset: int) -> Cause | None:
    """The cause, if the failed row is really the rest of the right side before it."""
    start, code = parser.run_on, parser.code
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


def misplaced_statement(parser: Parser, offset: int) -> Cause | None:
    """The cause, if what was taken for the failed row's first variable is a keyword."""
    code, start = parser.code, parser.row_offsets[-1]
    word = keyword_at(code, start)
    if len(parser.row_offsets) == 1 or offset > line_end(code, start) + NEARBY:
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


def constant_term(parser: Parser, start: int, after: int) -> Cause:
    if parser.in_objective:
        return start, OBJECTIVE_CONSTANT
    if len(RELATION.findall(rest_of_line(parser.code, after))) > 1:
        return start, TWO_SIDES
    return start, "a constant cannot stand on the left side; move it to the right"


def swallowed_keyword(parser: Parser, offset: int) -> Cause | None:
    """The cause, if a number or sign at the end of a line made a variable of ST or END."""
    code = parser.code
    start = max(parser.row_offsets[-1], offset - NEARBY)
    keyword = r"(?:ST|S\.T\.|SUBJECT|SUCH|END)" if parser.in_objective else "END"
    pattern = rf"(?i)[-+ ](?:[0-9.]++ *+)?(?<=[-+0-9. ])\n[ \n]*+{keyword}(?!\S)"
    for place in re.compile(pattern).finditer(code, start, offset):
        stray, word = word_before(code, code.index("\n", place.start()))
        if word and not word.strip("0123456789."):
            return constant_term(parser, stray, stray)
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
