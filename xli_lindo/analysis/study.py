"""Solve a model, and add what was asked for to its outcome."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from ..flat import INF, FlatModel
from ..solvers import Claim, Solver
from .conflict import add_conflict
from .factors import Singular, TooMuchWork
from .parametrics import Parametrics, Walk
from .result import Outcome, Result
from .sensitivity import Basis
from .solving import find_outcome
from .tableau import MOST_COLUMNS, MOST_ROWS, is_readable, tableau_of
from .watch import Stopped, Watch

PARAMETRICS_SECONDS = 60.0
TOO_LARGE = "the model is too large to work them out"


@dataclass
class Wishes:
    ranges: bool = True
    tableau: bool = False
    para: tuple[int, float] | None = None  # a row, and the right side to take it to
    conflict: bool = True


class Lacking(Exception):
    """Why an addition to the report cannot be given."""


def study(
    model: FlatModel, solver: Solver, watch: Watch, wishes: Wishes, given: Claim | None = None
) -> Result:
    result = find_outcome(model, solver, watch, given)
    extend(result, solver, watch, wishes)
    return result


def extend(result: Result, solver: Solver, watch: Watch, wishes: Wishes) -> None:
    watch.best = watch.bound = None
    if result.outcome is Outcome.INFEASIBLE and wishes.conflict:
        add_conflict(result, solver, watch)
    if wishes.tableau:
        attempt(add_tableau, "the tableau", result, watch)
    if wishes.para:
        attempt(partial(add_parametrics, *wishes.para), "the parametrics", result, watch)
    if wishes.ranges and result.outcome is Outcome.OPTIMAL and not result.is_integer:
        attempt(add_ranges, "ranges", result, watch)


def attempt(add: Callable[[Result, Watch], None], what: str, result: Result, watch: Watch) -> None:
    try:
        add(result, watch)
        return
    except Lacking as lacking:
        reason = str(lacking)
    except TooMuchWork:
        reason = TOO_LARGE
    except Singular:
        reason = "the numbers are too inexact to go on"
    except Stopped:
        reason = f"{watch.cause()} came first"
    result.remarks.append(f"This report lacks {what}: {reason}.")


def basis_of(result: Result, watch: Watch) -> Basis:
    if result.is_integer:
        raise Lacking("an integer model has no final basis; '-- -noint' gives its relaxation")
    if result.outcome is not Outcome.OPTIMAL:
        raise Lacking("there is no optimum to start from")
    if not result.basis:
        watch.check()
        raise Lacking(f"{TOO_LARGE}, or the solver's final basis does not fit these values")
    return result.basis


def add_ranges(result: Result, watch: Watch) -> None:
    result.ranges = basis_of(result, watch).ranges(watch)


def add_tableau(result: Result, watch: Watch) -> None:
    basis = basis_of(result, watch)
    if not is_readable(basis.point):
        raise Lacking(
            f"it is too large to read with more than {MOST_ROWS} rows or {MOST_COLUMNS} variables"
        )
    result.tableau = tableau_of(basis, watch)


def add_parametrics(row: int, target: float, result: Result, watch: Watch) -> None:
    basis = basis_of(result, watch)
    if abs(basis.point.right_side(row)) == INF:
        raise Lacking("that row's right side is infinite")
    steps = []
    try:
        with watch.at_most(PARAMETRICS_SECONDS):
            for step in Walk(basis, row, watch).towards(target):
                steps.append(step)
                result.parametrics = Parametrics(row, steps)
    except (Stopped, Singular, TooMuchWork) as error:
        if not steps:
            raise
        cause = watch.cause() if isinstance(error, Stopped) else "the arithmetic"
        result.remarks.append(f"The parametrics end short of the target, because of {cause}.")
