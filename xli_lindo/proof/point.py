"""A solution's values, set against the model.

Each row's left side counts as one more variable, numbered after the columns and bounded by the
row's limits. Its price is then the row's dual value, and one rule covers rows and columns.
"""

from math import fsum
from operator import mul

from xli_lindo.core.flat_model import FlatModel

TOLERANCE = 1e-6  # lp_solve accepts errors up to 5e-7
CANCELLED = 1e-11
WHOLE_TOLERANCE = 1e-9
ROUNDING = 1e-15


class Point:
    def __init__(self, model: FlatModel, values: list[float]) -> None:
        self.model = model
        self.columns = len(values)
        self.sense = -1.0 if model.maximize else 1.0
        self.values = list(values)
        self.sizes = [1 + abs(value) for value in values]  # what an error is relative to
        self.lower, self.upper = list(model.lower), list(model.upper)
        terms = list(map(mul, model.costs, values))
        self.objective = fsum([*terms, model.objective_constant])
        self.objective_size = sum(map(abs, terms))
        for row in range(len(model.relations)):
            terms = [value * values[column] for column, value in model.entries(row)]
            self.values.append(fsum(terms))
            self.sizes.append(1 + sum(map(abs, terms)))
            lower, upper = model.row_limits(row)
            self.lower.append(lower)
            self.upper.append(upper)

    def room_below(self, variable: int) -> float:
        return self.room(variable, self.values[variable] - self.lower[variable])

    def room_above(self, variable: int) -> float:
        return self.room(variable, self.upper[variable] - self.values[variable])

    def room(self, variable: int, distance: float) -> float:
        return distance if distance > CANCELLED * self.sizes[variable] else 0.0

    def uses_upper_side(self, row: int) -> bool:
        """Which limit counts as a row's right side: for a ranged row, the nearer one."""
        model, variable = self.model, self.columns + row
        below, above = self.room_below(variable), self.room_above(variable)
        if row in model.other_sides and below != above:
            return above < below
        return self.upper[variable] == model.right_sides[row]

    def right_side(self, row: int) -> float:
        return (self.upper if self.uses_upper_side(row) else self.lower)[self.columns + row]

    def slack(self, row: int) -> float:
        variable = self.columns + row
        if self.lower[variable] == self.upper[variable]:
            return 0.0
        return self.room_above(variable) if self.uses_upper_side(row) else self.room_below(variable)

    def is_feasible(self) -> bool:
        return not any(map(self.is_violated, range(len(self.values))))

    def is_violated(self, variable: int) -> bool:
        value, model = self.values[variable], self.model
        excess = max(self.lower[variable] - value, value - self.upper[variable])
        if variable < self.columns and model.integer[variable]:
            return excess > WHOLE_TOLERANCE or abs(value - round(value)) > WHOLE_TOLERANCE
        if variable < self.columns or excess <= 0:
            return not excess <= TOLERANCE * self.sizes[variable]
        # An integer's term is exact, however large, so only the other terms widen the margin.
        inexact = [
            abs(coefficient * self.values[column])
            for column, coefficient in model.entries(variable - self.columns)
            if not model.integer[column]
        ]
        margin = TOLERANCE * (1 + sum(inexact)) if inexact else WHOLE_TOLERANCE
        return not excess <= margin + ROUNDING * self.sizes[variable]

    def advantage_of(self, objective: float) -> float:
        """How much better an objective value is than this point's, or 0 if they agree."""
        advantage = self.sense * (self.objective - objective)
        size = 1 + self.objective_size + abs(self.model.objective_constant)
        return 0.0 if abs(advantage) <= TOLERANCE * size else advantage

    def proven_prices(self, duals: list[float]) -> list[float] | None:
        """c - A'y for the columns, then y; or None unless they prove this point optimal."""
        model = self.model
        prices, sizes = list(model.costs), list(map(abs, model.costs))
        floor = TOLERANCE / 10 * max([1.0, *sizes])
        for row, dual in enumerate(duals):
            if dual:
                for column, value in model.entries(row):
                    prices[column] -= dual * value
                    sizes[column] += abs(dual * value)
        pairs = zip(prices, sizes, strict=True)
        prices = [price if abs(price) > CANCELLED * size else 0.0 for price, size in pairs] + duals
        sizes += map(abs, duals)
        for variable, price in enumerate(prices):
            gain = self.sense * price  # of the objective, per unit that the variable falls
            room = self.room_below(variable) if gain > 0 else self.room_above(variable)
            matters = abs(gain) > TOLERANCE * sizes[variable] + floor
            if matters and room > TOLERANCE * self.sizes[variable]:
                return None
        return prices
