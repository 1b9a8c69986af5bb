"""A Result as plain data under the users' names, for Solution and for JSON."""

import json
from collections.abc import Iterable
from typing import Any

from ..analysis.result import Outcome, Result
from ..flat import INF
from .labels import column_labels, row_labels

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
        "conflict": None,
        "ray": result.ray and {columns[column]: move for column, move in result.ray.items()},
        "remarks": list(result.remarks),
    }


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
