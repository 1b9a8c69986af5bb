"""A model up to its END: one function for each rule, under its line of the grammar.

Each function takes the offset where its rule starts and returns the offset after it.
"""

from __future__ import annotations

from ..diagnostics import quoted
from ..flat import EQUAL, GREATER, INF, LESS
from ..syntax import MAXIMIZE_WORDS, SENSE_WORDS
from . import bulk
from .explain import explain
from .numbers import limit
from .source import line_end
from .state import Reading
from .terms import ends_objective, expression
from .tokens import (
    OPENER,
    RELATION,
    RELATIONS,
    SIGNS,
    VARIABLE,
    keyword_at,
    opens_line,
    skip_blanks,
    word_at,
)

PLAIN_COMMANDS = frozenset({"BAT", "BATCH", "GO", "TERSE", "LEAVE", "QUIT"})


def model(reading: Reading) -> int:
    """model = {title | command} objective {title} [opener {row | title}] ["END"]"""
    code = reading.code
    offset = skip_blanks(code, 0)
    while keyword_at(code, offset) not in SENSE_WORDS:
        end = title(reading, offset) or command(reading, offset)
        if not end:
            raise explain(reading, "objective", offset)
        offset = skip_blanks(code, end)

    offset = objective(reading, offset)
    while end := inner_title(reading, offset):
        offset = skip_blanks(code, end)
    if opener := OPENER.match(code, offset):
        if opener[0].upper() in ("S.T", "ST.") or opener[0].endswith(":"):
            reading.extension(offset, quoted(opener[0]), "write ST or SUBJECT TO")
        offset = rows(reading, skip_blanks(code, opener.end()))
    elif offset < len(code) and keyword_at(code, offset) != "END":
        raise explain(reading, "opener", offset)
    elif offset == len(code) and code.rstrip().upper().endswith((" END", "\nEND")):
        raise explain(reading, "opener", offset)  # a stray number or sign swallowed it

    last = len(code.rstrip(" \n")) if offset == len(code) else offset
    if len(reading.row_offsets) == 1:
        reading.extension(last, "a model without constraints", "add ST and a row")
    if offset < len(code):
        return offset + len("END")
    reading.extension(last, "a missing END", "add it after the last constraint")
    reading.source.warn("end", last, "END is missing; add it if the file is not cut off here")
    return offset


def title(reading: Reading, offset: int) -> int | None:
    """title = "TITLE" rest-of-line"""
    if keyword_at(reading.code, offset) != "TITLE":
        return None
    reading.title_offset = offset + len("TITLE")
    return line_end(reading.code, offset)


def inner_title(reading: Reading, offset: int) -> int | None:
    """A title between the objective and END, where a row might also start with that word."""
    code = reading.code
    if keyword_at(code, offset) != "TITLE" or not opens_line(code, offset):
        return None
    rest = code[offset + len("TITLE") : line_end(code, offset)].lstrip()
    if rest.startswith((")", *RELATIONS)) or acts_as_variable(reading, offset, "TITLE"):
        return None
    if RELATION.search(rest):
        if rest.startswith(SIGNS):
            return None
        message = "this whole line is taken as the title; start a constraint on a line of its own"
        reading.source.warn("title", offset, message)
    reading.extension(offset, "a title here", "move it before the objective or after END")
    return title(reading, offset)


def acts_as_variable(reading: Reading, offset: int, keyword: str) -> bool:
    following = skip_blanks(reading.code, offset + len(keyword))
    return reading.code.startswith(SIGNS + RELATIONS, following) and reading.is_variable(keyword)


def command(reading: Reading, offset: int) -> int | None:
    """command = "BAT" | "GO" | "TERSE" | "LEAVE" | "QUIT" | "LOOK" "ALL" | "PAGE" digits"""
    code = reading.code
    word = keyword_at(code, offset)
    end = offset + len(word)
    if word in ("LOOK", "PAGE"):
        end = skip_blanks(code, end)
        argument = keyword_at(code, end)
        if not (argument == "ALL" if word == "LOOK" else argument.isdigit()):
            return None
        end += len(argument)
    elif word not in PLAIN_COMMANDS:
        return None
    reading.extension(offset, f"the command {word}", "remove it")
    return end


def objective(reading: Reading, offset: int) -> int:
    """objective = ("MAX" | "MIN" | ...) [label] [expression]"""
    code = reading.code
    word = keyword_at(code, offset)
    reading.model.maximize = word in MAXIMIZE_WORDS
    start = skip_blanks(code, offset + len(word))
    reading.start_row(start)
    name, offset = label(reading, start)
    if name:
        reading.extension(start, "a label on the objective", "remove it")
    if ends_objective(reading, offset):
        reading.extension(offset, "an empty objective", "write 0 times a variable")
    else:
        offset = expression(reading, offset)
    reading.model.end_row(name, EQUAL, 0.0)
    return offset


