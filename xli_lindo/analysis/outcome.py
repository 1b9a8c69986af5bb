"""From a model to an outcome that has been checked."""

from contextlib import suppress
from itertools import compress

from xli_lindo.core import derived_models
from xli_lindo.core.flat_model import FlatModel
from xli_lindo.core.integrality import common_unit
from xli_lindo.proof.linear import Answer, solve_linear
from xli_lindo.proof.lu_factors import TooMuchWork
from xli_lindo.proof.point import Point
from xli_lindo.proof.ray import find_ray
from xli_lindo.proof.search import NO_RAY, Search, Unbounded
from xli_lindo.solvers import GREATEST_EFFORT, Claim, Solver, Status
from xli_lindo.solvers.monitor import SolveMonitor, Stopped

from .result import Outcome, Result, sentence
from .sensitivity import Basis

# A search this short is repeated even if there is no known reason to doubt it.
FEW_STEPS = 20_000
MOST_UNITS = 1e10

NOT_AS_CLAIMED = "the solver's answer does not fit the model"
LAST_DIGITS = (
    "The objective has so many digits that a solution which is better only in the last of them "
    "may have been missed."
)
NO_PRICES = "This report lacks reduced costs and dual prices: none were found that fit its values."


def find_outcome(
    model: FlatModel, solver: Solver, monitor: SolveMonitor, given: Claim | None
) -> Result:
    """`given` is the claim of a solve that the user has steered. It is kept if it holds."""
    result = Result(Outcome.STOPPED, model, is_integer=any(model.integer))
    try:
        (solve_integer if result.is_integer else solve_continuous)(result, solver, monitor, given)
    except Stopped:
        result.outcome = Outcome.STOPPED
        if monitor.poll():
            result.remarks.append(sentence(f"{monitor.cause()} ended the solve"))
    return result


def leave_unproven(result: Result, doubt: str) -> None:
    result.outcome = Outcome.UNPROVEN
    result.remarks.append(sentence(doubt))


def solve_integer(
    result: Result, solver: Solver, monitor: SolveMonitor, given: Claim | None
) -> None:
    search = Search(result.model, solver, monitor)
    try:
        if given and given.values is not None:
            search.offer(given.values)
        if given and given.status is Status.STOPPED:
            raise Stopped
        if given and is_enough(given, search):
            search.doubt = given.doubt or ("" if holds(given, search) else NOT_AS_CLAIMED)
        else:
            search.run()
    except Unbounded as found:
        settle_unbounded(result, found.ray, solver, monitor)
        return
    finally:
        result.steps = given.steps if given else search.steps
        result.point = None if result.ray else search.best
    if search.doubt:
        leave_unproven(result, search.doubt)
    elif search.best:
        result.outcome = Outcome.OPTIMAL
        result.prices = prices_with_integers_fixed(search.best, search.duals)
        if result.prices is None:
            result.remarks.append(NO_PRICES)
        if has_too_many_digits(search.best):
            result.remarks.append(LAST_DIGITS)
    else:
        result.outcome = Outcome.INFEASIBLE


def has_too_many_digits(point: Point) -> bool:
    """Whole costs promise an exact optimum, which no solver's tolerances give at this size."""
    costs = point.model.costs
    are_whole = all(compress(point.model.integer, costs)) and all(map(float.is_integer, costs))
    return are_whole and point.objective_size > MOST_UNITS * common_unit(costs)


def holds(claim: Claim, search: Search) -> bool:
    if claim.status is Status.OPTIMAL:
        best = search.best
        return best is not None and abs(best.objective - claim.objective) <= search.noise(best)
    return claim.status is Status.INFEASIBLE


def is_enough(claim: Claim, search: Search) -> bool:
    return claim.is_final or (not claim.doubt and claim.steps > FEW_STEPS and holds(claim, search))


def prices_with_integers_fixed(point: Point, duals: list[float] | None) -> list[float] | None:
    model, values = point.model, point.values[: point.columns]
    held = {j: (value, value) for j, value in enumerate(values) if model.integer[j]}
    if duals is None:
        return None
    return Point(derived_models.with_bounds(model, held), values).proven_prices(duals)


def settle_unbounded(
    result: Result, ray: dict[int, float], solver: Solver, monitor: SolveMonitor
) -> None:
    """A ray helps only if there is a solution to start from."""
    feasibility = find_outcome(derived_models.without_costs(result.model), solver, monitor, None)
    if feasibility.point:
        result.outcome, result.ray = Outcome.UNBOUNDED, ray
        return
    result.outcome = feasibility.outcome
    result.remarks += feasibility.remarks
    if result.outcome is not Outcome.INFEASIBLE:
        result.remarks.append("If the model has any solution, it is unbounded.")


def solve_continuous(
    result: Result, solver: Solver, monitor: SolveMonitor, given: Claim | None
) -> None:
    model = result.model
    if given:
        result.steps = given.steps
        if given.values is not None and (point := Point(model, given.values)).is_feasible():
            result.point = point
        if given.status is Status.STOPPED:
            raise Stopped
        if given.status is Status.OPTIMAL and take_basis(result, given.basic, monitor):
            return
    for effort in range(GREATEST_EFFORT + 1):
        answer = solve_linear(model, solver, monitor, effort)
        result.steps = given.steps if given else answer.steps
        if answer.status is Status.INFEASIBLE and not effort and any(model.costs):
            second = solve_linear(model, solver, monitor, 1)  # scaled in another way
            answer = second if second.point else answer
        if answer.status is not Status.UNBOUNDED:
            take_answer(result, answer, monitor)
            return
        if ray := find_ray(model, solver, monitor):
            result.point = None
            settle_unbounded(result, ray, solver, monitor)
            return
    leave_unproven(result, NO_RAY)


def take_answer(result: Result, answer: Answer, monitor: SolveMonitor) -> None:
    result.point = answer.point or result.point
    if answer.status is Status.STOPPED:
        raise Stopped
    if answer.status is Status.OPTIMAL:
        result.outcome, result.prices = Outcome.OPTIMAL, answer.prices
        with suppress(Stopped):
            take_basis(result, answer.basic, monitor)
    elif result.point:
        leave_unproven(result, answer.doubt or NOT_AS_CLAIMED)
    elif answer.status is Status.INFEASIBLE:
        result.outcome = Outcome.INFEASIBLE
    else:
        result.outcome = Outcome.FAILED
        result.remarks.append(sentence(answer.doubt))


def take_basis(result: Result, basic: list[int] | None, monitor: SolveMonitor) -> bool:
    """Whether these basic variables prove the result's point optimal."""
    if result.point and basic is not None:
        with suppress(TooMuchWork):
            result.basis = Basis.optimal_at(result.point, basic, monitor)
    if result.basis:
        result.outcome, result.prices = Outcome.OPTIMAL, result.basis.prices
    return bool(result.basis)
