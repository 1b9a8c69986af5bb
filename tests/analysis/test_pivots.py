"""Tableaus against exact fractions, and parametrics against fresh solves by HiGHS."""

import random
from fractions import Fraction
from itertools import pairwise

import pytest
from awkward_models import by_highs, limits_of
from random_lps import lps_that_are, rebuilt

from xli_lindo import dumps, solve


def exact_tableau(model, tableau, values):
    """Gauss-Jordan elimination on the model's rows, with the basis that the tableau names."""
    names = [variable.name for variable in model.variables]
    top = {v.name: Fraction(-v.cost if model.maximize else v.cost) for v in model.variables}
    rows, sides = [], []
    for number, row in enumerate(model.constraints, 2):
        lower, upper = limits_of(row)
        left = sum(value * values[name] for name, value in row.terms.items())
        is_upper = upper - left <= left - lower + 1e-9
        slack = f"ART {number}" if lower == upper else f"SLK {number}"
        rows.append(
            {
                **{n: Fraction(a) for n, a in row.terms.items()},
                slack: Fraction(1 if is_upper or lower == upper else -1),
            }
        )
        sides.append(upper if is_upper else lower)
    basis = [f"ART {n}" if name == "ART" else name for n, name in enumerate(tableau["basis"], 1)][
        1:
    ]
    for line, side in zip([top, *rows], [0, *sides], strict=True):
        resting = sum(
            line.get(name, 0) * round(values[name]) for name in names if name not in basis
        )
        line["side"] = Fraction(side) - resting
    solved = []
    for name in basis:
        pivot = rows.pop(next(at for at, line in enumerate(rows) if line.get(name)))
        pivot = {key: value / pivot[name] for key, value in pivot.items()}
        for line in (top, *solved, *rows):
            factor = line.get(name, 0)
            line.update({key: line.get(key, 0) - factor * value for key, value in pivot.items()})
        solved.append(pivot)
    return [[line.get(key, 0) for key in (*tableau["columns"], "side")] for line in (top, *solved)]


def test_tableau_is_the_inverse_basis_times_the_model(solver, trials):
    for model in lps_that_are("optimal", 2 * trials):
        solution = solve(model, solver=solver, tableau=True, timeout=60)
        tableau = solution.tableau
        expected = exact_tableau(model, tableau, solution.values)
        assert tableau["rows"] == [pytest.approx(line, abs=1e-8) for line in expected], dumps(model)
        for number, name in enumerate(tableau["basis"], 1):
            assert not name.startswith("SLK") or name == f"SLK {number}"


def optimum_with_side(model, row, start, side):
    rows = list(model.constraints)
    lower, upper = (side if limit == start else limit for limit in limits_of(rows[row]))
    if lower > upper:
        return "infeasible"
    sides = [(">=", lower), ("<=", upper)]
    rows[row : row + 1] = [(rows[row].terms, relation, limit) for relation, limit in sides]
    return by_highs(rebuilt(model, model.variables, rows))


def test_parametrics_follow_the_optimum(solver, trials):
    rng, pivots, dead_ends = random.Random(1), 0, 0
    for model in lps_that_are("optimal", 3 * trials):
        row, target = rng.randrange(len(model.constraints)), rng.randint(-30, 30)
        solution = solve(model, solver=solver, para=(row + 2, target), timeout=60)
        steps, shown = solution.parametrics["steps"], dumps(model) + str(solution)
        start = steps[0]["right_side"]
        assert start in limits_of(model.constraints[row]) and steps[-1]["right_side"] == target
        assert steps[0]["objective"] == pytest.approx(solution.objective, abs=1e-8)
        for before, after in pairwise(steps):
            low, high = before["right_side"], after["right_side"]
            assert (high - low) * (target - start) >= 0
            for side in (low + (high - low) / 50, (low + high) / 2, high):
                expected = "infeasible"
                if after["objective"] is not None:
                    slope = after["dual_price"] * (1 if model.maximize else -1)
                    expected = pytest.approx(before["objective"] + slope * (side - low), abs=1e-6)
                assert optimum_with_side(model, row, start, side) == expected, shown
            assert after["objective"] is None or after["objective"] == expected
        pivots += sum(step["out"] is not None for step in steps)
        dead_ends += steps[-1]["objective"] is None
    assert pivots > trials and dead_ends > trials / 5
