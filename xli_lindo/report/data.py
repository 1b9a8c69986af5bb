"""A Result as plain data under the users' names, for Solution and for JSON."""

import json
from collections.abc import Iterable
from typing import Any

from xli_lindo.analysis.parametrics import Parametrics, Step
from xli_lindo.analysis.result import Conflict, Outcome, Result
from xli_lindo.analysis.tableau import Tableau
from xli_lindo.core.flat_model import INF, FlatModel
from xli_lindo.core.syntax import lindo_number

from .labels import artificial_label, column_labels, pivot_labels, row_labels

STATUSES = {
    Outcome.OPTIMAL: "optimal",
    Outcome.INFEASIBLE: "infeasible",
    Outcome.UNBOUNDED: "unbounded",
    Outcome.STOPPED: "stopped",
    Outcome.UNPROVEN: "stopped",
}


def data_of(result: Result) -> dict[str, Any]:
    columns, rows = column_labels(result.model), row_labels(result.model)
    point, ranges = result.point, result.ranges
    reduced_costs, dual_prices = lindo_prices(result) or ([], [])

    def named(names: list[str], figures: Iterable[Any]) -> dict[str, Any]:
        return dict(zip(names, figures, strict=False))

    return {
        "status": STATUSES.get(result.outcome, "failed"),
        "objective": point.objective if point else None,
        "values": named(columns, (value + 0.0 for value in point.values) if point else ()),
        "reduced_costs": named(columns, reduced_costs),
        "slacks": named(rows, map(point.slack, range(len(rows))) if point else ()),
        "dual_prices": named(rows, dual_prices),
        "cost_ranges": named(columns, (r.pair() for r in ranges.costs) if ranges else ()),
        "right_side_ranges": named(rows, (r.pair() for r in ranges.right_sides) if ranges else ()),
        "conflict": result.conflict and conflict_data(result.conflict, columns, rows),
        "ray": result.ray and {columns[column]: move for column, move in result.ray.items()},
        "tableau": result.tableau and tableau_data(result.model, result.tableau),
        "parametrics": result.parametrics and parametrics_data(result.model, result.parametrics),
        "remarks": list(result.remarks),
    }


def conflict_data(conflict: Conflict, columns: list[str], rows: list[str]) -> dict[str, Any]:
    return {
        part: [(rows if part in ("rows", "sufficient") else columns)[number] for number in numbers]
        for part, numbers in vars(conflict).items()
    }


def tableau_data(model: FlatModel, tableau: Tableau) -> dict[str, Any]:
    names = pivot_labels(model)
    return {
        "columns": [names[variable] for variable in tableau.columns],
        "basis": [artificial_label(model), *(names[variable] for variable in tableau.basic)],
        "rows": tableau.figures,
    }


def parametrics_data(model: FlatModel, parametrics: Parametrics) -> dict[str, Any]:
    names = pivot_labels(model)

    def line(step: Step) -> dict[str, Any]:
        entering = artificial_label(model) if step.entering is None else names[step.entering]
        return {
            "out": None if step.leaving is None else names[step.leaving],
            "in": None if step.leaving is None else entering,
            "pivot_row": None if step.pivot_row is None else lindo_number(step.pivot_row),
            "right_side": step.side,
            "dual_price": step.price,
            "objective": step.objective,
        }

    return {"row": row_labels(model)[parametrics.row], "steps": list(map(line, parametrics.steps))}


def lindo_prices(result: Result) -> tuple[list[float], list[float]] | None:
    """With LINDO's signs: a reduced cost is a worsening, and a dual price an improvement."""
    if not result.point or result.prices is None:
        return None
    sense, columns = result.point.sense, result.point.columns
    signed = [sense * price + 0.0 for price in result.prices]
    return signed[:columns], [0.0 - price for price in signed[columns:]]


def write_json(data: dict[str, Any]) -> str:
    return json.dumps(without_infinities(data), indent=2, allow_nan=False) + "\n"


def without_infinities(data: object) -> object:
    if isinstance(data, dict):
        return {key: without_infinities(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return list(map(without_infinities, data))
    return None if data in (INF, -INF) else data
