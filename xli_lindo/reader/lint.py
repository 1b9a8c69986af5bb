"""Checks on names and the title, made once the whole file is read."""

from __future__ import annotations

import re

from ..diagnostics import quoted
from ..syntax import (
    CLASSIC_NAME_LENGTH,
    CLASSIC_REST,
    CLASSIC_START,
    CLASSIC_TITLE_LENGTH,
    LONGEST_TOKEN,
)
from .assemble import first_use
from .explain import explain
from .state import Reading
from .tokens import word_at

OPERATORS = "*/^$%\xd7\xf7\xb7\u2217\u22c5\xb2\xb3"
PUNCTUATION = ",;:"


class Names:
    """The names of the variables, then those of the objective and the rows."""

    def __init__(self, reading: Reading) -> None:
        model = reading.model
        self.reading = reading
        self.variable_count = len(model.column_names)
        self.all = [*model.column_names, model.objective_name, *model.row_names]

    def offset(self, index: int) -> int:
        if index < self.variable_count:
            return first_use(self.reading.code, self.all[index])
        return self.reading.row_offset(index - self.variable_count)

    def warn(self, kind: str, indices: list[int], complaint: str) -> None:
        if indices:
            message = f"{quoted(self.all[indices[0]])} {complaint}"
            found = [self.all[index] for index in indices]
            self.reading.source.warn(kind, self.offset(indices[0]), message, found)


def check_names(reading: Reading) -> None:
    names = Names(reading)
    check_lengths(names)
    if reading.options.strict:
        check_classic(names)
    if not reading.code.isascii():
        check_characters(names)
    check_arithmetic(names)
    check_repeated_labels(names)


def check_lengths(names: Names) -> None:
    if max(map(len, names.all)) <= CLASSIC_NAME_LENGTH:
        return
    long = [index for index, name in enumerate(names.all) if len(name) > CLASSIC_NAME_LENGTH]
    for index in long:
        if len(names.all[index]) > LONGEST_TOKEN:
            message = f"this name is longer than the limit of {LONGEST_TOKEN:,} characters"
            raise names.reading.source.error(names.offset(index), message)
    if names.reading.options.strict:
        names.reading.extension(
            names.offset(long[0]), "a name of more than 8 characters", "shorten it"
        )
    names.warn("long", long, "is kept whole, but classic LINDO allows 8 characters in a name")


def check_classic(names: Names) -> None:
    is_classic = re.compile(f"{CLASSIC_START}{CLASSIC_REST}*+").fullmatch
    reading = names.reading
    for index, name in enumerate(names.all):
        if index > names.variable_count and not name:
            # The model has already forgotten a label that was the row's own number.
            number = re.compile(r"[0-9]++(?=[ \n]*+\))").match(reading.code, names.offset(index))
            name = number[0] if number else ""
        if name and not is_classic(name):
            fix = "start it with a letter from A to Z, and keep to ASCII"
            reading.extension(names.offset(index), f"the name {quoted(name)}", fix)


def check_characters(names: Names) -> None:
    from unicodedata import category

    odd, mixed = [], []
    for index, name in enumerate(names.all):
        if name.isascii():
            continue
        starts_well = name[0].isascii() or name[0].isalpha() or index >= names.variable_count
        for at, character in enumerate(name):
            if not character.isprintable() or character == "\ufffd" or not (at or starts_well):
                raise explain(names.reading, "name", names.offset(index) + at)
        # A wrong guess at the encoding turns operators into symbols, and these join two names.
        kinds = ("S", "P") if names.reading.source.encoding_assumed else ("Sm", "Pd", "Pe")
        if names.reading.source.encoding_assumed and is_garbled_utf8(name):
            mixed.append(index)
        elif any(not c.isascii() and category(c).startswith(kinds) for c in name):
            odd.append(index)
    names.warn("symbol", odd, "is taken as one name; retype it if it was meant to hold an operator")
    complaint = "looks like UTF-8 in a file that is not all UTF-8; retype the accented names"
    names.warn("mixed", mixed, complaint)


