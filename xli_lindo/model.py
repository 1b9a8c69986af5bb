"""The model that users hold: checked changes, and records to read."""

from __future__ import annotations

from collections.abc import Mapping

from .diagnostics import LindoError, quoted
from .flat import HUGE, INF, RELATION_TEXT, FlatModel
from .records import Constraint, Variable

HEADING = ("maximize", "title", "objective_name", "objective_constant")


class Model:
    """A linear or mixed-integer model."""

    def __init__(
        self,
        *,
        maximize: bool = False,
        title: str = "",
        objective_name: str = "",
        objective_constant: float = 0.0,
    ) -> None:
        self.maximize = maximize
        self.title = title
        self.objective_name = objective_name
        self.objective_constant = objective_constant

        self._flat = FlatModel()
        self._known_columns: dict[str, int] = {}

    @property
    def variables(self) -> tuple[Variable, ...]:
        """A snapshot of the variables, in order."""
        integer = map(bool, self._flat.integer)
        return tuple(
            map(
                Variable,
                self._flat.column_names,
                self._flat.costs,
                self._flat.lower,
                self._flat.upper,
                integer,
            )
        )

    @property
    def constraints(self) -> tuple[Constraint, ...]:
        """A snapshot of the constraints, in order. Terms with a zero coefficient are left out."""
        return tuple(
            Constraint(
                {
                    self._flat.column_names[column]: value
                    for column, value in self._flat.entries(row)
                    if value
                },
                RELATION_TEXT[self._flat.relations[row]],
                self._flat.right_sides[row],
                name,
                self._flat.other_sides.get(row),
            )
            for row, name in enumerate(self._flat.row_names)
        )

    def add_variable(
        self,
        name: str,
        cost: float = 0.0,
        lower: float = 0.0,
        upper: float = INF,
        integer: bool = False,
    ) -> None:
        """Add a variable, with its coefficient in the objective."""
        known = self._column_numbers()
        if not name or name in known:
            raise LindoError(f"a variable needs a name of its own, and {quoted(name)} is not one")
        numbers = as_coefficient(cost), as_bound(lower), as_bound(upper)
        self._flat.add_column(name)
        self._flat.costs[-1], self._flat.lower[-1], self._flat.upper[-1] = numbers
        self._flat.integer[-1] = bool(integer)
        known[name] = len(self._flat.column_names) - 1

    def add_constraint(
        self,
        terms: Mapping[str, float],
        relation: str,
        right_side: float,
        name: str = "",
        other_side: float | None = None,
    ) -> None:
        """Add `terms relation right_side`. With `other_side`, the sum is limited both ways."""
        known = self._column_numbers()
        for variable in terms:
            if variable not in known:
                raise LindoError(f"there is no variable {quoted(variable)}; add it first")
        if relation not in ("<=", ">=", "="):
            raise LindoError(f"the relation must be '<=', '>=' or '=', not {quoted(relation)}")
        values = [as_coefficient(value) for value in terms.values()]
        right_side = as_bound(right_side)
        if other_side is not None:
            other_side = as_bound(other_side)
            width = other_side - right_side if relation == ">=" else right_side - other_side
            if relation == "=" or not 0 < width < INF:
                raise LindoError(
                    "other_side needs finite sides: below that of a '<=', or above that of a '>='"
                )
            self._flat.other_sides[len(self._flat.row_names)] = other_side
        self._flat.entry_columns.extend(known[variable] for variable in terms)
        self._flat.entry_values.extend(values)
        self._flat.end_row(name, ord(relation[0]), right_side)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Model):
            return NotImplemented
        parts = (*HEADING, "variables", "constraints")
        return all(getattr(self, part) == getattr(other, part) for part in parts)

    def __repr__(self) -> str:
        return (
            f"<Model {self.title!r}: {'max' if self.maximize else 'min'}, "
            f"{len(self._flat.column_names)} variables, {len(self._flat.row_names)} constraints>"
        )

    def _column_numbers(self) -> dict[str, int]:
        if len(self._known_columns) != len(self._flat.column_names):
            self._known_columns = {name: j for j, name in enumerate(self._flat.column_names)}
        return self._known_columns


def model_of(flat: FlatModel) -> Model:
    model = Model(**{part: getattr(flat, part) for part in HEADING})
    model._flat = flat
    return model


def flat_of(model: Model) -> FlatModel:
    for part in HEADING:
        setattr(model._flat, part, getattr(model, part))
    return model._flat


def as_bound(value: float) -> float:
    value = float(value)
    if value != value:
        raise LindoError("a bound or right side must be a number, not NaN")
    return value if abs(value) < HUGE else value * INF


def as_coefficient(value: float) -> float:
    value = float(value)
    if not abs(value) < HUGE:
        raise LindoError(f"a coefficient must be less than 1e30 in size, and {value} is not")
    return value
