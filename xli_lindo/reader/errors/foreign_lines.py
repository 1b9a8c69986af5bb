"""What a line is that stands where only a keyword may: before the objective, or after END."""

import re

from xli_lindo.core.similar_names import is_one_slip_from
from xli_lindo.core.syntax import SENSE_WORDS
from xli_lindo.reader.parse.commands import command_name
from xli_lindo.reader.text.tokens import keyword_at

from .common_causes import QUADRATIC
from .surrounding_text import rest_of_line

CHANGING = ("ALTER", "DELETE", "EXTEND", "APPC", "TAKE")
REPORT = re.compile(
    r"(?i)(?:LP |INTEGER |IP )?OPTIMUM FOUND|OBJECTIVE (?:FUNCTION )?VALUE|NO FEASIBLE SOL"
    r"|UNBOUNDED SOL|VARIABLE +VALUE|RANGES IN WHICH|NEW INTEGER SOL|ENUMERATION COMPLETE"
)
COMMENT = "if this is a comment, start it with '!'"


def changing_command(word: str) -> str | None:
    return next((name for name in CHANGING if len(word) > 2 and name.startswith(word)), None)


def foreign_line(code: str, offset: int) -> str | None:
    """The message for a line that is no part of a model, and may be followed by more like it."""
    word = keyword_at(code, offset)
    if name := changing_command(word):
        if name == "TAKE":
            fix = "put that file's text here instead"
            return f"TAKE would change the model by reading another file, which we never do; {fix}"
        fix = "make that change in the model itself, and remove the command"
        return f"{name} would change the model, so it cannot be skipped; {fix}"
    if REPORT.match(code, offset):
        return "this looks like a solution report, which is no part of the model; delete it"
    return QUADRATIC if word == "QCP" else None


def ends_the_model(code: str, offset: int, is_after_end: bool) -> bool:
    """Whether all that follows is something else, in which errors would mean nothing."""
    starts_another = is_after_end and keyword_at(code, offset) in SENSE_WORDS
    return starts_another or bool(foreign_line(code, offset))


def advice_on_word(code: str, offset: int, keywords: tuple[str, ...], names: set[str]) -> str:
    """With its "; ", or nothing where the cause is unsure. `names` are the known variables."""
    word, line = keyword_at(code, offset), rest_of_line(code, offset)
    words = line.upper().split()
    has_terms = bool(
        names.intersection(words[1:2]) or re.search(r"[0-9] *[A-Za-z].*[-+]| \+ ", line)
    )
    if (meant := is_one_slip_from(word, keywords)) and (has_terms or len(words) < 4):
        return f"; did you mean {meant}?"
    if command_name(word) in ("LOOK", "PAGE", "WIDTH") and len(words) == 1:
        return f"; the command {word} takes a number"
    # A lone word in capitals may be any of LINDO's other commands.
    is_prose = len(words) > 1 and word.upper() not in names and not line.isupper()
    return f"; {COMMENT}" if not has_terms and (is_prose or len(words) > 3) else ""