def label(reading: Reading, offset: int) -> tuple[str, int]:
    """label = word ")" """
    code = reading.code
    name = word_at(code, offset)
    close = skip_blanks(code, offset + len(name))
    if not name or name.startswith("(") or not code.startswith(")", close):
        return "", offset
    end = skip_blanks(code, close + 1)
    if "(" in name and (code.startswith(SIGNS + RELATIONS, end) or OPENER.match(code, end)):
        message = (
            f"{quoted(name + ')')} is taken as the row's label, not as a variable; a variable's "
            "name cannot hold ')', so use square brackets or none"
        )
        reading.source.warn("label", offset, message, [name + ")"])
    return name, end


def rows(reading: Reading, offset: int) -> int:
    """Rows and titles, up to END or the end of the file."""
    code = reading.code
    reading.in_objective = False
    singly_until = 0
    while offset < len(code):
        if offset >= singly_until and reading.run_on is None:
            taken, singly_until = bulk.take_rows(reading, offset)
            if taken:
                offset = skip_blanks(code, singly_until)
                continue
        name, start = label(reading, offset)
        if name:
            reading.run_on = None
        elif keyword_at(code, offset) == "END" and not acts_as_variable(reading, offset, "END"):
            break
        elif end := inner_title(reading, offset):
            offset = skip_blanks(code, end)
            continue
        reading.start_row(offset)
        offset = row(reading, name, start)
    reading.run_on = None
    return offset


def row(reading: Reading, name: str, start: int) -> int:
    """row = [label] [expression] relation limit"""
    code = reading.code
    offset = start
    if not code.startswith(RELATIONS, start):
        offset = expression(reading, start)
    elif reading.run_on is not None:
        raise explain(reading, "one relation", start)
    else:
        reading.extension(start, "an empty left side", "write 0 times a variable")
    sign = RELATION.match(code, offset)
    if not sign:
        raise explain(reading, "relation", offset)
    if sign[0] in ("=<", "=>"):
        reading.extension(offset, quoted(sign[0]), f"write {quoted(sign[0][::-1])}")
    relation = LESS if "<" in sign[0] else GREATER if ">" in sign[0] else EQUAL
    if reading.run_on is not None:
        check_run_on(reading, start, offset)

    side, end = limit(reading, sign.end()) or (0.0, 0)
    if not end or keyword_at(code, end) not in ("", "END") or code.startswith(")", end):
        raise explain(reading, "right side", sign.end())
    if (side == INF and relation != LESS) or (side == -INF and relation != GREATER):
        reading.source.warn("never", offset, "no value can meet this infinite right side")
    reading.model.end_row(name, relation, side)

    following = skip_blanks(code, end)
    reading.run_on = None if code.find("\n", end, following) >= 0 else following
    if reading.run_on is not None and code.find("\n", offset, end) >= 0:
        check_borrowed_side(reading, end, following)
    return following


def check_run_on(reading: Reading, start: int, relation: int) -> None:
    """Warn about `X < 4 + Y` or `X < 1 000` where the next line completes a second row."""
    code = reading.code
    break_at = code.find("\n", start, relation)
    if break_at < 0:
        return
    tail = code[start:break_at].rstrip()
    last = tail[max(tail.rfind(mark) for mark in "+- ") + 1 :].lstrip("0123456789.")
    only_numbers = not tail.strip("0123456789.+- ") and not tail.endswith(SIGNS)
    if only_numbers or (last and code.startswith(SIGNS, skip_blanks(code, break_at))):
        message = (
            f"{quoted(tail)} is taken as the start of the next constraint, because only one "
            "number may stand on the right side; if it belongs to this one, move it to the left"
        )
        reading.source.warn("run-on", start, message)


def check_borrowed_side(reading: Reading, end: int, following: int) -> None:
    """Warn where a row lacks its right side, and the next line's first coefficient fills in."""
    code = reading.code
    if VARIABLE.match(code, following) and keyword_at(code, following) != "END":
        after = skip_blanks(code, following + len(word_at(code, following)))
        if not code.startswith(")", after):
            message = (
                "this number is taken as the right side of the constraint above; if it is a "
                "coefficient, give that constraint its right side"
            )
            reading.source.warn("borrowed", end - 1, message)
