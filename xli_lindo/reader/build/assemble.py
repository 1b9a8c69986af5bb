"""From rows as they were typed to a model: one column a variable, one entry a column and row."""

from __future__ import annotations

from array import array
from itertools import pairwise

from xli_lindo.core.flat_model import HUGE, INF, FlatModel
from xli_lindo.core.options import Options
from xli_lindo.core.syntax import lindo_number
from xli_lindo.reader.events import FIRST_USE, Event
from xli_lindo.reader.parse.numbers import TINY
from xli_lindo.reader.parse.state import Parsed
from xli_lindo.reader.text.source import Source


def assemble(parsed: Parsed, source: Source, options: Options) -> FlatModel:
    model = parsed.rows
    parsed.columns.default_factory = None
    model.column_names = list(parsed.columns)
    if not options.case_sensitive:
        merge_letter_cases(parsed, source.case_matters)
    sum_repeated_terms(parsed)

    count = len(model.column_names)
    model.costs = array("d", [0.0]) * count
    model.lower = array("d", [0.0]) * count
    model.upper = array("d", [INF]) * count
    model.integer = bytearray(count)
    parsed.objective_columns = model.entry_columns[model.span(0)]
    split_off_objective(model)
    # Its own LINDO number is how LINDO prints a row that has no name.
    if any(map(str.isdigit, model.row_names)):
        numbered = enumerate(model.row_names, lindo_number(0))
        model.row_names = ["" if name.lstrip("0") == str(n) else name for n, name in numbered]
    if model.objective_name.lstrip("0") == "1":
        model.objective_name = ""
    return model


def merge_letter_cases(parsed: Parsed, keeps_apart: bool) -> None:
    model = parsed.rows
    names = model.column_names
    joined = "\n".join(names)
    if joined.isascii() and (joined.isupper() or joined.islower()):
        return
    first_spellings: dict[str, str] = {}
    firsts = list(map(first_spellings.setdefault, joined.casefold().split("\n"), names))
    if len(first_spellings) == len(names):
        return
    for first, name in zip(firsts, names, strict=True):
        if first != name:
            parsed.events.add(Event.TWO_CASES, FIRST_USE, name, first)
    if not keeps_apart:
        model.column_names = list(first_spellings.values())
        numbers = {name: column for column, name in enumerate(model.column_names)}
        renumbered = [numbers[first] for first in firsts]
        model.entry_columns = array("i", map(renumbered.__getitem__, model.entry_columns))
        parsed.columns.update(zip(names, renumbered, strict=True))
        parsed.may_repeat = list(range(len(model.row_names)))


def sum_repeated_terms(parsed: Parsed) -> None:
    model = parsed.rows
    columns, values = model.entry_columns, model.entry_values
    repeating = {row for row in parsed.may_repeat if has_repeats(columns[model.span(row)])}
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
            if len(parts) == end - start - 1 and parsed.events.has_room(Event.REPEATED_TERM):
                parsed.events.add(Event.REPEATED_TERM, 0)
                parsed.rows_with_a_repeat.append((row, columns[start:end], values[start:end]))
            for column, addends in parts.items():
                total = decimal_sum(addends)
                if total and len(addends) > 1 and not TINY < abs(total) < HUGE:
                    kind = Event.HUGE_COEFFICIENT if abs(total) >= HUGE else Event.TINY_COEFFICIENT
                    # Finding a row takes a while, and only the first few are shown.
                    offset = parsed.row_offset(row) if parsed.events.has_room(kind) else 0
                    parsed.events.add(kind, offset, model.column_names[column])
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
    model.objective_name, model.row_names = model.row_names[0], model.row_names[1:]
    del model.entry_columns[:size], model.entry_values[:size]
    del model.relations[0], model.right_sides[0]
    model.row_starts = array("i", [start - size for start in model.row_starts[1:]])
