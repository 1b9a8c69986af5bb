"""Prices and ranges for a Solution: from the host's basis, or else from a copy of its model."""

from ..analysis.factors import TooMuchWork
from ..analysis.point import Point
from ..analysis.result import Solution
from ..analysis.sensitivity import Basis
from ..lprec.host import Host, check
from ..lprec.status import OPTIMAL, UNBOUNDED

COPY_SECONDS = 120

NO_PRICES = (
    "This report lacks reduced costs, dual prices and ranges: no prices were found that prove "
    "these values optimal, so they may be inaccurate."
)
NO_RANGES = "This report lacks ranges: {}."


class NotOptimal(Exception):
    """A copy of the model has a better solution than the one that lp_solve holds."""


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
            if prices is None and point.advantage_of(twin.call("get_objective")) > 0:
                raise NotOptimal
            return prices
        if status == UNBOUNDED:
            raise NotOptimal
        return None
    finally:
        twin.call("delete_lp")
