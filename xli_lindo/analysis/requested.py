"""Solve a model, and add what was asked for to its outcome."""

from collections.abc import Callable
from functools import partial

from xli_lindo.core.flat_model import INF, FlatModel
from xli_lindo.core.lookup import Index, find_row
from xli_lindo.core.options import Options
from xli_lindo.proof.lu_factors import Singular, TooMuchWork
from xli_lindo.solvers import Claim, Solver
from xli_lindo.solvers.monitor import SolveMonitor, Stopped

from .conflict import add_conflict
from .outcome import find_outcome
from .parametrics import Parametrics, ParametricWalk
from .result import Outcome, Result
from .sensitivity import Basis
from .tableau import MOST_COLUMNS, MOST_ROWS, is_readable, tableau_of

PARAMETRICS_SECONDS = 60.0
TOO_LARGE = "the model is too large to work them out"


class Lacking(Exception):
    """Why an addition to the report cannot be given."""


def solve_and_analyse(
    model: FlatModel,
    solver: Solver,
    monitor: SolveMonitor,
    options: Options,
    given: Claim | None = None,
) -> Result:
    if options.para:
        para_row(model, options.para)  # an unknown row is refused before the solve
    result = find_outcome(model, solver, monitor, given)
    add_analyses(result, solver, monitor, options)
    return result


def add_analyses(
    result: Result,
    solver: Solver,
    monitor: SolveMonitor,
    options: Options,
    with_conflict: bool = True,
) -> None:
    monitor.best = monitor.bound = None
    if result.outcome is Outcome.INFEASIBLE and with_conflict:
        add_conflict(result, solver, monitor)
    if options.tableau:
        attempt(add_tableau, "the tableau", result, monitor)
    if options.para:
        attempt(
            partial(add_parametrics, para_row(result.model, options.para), options.para[1]),
            "the parametrics",
            result,
            monitor,
        )
    if options.ranges and result.outcome is Outcome.OPTIMAL and not result.is_integer:
        attempt(add_ranges, "ranges", result, monitor)


def para_row(model: FlatModel, para: tuple[str | int, float]) -> int:
    return find_row(Index(model.row_names, "row"), para[0])


def attempt(
    add: Callable[[Result, SolveMonitor], None], what: str, result: Result, monitor: SolveMonitor
) -> None:
    try:
        add(result, monitor)
        return
    except Lacking as lacking:
        reason = str(lacking)
    except TooMuchWork:
        reason = TOO_LARGE
    except Singular:
        reason = "the numbers are too inexact to go on"
    except Stopped:
        reason = f"{monitor.cause()} came first"
    result.remarks.append(f"This report lacks {what}: {reason}.")


def basis_of(result: Result, monitor: SolveMonitor) -> Basis:
    if result.is_integer:
        raise Lacking("an integer model has no final basis; '-- -noint' gives its relaxation")
    if result.outcome is not Outcome.OPTIMAL:
        raise Lacking("there is no optimum to start from")
    if not result.basis:
        monitor.check()
        raise Lacking(f"{TOO_LARGE}, or the solver's final basis does not fit these values")
    return result.basis


def add_ranges(result: Result, monitor: SolveMonitor) -> None:
    result.ranges = basis_of(result, monitor).ranges(monitor)


def add_tableau(result: Result, monitor: SolveMonitor) -> None:
    basis = basis_of(result, monitor)
    if not is_readable(basis.point):
        raise Lacking(
            f"it is too large to read with more than {MOST_ROWS} rows or {MOST_COLUMNS} variables"
        )
    result.tableau = tableau_of(basis, monitor)


def add_parametrics(row: int, target: float, result: Result, monitor: SolveMonitor) -> None:
    basis = basis_of(result, monitor)
    if abs(basis.point.right_side(row)) == INF:
        raise Lacking("that row's right side is infinite")
    steps = []
    try:
        with monitor.at_most(PARAMETRICS_SECONDS):
            for step in ParametricWalk(basis, row, monitor).towards(target):
                steps.append(step)
                result.parametrics = Parametrics(row, steps)
    except (Stopped, Singular, TooMuchWork) as error:
        if not steps:
            raise
        cause = monitor.cause() if isinstance(error, Stopped) else "the arithmetic"
        result.remarks.append(f"The parametrics end short of the target, because of {cause}.")
