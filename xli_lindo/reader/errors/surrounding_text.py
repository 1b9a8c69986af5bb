"""Small look-ups in the text around a syntax error, for the functions that seek its cause."""

import re
from itertools import islice

from xli_lindo.core.diagnostics import quoted
from xli_lindo.reader.text.source import line_end
from xli_lindo.reader.text.tokens import NAME_REST, word_at

Cause = tuple[int, str, str]  # an error's offset, code and message

NEARBY = 2000  # characters searched for a clue, which keeps the search short on a huge line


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


def occurs_twice(code: str, name: str) -> bool:
    """Whether a word is likely to be a variable."""
    places = re.finditer(
        rf"(?i){re.escape(name)}(?<![^\W\d]{re.escape(name)})(?!{NAME_REST})", code
    )
    return len(list(islice(places, 2))) == 2
