"""A linear model as plain data. It knows neither LINDO nor lp_solve."""

from __future__ import annotations

from array import array

from .diagnostics import LindoError, quoted

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Mapping

    from .records import Constraint, Variable

INF = float("inf")
HUGE = 1e30  # from here on a bound is infinite, and a coefficient is not allowed
LESS, GREATER, EQUAL = b"<>="
RELATION_TEXT = {LESS: "<=", GREATER: ">=", EQUAL: "="}


class Model:
    """A linear or mixed-integer model.

    The flat arrays are for this package's own use. Other code goes through `variables`,
    `constraints`, `add_variable` and `add_constraint`.
    """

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

        self.column_names: list[str] = []
        self.costs = array("d")
        self.lower = array("d")
        self.upper = array("d")
        self.integer = bytearray()

        self.row_names: list[str] = []  # "" where a row has none
        self.relations = bytearray()
        self.right_sides = array("d")
        self.other_sides: dict[int, float] = {}  # of the ranged rows

        # Row i owns the entries from row_starts[i] up to row_starts[i + 1].
        self.row_starts = array("i", [0])
        self.entry_columns = array("i")
        self.entry_values = array("d")

        self._known_columns: dict[str, int] = {}

    @property
    def variables(self) -> tuple[Variable, ...]:
        """A snapshot of the variables, in order."""
        from .records import Variable

        integer = map(bool, self.integer)
        return tuple(map(Variable, self.column_names, self.costs, self.lower, self.upper, integer))

    @property
    def constraints(self) -> tuple[Constraint, ...]:
        """A snapshot of the constraints, in order. Terms with a zero coefficient are left out."""
        from .records import Constraint

        return tuple(
            Constraint(
                {self.column_names[column]: value for column, value in self.entries(row) if value},
                RELATION_TEXT[self.relations[row]],
                self.right_sides[row],
                name,
                self.other_sides.get(row),
            )
            for row, name in enumerate(self.row_names)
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
        self.add_column(name)
        self.costs[-1], self.lower[-1], self.upper[-1] = numbers
        self.integer[-1] = bool(integer)
        known[name] = len(self.column_names) - 1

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
            self.other_sides[len(self.row_names)] = other_side
        self.entry_columns.extend(known[variable] for variable in terms)
        self.entry_values.extend(values)
        self.end_row(name, ord(relation[0]), right_side)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Model):
            return NotImplemented
        parts = "maximize title objective_name objective_constant variables constraints"
        return all(getattr(self, part) == getattr(other, part) for part in parts.split())

    def __repr__(self) -> str:
        return (
            f"<Model {self.title!r}: {'max' if self.maximize else 'min'}, "
            f"{len(self.column_names)} variables, {len(self.row_names)} constraints>"
        )

    def _column_numbers(self) -> dict[str, int]:
        if len(self._known_columns) != len(self.column_names):
            self._known_columns = {name: j for j, name in enumerate(self.column_names)}
        return self._known_columns

    def add_column(self, name: str) -> None:
        """Add a variable with the default cost and bounds, unchecked."""
        self.column_names.append(name)
        self.costs.append(0.0)
        self.lower.append(0.0)
        self.upper.append(INF)
        self.integer.append(False)

    def end_row(self, name: str, relation: int, right_side: float) -> None:
        """Make a row of the entries that were added since the last one."""
        self.row_names.append(name)
        self.relations.append(relation)
        self.right_sides.append(right_side)
        self.row_starts.append(len(self.entry_columns))

    def span(self, row: int) -> slice:
        return slice(self.row_starts[row], self.row_starts[row + 1])

    def entries(self, row: int) -> Iterator[tuple[int, float]]:
        span = self.span(row)
        return zip(self.entry_columns[span], self.entry_values[span], strict=True)

    def row_limits(self, row: int) -> tuple[float, float]:
        relation, side = self.relations[row], self.right_sides[row]
        if relation == LESS:
            return self.other_sides.get(row, -INF), side
        return side, side if relation == EQUAL else self.other_sides.get(row, INF)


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
