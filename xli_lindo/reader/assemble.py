"""From rows as they were typed to a model: one column a variable, one entry a column and row."""

from __future__ import annotations

import re
from array import array
from itertools import pairwise

from ..diagnostics import quoted
from ..flat import HUGE, INF, FlatModel
from ..syntax import lindo_number
from .numbers import TINY, check_coefficient
from .state import Reading
from .tokens import NAME_REST


def assemble(reading: Reading) -> None:
    model = reading.model
    reading.columns.default_factory = None
    model.column_names = list(reading.columns)
    merge_letter_cases(reading)
    sum_repeated_terms(reading)

    count = len(model.column_names)
    model.costs = array("d", [0.0]) * count
    model.lower = array("d", [0.0]) * count
    model.upper = array("d", [INF]) * count
    model.integer = bytearray(count)
    split_off_objective(model)
    # Its own LINDO number is how LINDO prints a row that has no name.
    if any(map(str.isdigit, model.row_names)):
        numbered = enumerate(model.row_names, lindo_number(0))
        model.row_names = ["" if name.lstrip("0") == str(n) else name for n, name in numbered]
    if model.objective_name.lstrip("0") == "1":
        model.objective_name = ""


def first_use(code: str, name: str) -> int:
    """Where a variable first stands, for a message."""
    offset = -1
    for _ in range(10_000):  # a bound, since a short name can be part of very many others
        offset = code.find(name, offset + 1)
        if offset < 0:
            break
        before = code[max(0, offset - 100) : offset].rstrip("0123456789.")[-1:]
        if not re.search(NAME_REST, before + code[offset + len(name) : offset + len(name) + 1]):
            return offset
    return max(0, code.find(name))


def merge_letter_cases(reading: Reading) -> None:
    model = reading.model
    names = model.column_names
    joined = "\n".join(names)
    if reading.options.case_sensitive or (
        joined.isascii() and (joined.isupper() or joined.islower())
    ):
        return
    first_spellings: dict[str, str] = {}
    firsts = list(map(first_spellings.setdefault, joined.casefold().split("\n"), names))
    if len(first_spellings) == len(names):
        return
    pairs = [pair for pair in zip(firsts, names, strict=True) if pair[0] != pair[1]]
    warn_about_case(reading, pairs, first_use(reading.code, pairs[0][1]))
    if not reading.case_matters():
        model.column_names = list(first_spellings.values())
        numbers = {name: column for column, name in enumerate(model.column_names)}
        renumbered = [numbers[first] for first in firsts]
        model.entry_columns = array("i", map(renumbered.__getitem__, model.entry_columns))
        reading.columns.update(zip(names, renumbered, strict=True))
        reading.may_repeat = list(range(len(model.row_names)))


def warn_about_case(reading: Reading, pairs: list[tuple[str, str]], offset: int) -> None:
    if reading.options.case_sensitive is not None:
        return
    both = " and ".join(map(quoted, pairs[0]))
    if reading.case_matters():
        message = (
            f"{both} are kept apart, because lp_solve's C plug-in wrote this file; "
            "-ignorecase makes them one variable, as in LINDO"
        )
    else:
        message = (
            f"{both} are one variable, because LINDO ignores letter case; spell them alike, "
            "or keep them apart with -casesensitive"
        )
    reading.source.warn("case", offset, message, [later for _, later in pairs])


def sum_repeated_terms(reading: Reading) -> None:
    model = reading.model
    columns, values = model.entry_columns, model.entry_values
    repeating = {row for row in reading.may_repeat if has_repeats(columns[model.span(row)])}
    if not repeating:
        return
    new_columns, new_values, new_starts = array("i"), array("d"), array("i", [0])
    for row, (start, end) in enumerate(pairwise(model.row_starts)):
        if row not in repeating:
            new_columns += columns[start:end]
            new_values += values[start:end]
        else:
            parts: dict[int, list[float]] = {}
            for column, value in model.entries(row):
                parts.setdefault(column, []).append(value)
            for column, addends in parts.items():
                total = decimal_sum(addends)
                if total and len(addends) > 1 and not TINY < abs(total) < HUGE:
                    # Finding a row takes a while, and only the first warning shows its place.
                    is_shown = abs(total) >= HUGE or "tiny" not in reading.source.found
                    offset = reading.row_offset(row) if is_shown else 0
                    check_coefficient(reading, offset, model.column_names[column], abs(total))
                new_columns.append(column)
                new_values.append(total)
        new_starts.append(len(new_columns))
    model.entry_columns, model.entry_values, model.row_starts = new_columns, new_values, new_starts


def has_repeats(columns: array[int]) -> bool:
    return len(set(columns)) < len(columns)


def decimal_sum(addends: list[float]) -> float:
    """The sum as the author would work it out, so that .1 + .2 - .3 is zero."""
    if len(addends) == 1:
        return addends[0]
    from collections import Counter
    from decimal import Context, Decimal

    exact = Context(prec=400)
    total = Decimal(0)
    for value, times in Counter(addends).items():
        total = exact.fma(Decimal(repr(value)), times, total)
    return float(total)


def split_off_objective(model: FlatModel) -> None:
    costs = model.costs
    for column, value in model.entries(0):
        costs[column] = value
    size = model.row_starts[1]
    model.objective_name = model.row_names.pop(0)
    del model.entry_columns[:size], model.entry_values[:size]
    del model.relations[0], model.right_sides[0]
    model.row_starts = array("i", [start - size for start in model.row_starts[1:]])
