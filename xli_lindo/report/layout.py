"""A Solution as the text of LINDO's report."""

from collections.abc import Iterator, Sequence
from textwrap import fill

from ..analysis.result import Outcome, Solution
from ..analysis.sensitivity import Range
from ..diagnostics import cells, printable
from ..flat import INF
from ..syntax import lindo_number

EXPLANATIONS = {
    Outcome.INFEASIBLE: "The model is infeasible: no values meet all its constraints and bounds.",
    Outcome.UNBOUNDED: "The objective can improve without limit. A constraint may be missing.",
    Outcome.STOPPED: (
        "A time limit, a search limit or an interrupt ended the solve (lp_solve's status is "
        "{status}), so there is no proven result."
    ),
    Outcome.FAILED: "lp_solve gave up with status {status}, so there is no result.",
    Outcome.NOT_SOLVED: "The model has not been solved yet.",
    Outcome.OUTDATED: (
        "lp_solve's values do not fit the model: it has changed since the solve, or the solve was "
        "inaccurate or reached its depth limit. Solve it again."
    ),
}
NAME_WIDTH = 9
VALUE_WIDTHS = (17, 18)
RANGE_WIDTHS = (16, 17, 17)


def write_report(solution: Solution) -> str:
    lines = optimum(solution) if solution.outcome is Outcome.OPTIMAL else no_optimum(solution)
    return "".join(f"{line}\n" for line in lines)


def paragraph(text: str) -> str:
    return fill(text, 79, initial_indent=" ", subsequent_indent=" ")


def no_optimum(solution: Solution) -> Iterator[str]:
    has_run = solution.outcome not in (Outcome.NOT_SOLVED, Outcome.OUTDATED)
    yield f" {solution.outcome.value}" + (f" AT STEP {solution.steps:6}" if has_run else "")
    yield ""
    yield paragraph(EXPLANATIONS[solution.outcome].format(status=solution.status))


def optimum(solution: Solution) -> Iterator[str]:
    point, prices = solution.point, solution.prices
    names = list(map(printable, solution.names))
    row_names = point.model.row_names if point else []
    labels = [printable(name) or str(lindo_number(row)) for row, name in enumerate(row_names)]
    width = max([NAME_WIDTH, *map(cells, names), *map(cells, labels)])
    shift = " " * (width - NAME_WIDTH)

    kind = "INTEGER" if solution.is_integer else "LP"
    yield f" {kind} {solution.outcome.value} AT STEP {solution.steps:6}"
    yield ""
    yield "        OBJECTIVE FUNCTION VALUE"
    yield ""
    objective = 0.0 if abs(solution.objective) < 1e-11 else solution.objective
    yield f"{printable(solution.objective_name) or '1':>{width}}) {objective:#13.7G}"
    yield ""

    # LINDO's signs: a reduced cost is a worsening, and a dual price an improvement.
    signed = [point.sense * price for price in prices] if point and prices is not None else None
    yield f"{shift}  VARIABLE        VALUE" + ("" if signed is None else "          REDUCED COST")
    for column, name in enumerate(names):
        figures = [solution.values[column], *(signed[column : column + 1] if signed else ())]
        yield table_line(name, width + 1, figures, VALUE_WIDTHS)
    if point:
        yield from ("", "")
        yield f"{shift}       ROW   SLACK OR SURPLUS" + (
            "" if signed is None else "     DUAL PRICES"
        )
        for row, label in enumerate(labels):
            figures = [point.slack(row), *([-signed[len(names) + row]] if signed else ())]
            yield table_line(f"{label})", width + 1, figures, VALUE_WIDTHS)
    yield ""
    yield f" NO. ITERATIONS={solution.steps:8}"

    if point and solution.ranges:
        yield from ("", "", " RANGES IN WHICH THE BASIS IS UNCHANGED:", "")
        yield f"{shift}                           OBJ COEFFICIENT RANGES"
        yield f"{shift} VARIABLE         CURRENT        ALLOWABLE        ALLOWABLE"
        yield f"{shift}                   COEF          INCREASE         DECREASE"
        yield from range_lines(names, point.model.costs, solution.ranges.costs, width)
        yield ""
        yield f"{shift}                           RIGHTHAND SIDE RANGES"
        yield f"{shift}      ROW         CURRENT        ALLOWABLE        ALLOWABLE"
        yield f"{shift}                    RHS          INCREASE         DECREASE"
        sides = [point.right_side(row) for row in range(len(labels))]
        yield from range_lines(labels, sides, solution.ranges.right_sides, width)
    for remark in solution.remarks:
        yield from ("", paragraph(remark))


def range_lines(
    names: list[str], currents: Sequence[float], ranges: list[Range], width: int
) -> Iterator[str]:
    for name, current, allowed in zip(names, currents, ranges, strict=True):
        yield table_line(name, width, (current, allowed.increase, allowed.decrease), RANGE_WIDTHS)


def table_line(name: str, width: int, figures: Sequence[float], widths: Sequence[int]) -> str:
    # The blank keeps a figure that outgrows its column apart from its neighbour.
    shown = (f" {figure(value):>{room - 1}}" for value, room in zip(figures, widths, strict=False))
    return " " * (width - cells(name)) + name + "".join(shown)


def figure(value: float) -> str:
    if abs(value) == INF:
        return "INFINITY" if value > 0 else "-INFINITY"
    return f"{value:z.6f}"
