"""Gather a Solution from an lprec, using only calls that leave it as it is."""

from __future__ import annotations

from copy import copy

from ..analysis.point import Point
from ..analysis.result import Outcome, Solution
from ..flat import FlatModel
from ..lprec.host import PRESOLVE_REDUCTIONS, Host, text_of
from ..lprec.status import INFEASIBLE, NOT_RUN, OPTIMAL, PRESOLVED, STOPPED, UNBOUNDED
from .pricing import NotOptimal, add_sensitivity

OUTCOMES = {
    NOT_RUN: Outcome.NOT_SOLVED,
    INFEASIBLE: Outcome.INFEASIBLE,
    UNBOUNDED: Outcome.UNBOUNDED,
    **dict.fromkeys(STOPPED, Outcome.STOPPED),
}
PLAIN_PRESOLVE = 1 | 2 | 4  # rows, columns, dependent rows
USUAL_GAP = 1e-9

REDUCED = (
    "Presolve removed rows or columns, so this report lacks {}reduced costs, slacks, dual prices "
    "and ranges, and its values could not be checked against what was removed. Solve without "
    "presolve for a whole report."
)
PRESOLVE_WAS_ON = "Presolve was on. Prices and ranges are those of the model as it left it."
GAP = "The solver was allowed a gap, so a better integer solution may exist within it."


def solution_of(host: Host, with_ranges: bool) -> Solution:
    status, steps = host.call("get_status"), host.call("get_total_iter")
    if status in OUTCOMES:
        return Solution(OUTCOMES[status], steps, status=status)
    model, special = host.snapshot()
    # lp_solve takes crossed bounds for a numerical failure.
    if any(model.lower[j] > upper and j not in special for j, upper in enumerate(model.upper)):
        return Solution(Outcome.INFEASIBLE, steps)
    if status not in (OPTIMAL, PRESOLVED):
        return Solution(Outcome.FAILED, steps, status=status)
    restore_default_labels(host, model)
    values, objective = values_of(host), host.call("get_objective")
    is_reduced = host.is_reduced()
    listed = every_variable(host) if is_reduced and is_plain_presolve(host) else None
    names, shown = listed or (model.column_names, values)
    # lp_solve calls a model optimal where a variable in no row runs to its "infinity".
    if max(map(abs, [objective, *shown])) >= host.call("get_infinite") / 2:
        return Solution(Outcome.UNBOUNDED, steps)

    held = {column for column, integer in enumerate(model.integer) if integer} | special.keys()
    solution = Solution(Outcome.OPTIMAL, steps, objective, model.objective_name, names, shown)
    solution.is_integer = bool(held)
    if held and max(host.call("get_mip_gap", absolute) for absolute in (0, 1)) > USUAL_GAP:
        solution.remarks.append(GAP)

    # lp_solve keeps its status when the model changes, and when its depth limit cuts a search.
    point = Point(model, values)
    fits = point.is_feasible(special.keys(), host.call("get_epsint"))
    if not fits or point.advantage_of(objective):
        return Solution(Outcome.OUTDATED, steps)
    if is_reduced:
        solution.remarks.append(REDUCED.format("" if listed else "the removed variables, "))
        return solution
    solution.point = Point(with_columns_held(model, held, values), values) if held else point
    if host.is_presolved():
        solution.remarks.append(PRESOLVE_WAS_ON)
    try:
        add_sensitivity(host, solution, solution.point, with_ranges and not held)
    except NotOptimal:
        return Solution(Outcome.OUTDATED, steps)
    return solution


def restore_default_labels(host: Host, model: FlatModel) -> None:
    """A row that its author called R1 is not an unnamed one."""
    for row, name in enumerate(model.row_names):
        default = f"R{row + 1}"
        if not name and host.call("get_nameindex", default.encode(), True) == row + 1:
            model.row_names[row] = default


def values_of(host: Host) -> list[float]:
    values = host.ffi.new("double[]", host.call("get_Ncolumns"))
    if len(values) and not host.call("get_variables", values):
        return [float("nan")] * len(values)  # the model has changed, and NaN fits no model
    return list(values)


def is_plain_presolve(host: Host) -> bool:
    """Whether variables were only fixed. lp_solve can restore substituted ones wrongly."""
    return not host.call("get_presolve") & PRESOLVE_REDUCTIONS & ~PLAIN_PRESOLVE


def every_variable(host: Host) -> tuple[list[str], list[float]]:
    """The names and values of the model as it was before presolve."""
    rows, columns = host.call("get_Norig_rows"), range(1, host.call("get_Norig_columns") + 1)
    names = [text_of(host.ffi.string(host.call("get_origcol_name", j))) for j in columns]
    return names, [host.call("get_var_primalresult", rows + j) for j in columns]


def with_columns_held(model: FlatModel, held: set[int], values: list[float]) -> FlatModel:
    """The LP that remains when the discrete choices are fixed as they came out."""
    remaining = copy(model)
    remaining.lower, remaining.upper = model.lower[:], model.upper[:]
    remaining.integer = bytearray(len(values))
    for column in held:
        remaining.lower[column] = remaining.upper[column] = values[column]
    return remaining
