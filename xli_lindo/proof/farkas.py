"""The proof that linear rows and bounds contradict each other: a mix of them that says 0 <= -1.

The mixes that do so form a polyhedron, and each of its corners uses an irreducible set. So one LP
finds such a set, however large the model is.
"""

from array import array
from collections.abc import Collection
from enum import Enum
from math import fsum
from typing import NamedTuple

from xli_lindo.core.derived_models import with_rows_as
from xli_lindo.core.flat_model import INF, FlatModel
from xli_lindo.solvers import GREATEST_EFFORT, Solver, Status
from xli_lindo.solvers.monitor import SolveMonitor, Stopped

NOISE = 1e-9


class Part(Enum):
    ROW, LOWER, UPPER = range(3)


class Member(NamedTuple):
    part: Part
    number: int


class Inequality(NamedTuple):
    """terms <= side"""

    member: Member
    terms: dict[int, float]
    side: float


def members_of(model: FlatModel) -> list[Member]:
    rows = range(len(model.relations))
    return [
        *(Member(Part.ROW, row) for row in rows if model.row_limits(row) != (-INF, INF)),
        *(Member(Part.LOWER, j) for j, bound in enumerate(model.lower) if bound > -INF),
        *(Member(Part.UPPER, j) for j, bound in enumerate(model.upper) if bound < INF),
    ]


def inequalities_of(model: FlatModel, member: Member) -> list[Inequality]:
    part, number = member
    if part is Part.ROW:
        terms, (lower, upper) = model.terms(number), model.row_limits(number)
    else:
        terms = {number: 1.0}
        lower, upper = (
            (model.lower[number], INF) if part is Part.LOWER else (-INF, model.upper[number])
        )
    both = [(terms, upper), ({j: -value for j, value in terms.items()}, -lower)]
    return [Inequality(member, *one) for one in both if one[1] < INF]


def find_contradiction(
    model: FlatModel, members: Collection[Member], solver: Solver, monitor: SolveMonitor
) -> list[Member] | None:
    """An irreducible set of the members, with a checked proof. None if no proof was found."""
    inequalities = [one for member in members for one in inequalities_of(model, member)]
    for one in inequalities:
        if one.side == -INF or (not one.terms and one.side < -NOISE):
            return [one.member]
    if not any(one.side < 0 for one in inequalities):
        return None
    mixes = mix_model(inequalities)
    for effort in range(GREATEST_EFFORT + 1):
        monitor.check()
        claim = solver.solve(mixes, effort, monitor.poll)
        if claim.status is Status.STOPPED:
            raise Stopped
        if claim.status is Status.INFEASIBLE:
            return None
        weights = claim.values or []
        for least in (NOISE * max(weights, default=0.0), 0.0):
            mix = [(one, w) for one, w in zip(inequalities, weights, strict=False) if w > least]
            if is_proof(mix):
                return list(dict.fromkeys(one.member for one, _ in mix))
    return None


def mix_model(inequalities: list[Inequality]) -> FlatModel:
    weights = FlatModel()
    by_column: dict[int, dict[int, float]] = {}
    for place, one in enumerate(inequalities):
        weights.add_column("")
        for column, value in one.terms.items():
            by_column.setdefault(column, {})[place] = value
    weights.costs = array("d", [one.member.part is Part.ROW for one in inequalities])  # few rows
    sides = {place: one.side for place, one in enumerate(inequalities) if one.side}
    return with_rows_as(
        weights, [*((t, (0.0, 0.0)) for t in by_column.values()), (sides, (-1, -1))]
    )


def is_proof(mix: list[tuple[Inequality, float]]) -> bool:
    by_column: dict[int, list[float]] = {}
    for one, weight in mix:
        for column, value in one.terms.items():
            by_column.setdefault(column, []).append(weight * value)
    cancels = all(abs(fsum(p)) <= 1e-8 * sum(map(abs, p)) for p in by_column.values())
    sides = [weight * one.side for one, weight in mix]
    return cancels and fsum(sides) < -1e-12 * sum(map(abs, sides))
