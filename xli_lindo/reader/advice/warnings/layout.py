"""Lines that a person reads in one way, and the grammar in another."""

import re

from ....diagnostics import LindoWarning
from ...text.tokens import word_at
from ..evidence import Evidence


def list_numbers(file: Evidence) -> LindoWarning | None:
    """Rows numbered "1." and "2.", as in a textbook."""
    starts = [file.row_offset(row) for row in range(min(2, len(file.model.row_names)))]
    if [word_at(file.code, start) for start in starts] not in (["1.", "2."], ["2.", "3."]):
        return None
    message = "this number is taken as a coefficient; if it numbers the row, end it with ')'"
    return file.warning(message, starts[:1])


def line_break_in_comment(file: Evidence) -> LindoWarning | None:
    """Some editors show these characters as the end of a line."""
    text = file.source.text
    if not any(mark in text for mark in "\v\x85\u2028\u2029"):
        return None
    found = re.search("(?m)^[^!\n]*+![^\n\v\x85\u2028\u2029]*+(.)[^<>=\n]*+[<>=]", text)
    message = (
        "this may look like a line break, but the comment goes on to the real end of the line; "
        "if a constraint follows, put it on a new line"
    )
    return found and file.warning(message, [found.start(1)], in_text=True)


CHECKS = (list_numbers, line_break_in_comment)
