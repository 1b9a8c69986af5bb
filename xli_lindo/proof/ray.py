"""A direction in which the objective improves for ever."""

from array import array
from math import fsum

from xli_lindo.core.derived_models import Limits, relaxation, with_rows_as
from xli_lindo.core.flat_model import INF, FlatModel
from xli_lindo.solvers import GREATEST_EFFORT, Solver, Status
from xli_lindo.solvers.monitor import SolveMonitor, Stopped

NOISE = 1e-9


def find_ray(model: FlatModel, solver: Solver, monitor: SolveMonitor) -> dict[int, float] | None:
    """By column, with few columns, and checked. It says nothing about feasibility."""
    moves = [
        (column, sign)
        for column in range(len(model.costs))
        for sign, limit in ((1.0, model.upper[column]), (-1.0, -model.lower[column]))
        if limit == INF
    ]
    if not any(gain(model, {column: sign}) > 0 for column, sign in moves):
        return None
    directions = direction_model(model, moves)
    for effort in range(GREATEST_EFFORT + 1):
        monitor.check()
        claim = solver.solve(directions, effort, monitor.poll)
        if claim.status is Status.STOPPED:
            raise Stopped
        ray: dict[int, float] = {}
        for (column, sign), amount in zip(moves, claim.values or (), strict=False):
            if amount > 0:
                ray[column] = ray.get(column, 0.0) + sign * amount
        for candidate in (scaled(ray, NOISE), scaled(ray, 0.0)):
            if is_ray(model, candidate):
                return candidate
    return None


def gain(model: FlatModel, ray: dict[int, float]) -> float:
    change = fsum(model.costs[column] * amount for column, amount in ray.items())
    return change if model.maximize else -change


def direction_model(model: FlatModel, moves: list[tuple[int, float]]) -> FlatModel:
    """The shortest mix of moves that no row stops and that gains as much as the best move alone."""
    places: dict[int, list[tuple[int, float]]] = {}
    columns = FlatModel()
    for place, (column, sign) in enumerate(moves):
        places.setdefault(column, []).append((place, sign))
        columns.add_column("")
    columns.costs = array("d", [1.0]) * len(moves)

    def of_row(row: int) -> tuple[dict[int, float], Limits]:
        terms = {
            place: sign * value
            for column, value in model.terms(row).items()
            for place, sign in places.get(column, ())
        }
        lower, upper = model.row_limits(row)
        return terms, (-INF if lower == -INF else 0.0, INF if upper == INF else 0.0)

    gains = {place: gain(model, dict([move])) for place, move in enumerate(moves)}
    rows = [*map(of_row, range(len(model.relations))), (gains, (max(gains.values()), INF))]
    return relaxation(with_rows_as(columns, rows))


def scaled(ray: dict[int, float], noise: float) -> dict[int, float]:
    """With 1 as its largest move."""
    largest = max(map(abs, ray.values()), default=0.0)
    return {j: amount / largest for j, amount in ray.items() if abs(amount) > noise * largest}


def is_ray(model: FlatModel, ray: dict[int, float]) -> bool:
    for row in range(len(model.relations)):
        parts = [value * ray[column] for column, value in model.entries(row) if column in ray]
        change, margin = fsum(parts), NOISE * sum(map(abs, parts))
        lower, upper = model.row_limits(row)
        if (change > margin and upper < INF) or (change < -margin and lower > -INF):
            return False
    size = sum(abs(model.costs[column] * amount) for column, amount in ray.items())
    return gain(model, ray) > NOISE * size
