"""Solve an LP, and accept an optimum only with prices that prove it."""

from dataclasses import dataclass

from xli_lindo.core.derived_models import is_plainly_infeasible
from xli_lindo.core.flat_model import FlatModel
from xli_lindo.solvers import GREATEST_EFFORT, Claim, Solver, Status
from xli_lindo.solvers.monitor import SolveMonitor

from .point import Point

NO_PROOF = "no prices were found that prove these values optimal, so they may be inaccurate"
NO_FIT = "the solver's values do not meet the constraints"


@dataclass
class Answer:
    """A point here is feasible, and with the status OPTIMAL it is proved to be optimal."""

    status: Status
    steps: int = 0
    point: Point | None = None
    prices: list[float] | None = None
    basic: list[int] | None = None
    doubt: str = ""


def solve_linear(
    model: FlatModel, solver: Solver, monitor: SolveMonitor, first_effort: int = 0
) -> Answer:
    if is_plainly_infeasible(model):
        return Answer(Status.INFEASIBLE)
    if not model.costs:
        point = Point(model, [])
        rows = range(len(model.relations))
        return Answer(Status.OPTIMAL, 0, point, [0.0] * len(rows), list(rows))
    answer = Answer(Status.FAILED)
    for effort in range(first_effort, GREATEST_EFFORT + 1):
        if monitor.poll():
            return Answer(Status.STOPPED, answer.steps, answer.point)
        attempt = checked(model, solver.solve(model, effort, monitor.poll))
        # A feasible point from an earlier attempt refutes a claim that there is none.
        if answer.point and attempt.status is Status.INFEASIBLE:
            continue
        if attempt.status is not Status.FAILED:
            return attempt
        if attempt.point or not answer.point:
            answer = attempt
    return answer


def checked(model: FlatModel, claim: Claim) -> Answer:
    answer = Answer(claim.status, claim.steps, basic=claim.basic, doubt=claim.doubt)
    if claim.values is not None and (point := Point(model, claim.values)).is_feasible():
        answer.point = point
    if claim.status is Status.OPTIMAL:
        if answer.point and claim.duals is not None:
            answer.prices = answer.point.proven_prices(claim.duals)
        if answer.prices is None:
            answer.status, answer.doubt = Status.FAILED, NO_PROOF if answer.point else NO_FIT
    return answer
