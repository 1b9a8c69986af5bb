"""A Result as the text of LINDO's report."""

from collections.abc import Iterator, Sequence

from xli_lindo.analysis.result import Outcome, Result
from xli_lindo.analysis.sensitivity import Range
from xli_lindo.core.diagnostics import cells, printable
from xli_lindo.proof.point import Point

from .conflict_and_ray import conflict_lines, ray_lines
from .data import lindo_prices
from .formatting import paragraph, right_aligned, table_line
from .labels import column_labels, objective_label, row_labels
from .pivot_tables import parametrics_lines, tableau_lines

EXPLANATIONS = {
    Outcome.INFEASIBLE: "The model is infeasible: no values meet all its constraints and bounds.",
    Outcome.UNBOUNDED: "The objective can improve without limit. A constraint may be missing.",
    Outcome.STOPPED: "A time limit, a search limit or an interrupt ended the solve.",
    Outcome.UNPROVEN: "The solver's answer could not be confirmed, for the reason at the end.",
    Outcome.FAILED: "The solver gave up, so there is no result.",
    Outcome.NOT_SOLVED: "The model has not been solved yet.",
    Outcome.REFUTED: (
        "lp_solve's answer does not hold for this model: the solve went wrong, or the model has "
        "changed since."
    ),
}
BEST_SO_FAR = " This is the best solution that was found; a better one may exist."
NONE_SO_FAR = " No solution was found, but one may exist."
NAME_WIDTH = 9
VALUE_WIDTHS = (17, 18)
RANGE_WIDTHS = (16, 17, 17)


def write_report(result: Result) -> str:
    return "".join(f"{line}\n" for line in lines_of(result))


def lines_of(result: Result) -> Iterator[str]:
    yield from heading(result)
    if result.point:
        yield from tables(result, result.point)
    if result.conflict:
        yield from conflict_lines(result.model, result.conflict)
    if result.ray:
        yield from ray_lines(result.model, result.ray)
    if result.tableau:
        yield from tableau_lines(result.model, result.tableau)
    if result.parametrics:
        yield from parametrics_lines(result.model, result.parametrics)
    for remark in result.remarks:
        yield from ("", paragraph(remark))


def heading(result: Result) -> Iterator[str]:
    outcome, step = result.outcome, f" AT STEP {result.steps:6}"
    if outcome is Outcome.OPTIMAL:
        yield f" {'INTEGER' if result.is_integer else 'LP'} {outcome.value}{step}"
        return
    yield f" {outcome.value}" + ("" if outcome in (Outcome.NOT_SOLVED, Outcome.REFUTED) else step)
    explanation = EXPLANATIONS[outcome]
    if outcome in (Outcome.STOPPED, Outcome.UNPROVEN):
        explanation += BEST_SO_FAR if result.point else NONE_SO_FAR
    yield from ("", paragraph(explanation))


def tables(result: Result, point: Point) -> Iterator[str]:
    model = result.model
    names, labels = (list(map(printable, of(model))) for of in (column_labels, row_labels))
    width = max([NAME_WIDTH, *map(cells, names), *map(cells, labels)])
    shift = " " * (width - NAME_WIDTH)

    yield from ("", "        OBJECTIVE FUNCTION VALUE", "")
    objective = 0.0 if abs(point.objective) < 1e-11 else point.objective
    yield f"{right_aligned(printable(objective_label(model)), width)}) {objective:#13.7G}"
    yield ""

    prices = lindo_prices(result)
    reduced_costs, dual_prices = prices or ([], [])
    yield f"{shift}  VARIABLE        VALUE" + ("          REDUCED COST" if prices else "")
    for column, name in enumerate(names):
        figures = [point.values[column], *reduced_costs[column : column + 1]]
        yield table_line(name, width + 1, figures, VALUE_WIDTHS)
    if labels or prices:
        yield from ("", "")
        yield f"{shift}       ROW   SLACK OR SURPLUS" + ("     DUAL PRICES" if prices else "")
        for row, label in enumerate(labels):
            figures = [point.slack(row), *dual_prices[row : row + 1]]
            yield table_line(f"{label})", width + 1, figures, VALUE_WIDTHS)
    yield ""
    yield f" NO. ITERATIONS= {result.steps:7}"

    if result.ranges:
        yield from ("", "", " RANGES IN WHICH THE BASIS IS UNCHANGED:", "")
        yield f"{shift}                           OBJ COEFFICIENT RANGES"
        yield f"{shift} VARIABLE         CURRENT        ALLOWABLE        ALLOWABLE"
        yield f"{shift}                   COEF          INCREASE         DECREASE"
        yield from range_lines(names, model.costs, result.ranges.costs, width)
        yield ""
        yield f"{shift}                           RIGHTHAND SIDE RANGES"
        yield f"{shift}      ROW         CURRENT        ALLOWABLE        ALLOWABLE"
        yield f"{shift}                    RHS          INCREASE         DECREASE"
        sides = [point.right_side(row) for row in range(len(labels))]
        yield from range_lines(labels, sides, result.ranges.right_sides, width)


def range_lines(
    names: list[str], currents: Sequence[float], ranges: list[Range], width: int
) -> Iterator[str]:
    for name, current, allowed in zip(names, currents, ranges, strict=True):
        yield table_line(name, width, (current, *allowed.pair()), RANGE_WIDTHS)
