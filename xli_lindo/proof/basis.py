"""A simplex basis, factorised, with the values and prices that follow from it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from .budget import Budget, steps_for
from .lu_factors import Factors, Singular
from .program import LinearProgram, Number, Vector, difference, is_finite, nearest


class Basis:
    """`basic` has a variable for each place. Any other rests at its value in `resting`."""

    def __init__(
        self, program: LinearProgram, basic: list[int], resting: Vector, budget: Budget
    ) -> None:
        self.program, self.basic, self.resting, self.budget = program, basic, resting, budget
        self.factors = Factors([dict(program.by_variable[variable]) for variable in basic], budget)

    @classmethod
    def near(
        cls,
        program: LinearProgram,
        basic: Sequence[int] | None,
        values: Sequence[float] | None,
        budget: Budget,
    ) -> Basis:
        """Return a valid basis that is as near as it can be to a solver's, whatever that is."""
        variables = range(len(program.lower))
        slacks = variables[program.columns :]
        chosen = list(dict.fromkeys(v for v in basic or () if v in variables))
        if len(chosen) != len(slacks):
            chosen = list(slacks)
        hints = (
            list(values) if values and len(values) == program.columns else [0.0] * program.columns
        )

        def resting_value(variable: int) -> Number:
            low, high = program.limits(variable)
            if not is_finite(low) or not is_finite(high) or low == high:
                return low if is_finite(low) else high if is_finite(high) else 0
            terms = (
                program.rows[variable - program.columns] if variable in slacks else {variable: 1}
            )
            hint = sum(nearest(entry) * hints[column] for column, entry in terms.items())
            return high if 2 * hint > low + high else low

        while True:
            resting = {v: resting_value(v) for v in sorted(set(variables).difference(chosen))}
            try:
                return cls(program, chosen, resting, budget)
            except Singular as singular:
                for place, row in zip(singular.dependent, singular.uncovered, strict=True):
                    chosen[place] = slacks[row]

    def with_budget(self, budget: Budget) -> Basis:
        return self.derived(self.program, self.resting, budget, ("values", "prices"))

    def moved(self, program: LinearProgram, resting: Vector) -> Basis:
        """Return the same basis under other limits, with no new factorisation."""
        return self.derived(program, self.resting | resting, self.budget, ("prices",))

    def derived(
        self, program: LinearProgram, resting: Vector, budget: Budget, kept: Sequence[str]
    ) -> Basis:
        result = object.__new__(Basis)
        vars(result).update({name: vars(self)[name] for name in kept if name in vars(self)})
        result.program, result.resting, result.budget = program, resting, budget
        result.basic, result.factors = self.basic, self.factors
        return result

    def pivoted(self, place: int, entering: int, rest: Number) -> Basis:
        """Return the basis in which `entering` has this place, and its holder rests at `rest`."""
        basic, resting = self.basic[:], self.resting | {self.basic[place]: rest}
        basic[place] = entering
        del resting[entering]
        return Basis(self.program, basic, resting, self.budget)

    @cached_property
    def values(self) -> list[Number]:
        values: list[Number] = [0] * len(self.program.lower)
        side: Vector = {}
        for variable, value in self.resting.items():
            if value:
                values[variable] = value
                entries = self.program.by_variable[variable]
                self.budget.spend(len(entries) * steps_for(value))
                for row, entry in entries.items():
                    side[row] = difference(side.get(row, 0), entry * value)
        for place, value in self.factors.solve(side, self.budget).items():
            values[self.basic[place]] = value
        return values

    @cached_property
    def prices(self) -> Vector:
        """The reduced costs that are not zero. That of a row's variable is its dual value."""
        return self.prices_for({j: cost for j, cost in enumerate(self.program.costs) if cost})

    def prices_for(self, costs: Vector) -> Vector:
        paid = self.combination(
            {place: costs[v] for place, v in enumerate(self.basic) if v in costs}
        )
        prices = (
            (v, difference(costs.get(v, 0), paid.get(v, 0)))
            for v in costs | paid
            if v in self.resting
        )
        return {variable: price for variable, price in prices if price}

    def combination(self, weights: Vector) -> Vector:
        """Return a weighted sum of the tableau's rows, which are given by place."""
        return self.sum_of_rows(self.factors.solve_transposed(weights, self.budget))

    def sum_of_rows(self, weights: Vector) -> Vector:
        entries = sum(len(self.program.rows[row]) + 1 for row in weights)
        dearest = max(map(steps_for, weights.values()), default=0)
        self.budget.spend(entries + dearest * min(entries, len(self.program.lower)))
        return self.program.combination(weights)

    def tableau_column(self, variable: int) -> Vector:
        """By place: how much each basic variable falls when this one rises by one."""
        return self.factors.solve(self.program.by_variable[variable], self.budget)

    def may_move(self, variable: int, direction: Number) -> bool:
        """Whether a resting variable can rise, or with a negative direction fall."""
        limit = (self.program.upper if direction > 0 else self.program.lower)[variable]
        return self.resting[variable] != limit

    def tied(self) -> list[int]:
        """Return the resting variables that have room to move, and no price for it."""
        lower, upper = self.program.lower, self.program.upper
        return [v for v in self.resting if v not in self.prices and lower[v] != upper[v]]

    def by_row(self) -> list[int]:
        """Return the places, in the order of their pivots' rows. A slack is then in its own row."""
        return [self.factors.places[self.factors.solved_at[row]] for row in range(len(self.basic))]