def is_garbled_utf8(name: str) -> bool:
    try:
        name.encode("cp1252").decode()
    except UnicodeError:
        return False
    return True


def check_arithmetic(names: Names) -> None:
    """X/2 is a legal name, but next to a variable X it is probably a mistake."""
    reading = names.reading
    variables = reading.model.column_names
    joined = "".join(variables)
    if not any(mark in joined for mark in OPERATORS + PUNCTUATION + "("):
        return
    known = set(map(reading.identity, variables))
    split = re.compile(f"[{re.escape(OPERATORS + PUNCTUATION)}(]").split

    def is_known(part: str) -> bool:
        return reading.identity(part.lstrip("0123456789.")) in known

    arithmetic, punctuated = [], []
    for index, name in enumerate(variables):
        parts = split(name)
        if len(parts) == 1:
            continue
        if any(mark in name for mark in OPERATORS) and any(map(is_known, parts)):
            arithmetic.append(index)
        elif (":" in name and (not parts[-1] or is_known(parts[-1]))) or all(
            map(is_known, filter(None, parts))
        ):
            punctuated.append(index)
    names.warn(
        "arithmetic",
        arithmetic,
        "is taken as one variable's name, not as arithmetic; LINDO only has a number before a "
        "name, as in 0.5 X",
    )
    names.warn(
        "punctuation",
        punctuated,
        "is taken as one variable's name, punctuation included; a label ends with ')', and "
        "nothing else needs a separator",
    )


def check_repeated_labels(names: Names) -> None:
    labels = names.all[names.variable_count :]
    folded = labels
    if not names.reading.case_matters():
        folded = "\n".join(labels).casefold().split("\n")
    if len({*folded, ""}) - 1 == len(folded) - folded.count(""):
        return
    firsts: dict[str, int] = {}
    repeats = [
        index
        for index, label in enumerate(folded, names.variable_count)
        if label and firsts.setdefault(label, index) != index
    ]
    names.warn("repeat", repeats, "labels more than one row; all of them stay, so rename one")


def check_list_numbers(reading: Reading) -> None:
    """Rows numbered "1." and "2.", as in a textbook, are legal with 1. and 2. as coefficients."""
    starts = [reading.row_offset(row) for row in (1, 2) if row < len(reading.row_offsets)]
    words = [word_at(reading.code, start) for start in starts]
    if words in (["1.", "2."], ["2.", "3."]):
        message = "this number is taken as a coefficient; if it numbers the row, end it with ')'"
        reading.source.warn("list", starts[0], message)


def read_title(reading: Reading) -> str:
    """The title as it was typed, with its own dashes and blanks."""
    if reading.title_offset is None:
        return ""
    line, column = reading.source.line_and_column(reading.title_offset)
    typed = reading.source.line_text(line)[column - 1 :]
    title = re.split("[!\uff01]", typed, maxsplit=1)[0].replace("\0", " ").strip()
    if len(title) > CLASSIC_TITLE_LENGTH:
        reading.extension(reading.title_offset, "a title of more than 74 characters", "shorten it")
    return title


def check_text(reading: Reading) -> None:
    """What the code no longer shows: typography under -strict, and line breaks in comments."""
    source = reading.source
    if reading.options.strict and not source.text.isascii():
        found = re.search(r"(?m)^[\0-\t\v- \"-\x7f]*+([^\0-\x7f])", source.text)
        if found:
            line = source.line_of_text_offset(found.start())
            message = f"-strict allows only ASCII outside comments; retype {quoted(found[1])}"
            raise source.error_at(message, line, found.start(1) - found.start() + 1)
    if any(mark in source.text for mark in "\v\x85\u2028\u2029"):
        hidden = "(?m)^[^!\n]*+![^\n\v\x85\u2028\u2029]*+(.)[^<>=\n]*+[<>=]"
        if found := re.search(hidden, source.text):
            message = (
                "this may look like a line break, but the comment goes on to the real end of the "
                "line; if a constraint follows, put it on a new line"
            )
            source.warn_in_comment("break", found.start(1), message)
