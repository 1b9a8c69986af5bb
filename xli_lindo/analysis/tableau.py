"""The final tableau, with a slack or surplus for each row that is no equation."""

from dataclasses import dataclass

from xli_lindo.core.flat_model import INF
from xli_lindo.proof.lu_factors import Budget, difference
from xli_lindo.proof.point import Point
from xli_lindo.solvers.monitor import SolveMonitor

from .sensitivity import RANGING_STEPS, Basis

MOST_ROWS, MOST_COLUMNS = 100, 200


@dataclass
class Tableau:
    """Variables are numbered as in a Point, where a row stands for its slack."""

    columns: list[int]
    basic: list[int]  # by row
    figures: list[list[float]]  # the objective's row first; each ends with its right side
    on_bounds: dict[int, float]  # the non-basic columns that are not 0


def is_readable(point: Point) -> bool:
    return len(point.model.relations) <= MOST_ROWS and point.columns <= MOST_COLUMNS


def tableau_of(basis: Basis, monitor: SolveMonitor) -> Tableau:
    point, model, count = basis.point, basis.point.model, basis.point.columns
    rows = range(len(model.relations))
    # How each row's slack enters it. An equation's is the artificial variable, and has no column.
    signs = [1.0 if point.uses_upper_side(row) else -1.0 for row in rows]
    slacks = [row for row in rows if point.lower[count + row] != point.upper[count + row]]

    worsening = [point.sense * price for price in basis.prices]
    top = [*worsening[:count], *(-signs[row] * worsening[count + row] for row in slacks)]
    figures = [[*top, -point.sense * point.objective]]
    basic, budget = basis.by_row(), Budget(RANGING_STEPS, monitor)
    for variable in basic:
        # The basis has -1 where the tableau has the slack's sign.
        scale = 1.0 if variable < count else -signs[variable - count]
        inverse = basis.factors.solve({basis.basic.index(variable): scale}, budget)
        line = [0.0] * count
        for row, factor in inverse.items():
            for column, value in model.entries(row):
                line[column] = difference(line[column], -factor * value)
        line += [inverse.get(row, 0.0) * signs[row] for row in slacks]
        line.append(point.values[variable] if variable < count else point.slack(variable - count))
        figures.append(line)

    values = enumerate(point.values[:count])
    on_bounds = {j: value for j, value in values if j not in basic and 0 < abs(value) < INF}
    columns = [*range(count), *(count + row for row in slacks)]
    return Tableau(columns, basic, [[value + 0.0 for value in line] for line in figures], on_bounds)
