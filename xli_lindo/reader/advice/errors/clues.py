"""Signs near a failure that give its cause away, whichever rule of the grammar failed."""

import re
from collections.abc import Iterator
from itertools import islice
from unicodedata import category

from ....diagnostics import quoted
from ....similar import is_one_slip_from
from ....syntax import DECLARATION_WORDS, SENSE_WORDS
from ...parse.commands import command_name
from ...parse.state import Parser
from ...text.source import line_end
from ...text.tokens import (
    DIGITS,
    NAME,
    NAME_REST,
    OPENER,
    RELATION,
    SIGNS,
    keyword_at,
    opens_line,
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
REMARK = re.compile(r"[(\[][^-+()<>=]*?[^\W\d]{2}[^+()<>=]*+(?<=[^(])\)|\[[^-+<>=]*\]")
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
    if around[:1] == " " and REMARK.fullmatch(rest_of_line(code, offset)):
        return offset, "a remark cannot stand in brackets; make it a comment, which starts with '!'"
    if character and is_currency(character) and character != "$":
        return offset, f"{quoted(character)} (U+{ord(character):04X}) is a currency sign; remove it"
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
        starts_well = (
            name[0].isascii() or name[0].isalpha() or index >= len(file.model.column_names)
        )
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
    if tail.startswith("#") or (tail.startswith("%") and tail != "%"):
        return start, CHARACTER_ADVICE["\\"]
    if cause := unit_sign(code, start):
        return cause
    words = re.findall(NAME, tail)
    if words and not tail.startswith(SIGNS) and not any(occurs_twice(code, w) for w in words[:9]):
        fix = "if the rest is a remark, put '!' before a comment"
    elif not words:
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
    if (
        word.isalpha()
        and is_one_slip_from(word, ("END",))
        and rest_of_line(code, start).upper() == word
        and not occurs_twice(code, word_at(code, start))
    ):
        return start, f"expected a constraint or END, found {found(code, start)}; did you mean END?"
    if command_name(word) and not RELATION.search(rest_of_line(code, start)):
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


def broken_term(parser: Parser, offset: int) -> Cause | None:
    """The cause, if the name before this place or the word after it shows one."""
    code = parser.code
    start, word = word_before(code, offset)
    number = word.lstrip("0123456789.")
    if cause := unit_sign(code, start + len(word) - len(number)) or letter_for_digit(parser, start):
        return cause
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


def occurs_twice(code: str, name: str) -> bool:
    """Whether a word is likely to be a variable."""
    places = re.finditer(
        rf"(?i){re.escape(name)}(?<![^\W\d]{re.escape(name)})(?!{NAME_REST})", code
    )
    return len(list(islice(places, 2))) == 2


def is_currency(character: str) -> bool:
    return category(character) == "Sc"


def unit_sign(code: str, offset: int) -> Cause | None:
    """The cause, if the word here is a currency or per cent sign, with or without a number."""
    word = word_at(code, offset)
    if word and is_currency(word[0]) and not word[1:].strip("0123456789.,"):
        return offset, f"a number has no currency sign; remove the {quoted(word[0])}"
    digits = re.search(rf"({DIGITS}) *+\Z", code[max(0, offset - 20) : offset])
    if word == "%" and digits:
        return offset, (
            f"a number has no '%'; write {float(digits[1]) / 100:.12g} for {digits[1]}%, or remove "
            "the '%' if the whole row is in per cent"
        )
    return None


def letter_for_digit(parser: Parser, start: int) -> Cause | None:
    """The cause, if the word here is a number but for an O or an l in it."""
    word = word_at(parser.code, start)
    letters = word.lstrip("0123456789.")
    if not letters or word.strip("0123456789.OoIl") or len(word) < 2 or len(word) > 30:
        return None
    if letters.isalpha() and occurs_twice(parser.code, letters) and len(letters) == 1:
        return None
    meant = word.translate(str.maketrans("OoIl", "0011"))
    digit = "a zero" if letters[0] in "Oo" else "a one"
    message = f"{quoted(word)} has the letter {letters[0]}, probably for {digit}; write {meant}"
    return start + len(word) - len(letters), message


def lost_relation(parser: Parser, offset: int) -> Cause | None:
    """The cause, if a row's relation is mistyped or hidden."""
    code = parser.code
    if mark := re.match(r"([,.])(=?) *+[-+]? *+[0-9.]++ *+$", rest_of_line(code, offset)):
        meant = ("<" if mark[1] == "," else ">") + mark[2]  # the same key, without Shift
        return (
            offset,
            f"expected a relation, found {quoted(mark[1] + mark[2])}; did you mean '{meant}'?",
        )
    return None


def stray_number(parser: Parser, start: int, number: re.Match[str]) -> Cause | None:
    """The cause, if a row opens with a whole number that is no coefficient."""
    code = parser.code
    if parser.in_objective or start != parser.row_offsets[-1] or not (number[2] or "").isdigit():
        return None
    if re.fullmatch(r"-? *+[0-9]++ *+-?", rest_of_line(code, start)) and opens_line(code, start):
        return start, "expected a constraint, found a lone number; delete it if it is a page number"
    above = parser.labels[-1]
    if above.isascii() and above.isdigit() and number[0] == str(int(above[:9]) + 1):
        return number.end(), f"expected ')' after the label; write {number[0]})"
    return None
