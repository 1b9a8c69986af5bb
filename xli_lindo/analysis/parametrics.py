"""Follow the optimum as one right side moves, by one dual simplex pivot at each break point.

Variables are numbered as in a Point: each row's left side is one more, so that Ax - r = 0.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import fsum

from xli_lindo.core.flat_model import INF
from xli_lindo.proof.lu_factors import Budget, Factors, Vector, difference
from xli_lindo.solvers.monitor import SolveMonitor

from .sensitivity import FACTORISATION_STEPS, Basis, bound_reached

NOISE = 1e-9
PIVOTS_BEFORE_BLAND = 20  # at one point; from then on the least number wins, which cannot cycle


@dataclass
class Step:
    """A line of the table. The first and the last have no pivot."""

    side: float
    price: float  # of the stretch that ends here, with LINDO's sign
    objective: float | None  # None if the model is infeasible
    leaving: int | None = None
    entering: int | None = None  # None at a pivot, too, if nothing can enter
    pivot_row: int | None = None


@dataclass
class Parametrics:
    row: int
    steps: list[Step]


class ParametricWalk:
    def __init__(self, basis: Basis, row: int, monitor: SolveMonitor) -> None:
        point = basis.point
        self.model, self.sense, self.row, self.monitor = point.model, point.sense, row, monitor
        self.moved = point.columns + row
        self.side = point.right_side(row)
        self.lower, self.upper = point.lower[:], point.upper[:]
        is_equation = self.lower[self.moved] == self.upper[self.moved]
        # -1 for the lower limit, 1 for the upper.
        self.moving = (-1, 1) if is_equation else (1 if point.uses_upper_side(row) else -1,)
        self.costs = [*self.model.costs, *[0.0] * len(basis.basic)]
        self.columns: list[Vector] = [{} for _ in point.values]
        self.rows = [
            {**self.model.terms(i), point.columns + i: -1.0} for i in range(len(basis.basic))
        ]
        for i, terms in enumerate(self.rows):
            for variable, value in terms.items():
                self.columns[variable][i] = value
        self.basic = basis.by_row()
        resting = set(range(len(point.values))).difference(self.basic)
        self.rests = {variable: bound_reached(point, variable) for variable in resting}
        self.values = point.values[:]
        self.factorise()

    def factorise(self) -> None:
        self.monitor.check()
        self.budget = Budget(2 * FACTORISATION_STEPS, self.monitor)
        places = {variable: place for place, variable in enumerate(self.basic)}
        by_rows = [{places[v]: a for v, a in terms.items() if v in places} for terms in self.rows]
        self.by_rows = Factors(by_rows, self.budget)
        self.by_columns = Factors([dict(self.columns[v]) for v in self.basic], self.budget)
        costs = {place: self.costs[v] for place, v in enumerate(self.basic) if self.costs[v]}
        self.duals = self.by_columns.solve(costs, self.budget)

    def move_to(self, side: float) -> None:
        """Work the values out afresh, so that no error builds up."""
        self.side = side
        for limit in self.moving:
            (self.upper if limit > 0 else self.lower)[self.moved] = side
        rest: Vector = {}
        for variable, limit in self.rests.items():
            if limit:
                self.values[variable] = (self.upper if limit > 0 else self.lower)[variable]
            if value := self.values[variable]:
                for row, factor in self.columns[variable].items():
                    rest[row] = difference(rest.get(row, 0.0), factor * value)
        solved = self.by_rows.solve(rest, self.budget)
        for place, variable in enumerate(self.basic):
            self.values[variable] = solved.get(place, 0.0)

    def is_binding(self) -> bool:
        return self.moved in self.rests and (
            len(self.moving) > 1 or self.rests[self.moved] in self.moving
        )

    def step(self, *pivot: int | None) -> Step:
        terms = [*map(float.__mul__, self.costs, self.values), self.model.objective_constant]
        objective = fsum(terms) if abs(fsum(terms)) > 1e-11 * sum(map(abs, terms)) else 0.0
        price = -self.sense * self.duals.get(self.row, 0.0) if self.is_binding() else 0.0
        return Step(self.side + 0.0, price + 0.0, objective, *pivot)

    def towards(self, target: float) -> Iterator[Step]:
        direction = 1 if target > self.side else -1
        self.move_to(self.side)
        yield self.step()
        stalled = 0
        while self.side != target:
            left = abs(target - self.side)
            distance, place, limit = self.first_block(direction, stalled > PIVOTS_BEFORE_BLAND)
            noise = NOISE * (1 + abs(self.side) + min(distance, left))
            if distance > left + noise or (left <= noise < distance):
                self.move_to(target)
                yield self.step()
                return
            stalled = stalled + 1 if distance <= noise else 0
            reached = difference(self.side, -direction * distance)
            self.move_to(target if distance >= left - noise else self.side if stalled else reached)
            if place is None:  # a ranged row's one side has met the other
                entering, leaving, place = None, self.moved, self.row
            else:
                leaving = self.basic[place]
                entering = self.entering(place, limit, stalled > PIVOTS_BEFORE_BLAND)
            yield self.step(leaving, entering, place)
            if entering is None:
                if self.side != target:
                    yield Step(target, -direction * INF, None)
                return
            self.basic[place], self.rests[leaving] = entering, limit
            del self.rests[entering]
            self.factorise()
            self.move_to(self.side)

    def first_block(self, direction: int, by_number: bool) -> tuple[float, int | None, int]:
        """How far the side can move, the place of the variable that stops it, and its limit."""
        if self.is_binding():
            slopes = self.by_rows.solve({self.row: float(direction)}, self.budget)
        elif self.moved not in self.rests and -direction in self.moving:
            slopes = {self.basic.index(self.moved): float(-direction)}  # relative to its limit
        else:
            slopes = {}
        least = 1e-11 * max(map(abs, slopes.values()), default=0.0)
        blocks = []
        for place, slope in slopes.items():
            variable = self.basic[place]
            limit = (self.upper if slope > 0 else self.lower)[variable]
            if abs(slope) > least and abs(limit) < INF:
                distance = max(0.0, difference(limit, self.values[variable]) / slope)
                blocks.append((distance, place, 1 if slope > 0 else -1))
        width = (
            self.upper[self.moved] - self.lower[self.moved] if self.moving == (-direction,) else INF
        )
        nearest = min((block[0] for block in blocks), default=INF)
        if width < nearest or not blocks:
            return width, None, 0
        tied = [block for block in blocks if block[0] <= nearest + 1e-11 * (1 + nearest)]
        return min(tied, key=lambda b: self.basic[b[1]] if by_number else -abs(slopes[b[1]]))

    def entering(self, place: int, limit: int, by_number: bool) -> int | None:
        """The variable that can keep the leaving one within its limit at the least cost."""
        effects: Vector = {}  # by how much the leaving variable falls if another rises by one
        for row, factor in self.by_columns.solve({place: 1.0}, self.budget).items():
            for variable, value in self.rows[row].items():
                if variable in self.rests and self.lower[variable] < self.upper[variable]:
                    effects[variable] = difference(effects.get(variable, 0.0), -factor * value)
        least = NOISE * min(1.0, max(map(abs, effects.values()), default=0.0))
        ratios = {}
        for variable, effect in effects.items():
            move = 1 if effect * limit > 0 else -1
            if abs(effect) > max(least, 1e-13) and self.rests[variable] != move:
                paid = fsum(self.duals.get(i, 0.0) * a for i, a in self.columns[variable].items())
                price = self.sense * move * difference(self.costs[variable], paid)
                ratios[variable] = max(0.0, price) / abs(effect)
        best = min(ratios.values(), default=0.0)
        tied = [
            variable for variable, ratio in ratios.items() if ratio <= best + 1e-11 * (1 + best)
        ]
        return min(tied, key=lambda v: v if by_number else -abs(effects[v]), default=None)
