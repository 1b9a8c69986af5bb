"""A solution's values, set against the model.

Each row's left side counts as one more variable, numbered after the columns and bounded by the
row's limits. Its price is then the row's dual value, and one rule covers rows and columns.
"""

from collections.abc import Container
from math import fsum

from ..flat import FlatModel

TOLERANCE = 1e-6  # lp_solve accepts errors up to 5e-7
CANCELLED = 1e-11


class Point:
    def __init__(self, model: FlatModel, values: list[float]) -> None:
        self.model = model
        self.columns = len(values)
        self.sense = -1.0 if model.maximize else 1.0
        self.values = list(values)
        self.sizes = [1 + abs(value) for value in values]  # what an error is relative to
        self.lower, self.upper = list(model.lower), list(model.upper)
        for row in range(len(model.row_names)):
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

    def is_feasible(self, semicontinuous: Container[int], integer_tolerance: float) -> bool:
        for variable, value in enumerate(self.values):
            margin = TOLERANCE * self.sizes[variable]
            if variable >= self.columns:
                # lp_solve rounds a nearly whole value, and a large coefficient magnifies that.
                row = self.model.entry_values[self.model.span(variable - self.columns)]
                margin += max(TOLERANCE, integer_tolerance) * sum(map(abs, row))
            within = self.lower[variable] - margin <= value <= self.upper[variable] + margin
            if not within and not (variable in semicontinuous and abs(value) <= margin):
                return False
            is_integer = variable < self.columns and self.model.integer[variable]
            if is_integer and abs(value - round(value)) > integer_tolerance + margin:
                return False
        return True

    def advantage_of(self, objective: float) -> float:
        """How much better an objective value is than this point's, or 0 if they agree."""
        terms = [cost * value for cost, value in zip(self.model.costs, self.values, strict=False)]
        terms.append(self.model.objective_constant)
        advantage = self.sense * (fsum(terms) - objective)
        return 0.0 if abs(advantage) <= TOLERANCE * (1 + sum(map(abs, terms))) else advantage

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
