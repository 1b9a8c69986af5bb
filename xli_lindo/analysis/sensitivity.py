"""Prices and ranges, worked out from the final basis.

lp_solve's own ranges are missing for slack rows, and mean something else for a non-basic variable.
"""

from __future__ import annotations

from dataclasses import dataclass

from xli_lindo.core.flat_model import INF
from xli_lindo.proof.lu_factors import Budget, Factors, Singular, Vector, difference
from xli_lindo.proof.point import TOLERANCE, Point
from xli_lindo.solvers.monitor import SolveMonitor

FACTORISATION_STEPS = 10_000_000
RANGING_STEPS = 100_000_000


@dataclass
class Range:
    """How far a figure may move from its current value."""

    increase: float = INF
    decrease: float = INF

    def pair(self) -> tuple[float, float]:
        return self.increase + 0.0, self.decrease + 0.0

    def keep_within(self, slope: float, room_below: float, room_above: float) -> None:
        """Narrow the range, so that a quantity that moves at `slope` stays within its room."""
        if slope < 0:
            slope, room_below, room_above = -slope, room_above, room_below
        if room_above < self.increase * slope:
            self.increase = room_above / slope
        if room_below < self.decrease * slope:
            self.decrease = room_below / slope


@dataclass
class Ranges:
    costs: list[Range]
    right_sides: list[Range]


class Basis:
    def __init__(self, point: Point, basic: list[int], factors: Factors, prices: list[float]):
        self.point, self.basic, self.factors, self.prices = point, basic, factors, prices

    @classmethod
    def optimal_at(cls, point: Point, basic: list[int], monitor: SolveMonitor) -> Basis | None:
        """The basis of these variables, or None unless it proves the point optimal."""
        model, columns = point.model, point.columns
        rows = range(len(model.row_names))
        equations: dict[int, Vector] = {variable: {} for variable in basic}
        if len(equations) != len(rows) or not all(0 <= v < len(point.values) for v in basic):
            return None
        for row in rows:
            for column, value in (*model.entries(row), (columns + row, -1.0)):
                if column in equations:
                    equations[column][row] = value
        budget = Budget(FACTORISATION_STEPS, monitor)
        try:
            factors = Factors(list(equations.values()), budget)
        except Singular:
            return None
        costs = {k: model.costs[variable] for k, variable in enumerate(basic) if variable < columns}
        duals = factors.solve(costs, budget)
        prices = point.proven_prices([duals.get(row, 0.0) for row in rows])
        return None if prices is None else cls(point, basic, factors, prices)

    def by_row(self) -> list[int]:
        """The basic variables, each in a row that holds it. A slack is in its own."""
        pivots, steps = self.factors.pivots, self.factors.step_of
        rows = {variable: pivots[steps[place]][0] for place, variable in enumerate(self.basic)}
        return sorted(rows, key=rows.__getitem__)

    def price_room(self, variable: int, bound: int) -> tuple[float, float]:
        """How far a non-basic variable's price may fall and rise before the variable would move."""
        point = self.point
        if point.lower[variable] == point.upper[variable]:
            return INF, INF
        price = point.sense * self.prices[variable]
        room = (
            max(price, 0.0) if bound <= 0 else INF,
            max(-price, 0.0) if bound >= 0 else INF,
        )
        return room if point.sense > 0 else (room[1], room[0])

    def ranges(self, monitor: SolveMonitor) -> Ranges:
        point, columns = self.point, self.point.columns
        ranges = [Range() for _ in point.values]
        nonbasic = set(range(len(point.values))).difference(self.basic)
        bounds = {variable: bound_reached(point, variable) for variable in nonbasic}
        rooms = {variable: self.price_room(variable, bounds[variable]) for variable in nonbasic}
        binding = {v - columns for v in nonbasic if v >= columns and bounds[v]}
        # By how much each price falls when a row's dual value rises by one.
        effects = [
            [
                (variable, value)
                for variable, value in (*point.model.entries(row), (columns + row, -1.0))
                if rooms.get(variable, (INF, INF)) != (INF, INF)
            ]
            for row in range(len(point.model.row_names))
        ]

        budget = Budget(RANGING_STEPS, monitor)
        for position, variable in enumerate(self.basic):
            # One row of the basis's inverse says both how this variable follows each right side,
            # and how each dual value follows this variable's cost.
            inverse_row = self.factors.solve({position: 1.0}, budget)
            room = point.room_below(variable), point.room_above(variable)
            for row in binding.intersection(inverse_row):
                ranges[columns + row].keep_within(inverse_row[row], *room)
            if variable < columns:
                for other, slope in price_slopes(inverse_row, effects, budget).items():
                    if slope:
                        ranges[variable].keep_within(slope, *rooms[other])
        for variable in nonbasic:
            if variable < columns:
                ranges[variable].keep_within(1.0, *rooms[variable])
        for row in range(len(effects)):
            limit_by_own_row(point, row, row in binding, ranges[columns + row])
        return Ranges(ranges[:columns], ranges[columns:])


def bound_reached(point: Point, variable: int) -> int:
    """-1 for a non-basic variable at its lower bound, 1 at its upper, 0 for one that is free."""
    below, above = point.room_below(variable), point.room_above(variable)
    if min(below, above) > TOLERANCE * point.sizes[variable]:
        return 0
    return -1 if below <= above else 1


def price_slopes(duals: Vector, effects: list[list[tuple[int, float]]], budget: Budget) -> Vector:
    slopes: Vector = {}
    for row, dual in duals.items():
        budget.spend(len(effects[row]))
        for variable, value in effects[row]:
            slopes[variable] = difference(slopes.get(variable, 0.0), dual * value)
    return slopes


def limit_by_own_row(point: Point, row: int, is_binding: bool, allowed: Range) -> None:
    """A right side may pass neither a slack row's left side, nor a ranged row's other side."""
    variable = point.columns + row
    width = point.upper[variable] - point.lower[variable]
    if not width:
        if not is_binding:
            allowed.keep_within(1.0, 0.0, 0.0)
        return
    room = width if is_binding else point.slack(row)
    allowed.keep_within(1.0, *((room, INF) if point.uses_upper_side(row) else (INF, room)))
