"""Gather a Solution from an lprec, using only calls that leave it as it is."""

from __future__ import annotations

from copy import copy

from ..model import Model
from ..report.factors import TooMuchWork
from ..report.point import Point
from ..report.sensitivity import Basis
from ..report.solution import Outcome, Solution
from .host import NOT_RUN, Host, check, text_of

OPTIMAL, INFEASIBLE, UNBOUNDED, PRESOLVED = 0, 2, 3, 9
OUTCOMES = {
    NOT_RUN: Outcome.NOT_SOLVED,
    INFEASIBLE: Outcome.INFEASIBLE,
    UNBOUNDED: Outcome.UNBOUNDED,
    **dict.fromkeys([1, 6, 7, 8, 10, 11, 12, 13, 14], Outcome.STOPPED),
}
USUAL_GAP = 1e-9
COPY_SECONDS = 120

REDUCED = (
    "Presolve removed rows or columns, so this report lacks reduced costs, slacks, dual prices "
    "and ranges. Solve without presolve to get them."
)
PRESOLVE_WAS_ON = "Presolve was on. Prices and ranges are those of the model as it left it."
NO_PRICES = (
    "This report lacks reduced costs, dual prices and ranges: no prices were found that prove "
    "these values optimal, so they may be inaccurate."
)
NO_RANGES = "This report lacks ranges: {}."
GAP = "The solver was allowed a gap, so a better integer solution may exist within it."


class NotOptimal(Exception):
    """A copy of the model has a better solution than the one that lp_solve holds."""


def solution_of(host: Host, with_ranges: bool) -> Solution:
    status, steps = host.call("get_status"), host.call("get_total_iter")
    if status not in (OPTIMAL, PRESOLVED):
        return Solution(OUTCOMES.get(status, Outcome.FAILED), steps, status=status)
    model, special = host.snapshot()
    restore_default_labels(host, model)
    is_reduced = host.is_reduced()
    names, values = values_before_presolve(host) if is_reduced else values_now(host, model)
    objective = host.call("get_objective")
    # lp_solve calls a model optimal where a variable in no row runs to its "infinity".
    if max(map(abs, values), default=0) >= host.call("get_infinite") / 2:
        return Solution(Outcome.UNBOUNDED, steps)

    held = {column for column, integer in enumerate(model.integer) if integer} | special.keys()
    solution = Solution(Outcome.OPTIMAL, steps, objective, model.objective_name, names, values)
    solution.is_integer = bool(held)
    if held and max(host.call("get_mip_gap", absolute) for absolute in (0, 1)) > USUAL_GAP:
        solution.remarks.append(GAP)
    if is_reduced:
        solution.remarks.append(REDUCED)
        return solution

    # lp_solve keeps its status when the model changes, and when its depth limit cuts a search.
    point = Point(model, values)
    if not point.is_feasible(special.keys(), host.call("get_epsint")):
        return Solution(Outcome.OUTDATED, steps)
    if not point.has_objective(objective):
        return Solution(Outcome.OUTDATED, steps)
    if held:
        point = Point(with_columns_held(model, held, values), values)
    solution.point = point
    if host.is_presolved():
        solution.remarks.append(PRESOLVE_WAS_ON)
    try:
        add_sensitivity(host, solution, point, with_ranges and not held)
    except NotOptimal:
        return Solution(Outcome.OUTDATED, steps)
    return solution


def restore_default_labels(host: Host, model: Model) -> None:
    """A row that its author called R1 is not an unnamed one."""
    for row, name in enumerate(model.row_names):
        default = f"R{row + 1}"
        if not name and host.call("get_nameindex", default.encode(), True) == row + 1:
            model.row_names[row] = default


def values_now(host: Host, model: Model) -> tuple[list[str], list[float]]:
    values = host.ffi.new("double[]", len(model.column_names))
    if not host.call("get_variables", values):
        return model.column_names, [float("nan")] * len(values)
    return model.column_names, list(values)


def values_before_presolve(host: Host) -> tuple[list[str], list[float]]:
    rows, columns = host.call("get_Norig_rows"), range(1, host.call("get_Norig_columns") + 1)
    names = [text_of(host.ffi.string(host.call("get_origcol_name", j))) for j in columns]
    return names, [host.call("get_var_primalresult", rows + j) for j in columns]


def with_columns_held(model: Model, held: set[int], values: list[float]) -> Model:
    """The LP that remains when the discrete choices are fixed as they came out."""
    remaining = copy(model)
    remaining.lower, remaining.upper = model.lower[:], model.upper[:]
    remaining.integer = bytearray(len(values))
    for column in held:
        remaining.lower[column] = remaining.upper[column] = values[column]
    return remaining


def basic_variables(host: Host) -> list[int] | None:
    """Numbered as in a Point: the columns, then the rows."""
    rows, columns = host.call("get_Nrows"), host.call("get_Ncolumns")
    basis = host.ffi.new("int[]", rows + 1)
    if not host.call("get_basis", basis, False):
        return None
    numbers = [abs(number) - 1 for number in basis[1 : rows + 1]]
    return [columns + number if number < rows else number - rows for number in numbers]


def add_sensitivity(host: Host, solution: Solution, point: Point, with_ranges: bool) -> None:
    lack = "lp_solve's final basis does not fit these values"
    basic = None if solution.is_integer else basic_variables(host)
    try:
        if basic is not None and (basis := Basis.optimal_at(point, basic)):
            solution.prices = basis.prices
            if with_ranges:
                solution.ranges = basis.ranges()
            return
    except TooMuchWork:
        lack = "the model is too large to work them out"
    if solution.prices is None:
        solution.prices = prices_from_copy(host, point, warm=basic is not None)
    if solution.prices is None:
        solution.remarks.append(NO_PRICES)
    elif with_ranges:
        solution.remarks.append(NO_RANGES.format(lack))


def prices_from_copy(host: Host, point: Point, warm: bool) -> list[float] | None:
    rows, columns = len(point.model.row_names), len(point.model.column_names)
    if not rows:
        if (prices := point.proven_prices([])) is None:
            raise NotOptimal
        return prices
    duals, null = host.ffi.new("double **"), host.ffi.NULL
    lp = host.lib.call_make_lp(host.lp, 0, 0)
    check(bool(lp), "make a copy of the model")
    twin = Host(host.ffi, host.lib, lp)
    try:
        twin.call("set_verbose", 0)
        twin.call("set_timeout", COPY_SECONDS)
        twin.load_numbers(point.model)
        basis = host.ffi.new("int[]", 1 + rows + columns)
        if warm and host.call("get_basis", basis, True):
            twin.call("set_basis", basis, True)
        status = twin.call("solve")
        if status == OPTIMAL and twin.call("get_ptr_sensitivity_rhs", duals, null, null):
            prices = point.proven_prices(list(duals[0][0:rows]))
            if prices is None and not point.has_objective(twin.call("get_objective")):
                raise NotOptimal
            return prices
        if status == UNBOUNDED:
            raise NotOptimal
        return None
    finally:
        twin.call("delete_lp")
