"""Restate a model with only what classic LINDO has, and note each change."""

from __future__ import annotations

import re
from itertools import chain

from ..diagnostics import LindoError, quoted
from ..model import GREATER, HUGE, INF, LESS, Model
from ..syntax import CLASSIC_TITLE_LENGTH
from .names import Namer, without_accents

NO_ENTRIES = slice(0, 0)


class ClassicModel:
    def __init__(self, model: Model, long_names: bool) -> None:
        check_numbers(model)
        self.model = model
        self.notes: list[tuple[str, ...]] = []
        self.namer = Namer(long_names, chain(model.column_names, model.row_names))
        self.title = self.restate_title()
        if model.objective_name:  # the specification has labels on constraints only
            self.notes.append(("objective", model.objective_name))

        self.names = self.restate_column_names()
        self.objective = list(enumerate(model.costs[: objective_length(model)]))
        self.constant_name = ""
        if model.objective_constant:
            self.constant_name = self.add_column("constant", "CONSTANT", 1.0)
        if not self.names:
            self.add_column("spare-column", "NOTHING", 0.0)

        # Label, entries, relation and right side.
        self.rows: list[tuple[str, slice, int, float]] = []
        self.restate_rows()

    def restate_title(self) -> str:
        title = self.model.title
        visible = re.sub('[^ "-~]', " ", without_accents(title)).strip()
        if len(visible) > CLASSIC_TITLE_LENGTH:
            visible = visible[: CLASSIC_TITLE_LENGTH - 1].rstrip()  # to stay within 79 columns
        if visible != title:
            self.notes.append(("title", visible, title))
        return visible

    def restate_column_names(self) -> list[str]:
        originals = self.model.column_names
        names = self.namer.legalise(originals, "X")
        if names != originals:
            pairs = list(zip(names, originals, strict=True))
            # Where two variables share a name, each gets a note, or it would look like an edit.
            replaced = {original for name, original in pairs if name != original}
            self.notes += [("column", *pair) for pair in pairs if pair[1] in replaced]
        return names

    def add_column(self, kind: str, wish: str, cost: float) -> str:
        name = self.namer.invent(wish, "X")
        self.objective.append((len(self.names), cost))
        self.names.append(name)
        self.notes.append((kind, name))
        return name

    def restate_rows(self) -> None:
        model = self.model
        labels = self.namer.legalise(model.row_names, "R")
        spans = map(slice, model.row_starts, model.row_starts[1:])
        rows = zip(labels, spans, model.relations, model.right_sides, strict=True)
        for index, row in enumerate(rows):
            self.rows.append(row)
            label, span, relation, _ = row
            if label != model.row_names[index]:
                self.notes.append(("row", label, model.row_names[index]))
            if index in model.other_sides:
                opposite, suffix = (GREATER, "_LO") if relation == LESS else (LESS, "_HI")
                twin = self.namer.invent(label or f"R{index + 1}", "R", suffix)
                self.rows.append((twin, span, opposite, model.other_sides[index]))
                self.notes.append(("range", twin))
        if not self.rows:
            label = self.namer.invent("ALWAYS", "R")
            self.rows.append((label, NO_ENTRIES, GREATER, 0.0))
            self.notes.append(("spare-row", label))


def objective_length(model: Model) -> int:
    """How many columns the objective must list, for all to first appear in their own order."""
    count = len(model.column_names)
    needed = count
    while needed > 1 and not model.costs[needed - 1]:
        needed -= 1
    if needed == count:
        return count
    # The last columns can be left to the rows, as far back as the rows bring them in order.
    length = count
    for column in reversed(dict.fromkeys(model.entry_columns)):
        if column == length - 1 and length > needed:
            length -= 1
    return length


def check_numbers(model: Model) -> None:
    """Refuse a number that would read back as another, naming its place."""

    def refuse(what: str, value: float) -> LindoError:
        return LindoError(
            f"{what} is {value:g}, which a LINDO file cannot hold; "
            "a finite number must be less than 1e30 in size"
        )

    if not abs(model.objective_constant) < HUGE:
        raise refuse("the objective's constant", model.objective_constant)
    # A sum is the quickest way to learn that no value is NaN or too large.
    if not sum(map(abs, model.costs)) + sum(map(abs, model.entry_values)) < HUGE:
        entries = zip(model.entry_columns, model.entry_values, strict=True)
        for column, value in chain(enumerate(model.costs), entries):
            if not abs(value) < HUGE:
                raise refuse(f"a coefficient of {quoted(model.column_names[column])}", value)
    limits = (model.lower, model.upper, model.right_sides, model.other_sides.values())
    for value in set(chain(*limits)):
        if not abs(value) < HUGE and abs(value) != INF:
            raise refuse("a bound or right side", value)
