"""A file's text, the plain code in it, and the way back from an offset to a line and column."""

from __future__ import annotations

import re
from itertools import islice

from ..diagnostics import LindoError, LindoWarning, quoted
from .decoding import ASSUMED_ENCODING

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

NAMES_SHOWN = 5


def ascii_twins() -> dict[int, str]:
    twins = {code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}  # full-width forms
    groups = {
        " ": "\x85\xa0\u1680\u180e\u2028\u2029\u202f\u205f\u2060\u3000\ufeff"
        + "".join(map(chr, range(0x2000, 0x2010))),
        "-": "\u2010\u2011\u2012\u2013\u2014\u2015\u2212\ufe58\ufe63",
        "+": "\ufe62",
        "<": "\u2264\u2266\u2a7d\ufe64",
        ">": "\u2265\u2267\u2a7e\ufe65",
        "=": "\ufe66",
    }
    return twins | {ord(old): new for new, group in groups.items() for old in group}


def plain_code(text: str) -> str:
    """The text without comments, with ASCII operators, and with blanks of one kind.

    Each character keeps its line and column, since a comment is always last on its line.
    """
    code = text if text.isascii() else re.sub("[!\uff01].*+", "", text)
    if not code.isascii():
        code = code.translate(ascii_twins())
    if "!" in code:
        code = re.sub("!.*+", "", code)
    for blank in "\t\f\v":
        code = code.replace(blank, " ")
    return code


class Source:
    """Offsets count in `code`; lines and columns are worked out only for a message."""

    def __init__(self, text: str, name: str, encoding_assumed: bool = False) -> None:
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        if "\x1a" in text and "\x1a" in text[len(body := text.rstrip("\x1a\0\n ")) :]:
            text = body
        self.text = text.removeprefix("\ufeff")
        self.code = plain_code(self.text)
        self.name = name
        self.encoding_assumed = encoding_assumed
        self.found: dict[str, Finding] = {}

    def line_and_column(self, offset: int) -> tuple[int, int]:
        return self.code.count("\n", 0, offset) + 1, offset - self.code.rfind("\n", 0, offset)

    def line_text(self, line: int) -> str:
        start = 0
        if line > 1:
            start = next(islice(re.finditer("\n", self.text), line - 2, None)).end()
        return self.text[start : line_end(self.text, start)]

    def line_of_text_offset(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def error(self, offset: int, message: str) -> LindoError:
        return self.error_at(message, *self.line_and_column(offset))

    def error_at(self, message: str, line: int, column: int) -> LindoError:
        return LindoError(*self.placed(message, line, column))

    def placed(self, message: str, line: int, column: int) -> tuple[str, str, int, int, str]:
        text = self.line_text(line)
        if self.encoding_assumed and not text.isascii():
            message += f" (the file was read as {ASSUMED_ENCODING}; -encoding NAME sets another)"
        return message, self.name, line, column, text

    def warn(self, kind: str, offset: int, message: str, names: Sequence[str] = ()) -> None:
        """Record a warning. Later ones of its kind are counted, and their `names` listed."""
        if kind not in self.found:
            self.found[kind] = Finding(message, *self.line_and_column(offset))
        self.found[kind].add(names)

    def warn_in_comment(self, kind: str, text_offset: int, message: str) -> None:
        """The same for a place that only `text` has."""
        if kind not in self.found:
            column = text_offset - self.text.rfind("\n", 0, text_offset)
            self.found[kind] = Finding(message, self.line_of_text_offset(text_offset), column)
        self.found[kind].add(())

    def warnings(self) -> list[LindoWarning]:
        ordered = sorted(self.found.values(), key=lambda found: (found.line, found.column))
        return [LindoWarning(*self.placed(f.summary(), f.line, f.column)) for f in ordered]


class Finding:
    """All warnings of one kind."""

    def __init__(self, message: str, line: int, column: int) -> None:
        self.message, self.line, self.column = message, line, column
        self.count = 0
        self.names: list[str] = []

    def add(self, names: Sequence[str]) -> None:
        self.count += len(names) or 1
        self.names += names[: NAMES_SHOWN + 1 - len(self.names)]

    def summary(self) -> str:
        if self.count == 1:
            return self.message
        others = self.names[1:]
        listed = ": " + ", ".join(map(quoted, others)) if others else ""
        if others and len(others) < self.count - 1:
            listed += ", ..."
        return f"{self.message} ({self.count - 1} more like this{listed})"


def line_end(text: str, offset: int) -> int:
    end = text.find("\n", offset)
    return end if end >= 0 else len(text)
