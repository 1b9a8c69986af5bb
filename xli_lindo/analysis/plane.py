"""The geometry of a model with two variables."""

from dataclasses import dataclass
from itertools import combinations, pairwise, product
from math import ceil, floor

from xli_lindo.core.flat_model import INF, FlatModel

from .result import Result

Place = tuple[float, float]
Side = tuple[float, float, float]  # a x + b y <= c
Box = tuple[Place, Place]  # the range of x, and that of y

MOST_ROWS = 60
MOST_LATTICE_POINTS = 4000
FAR = 6  # a line this many times the region's size away is left out of the picture


@dataclass
class Plane:
    box: Box
    region: list[Place]  # the corners of its visible part, with integers taken as fractions
    lines: dict[int, list[list[Place]]]  # by row: the visible part of each side
    allowed: dict[int, list[Place]]  # by row: the visible part of what it alone allows
    bounds: list[list[Place]]  # the lines of those that are not 0
    whole: list[list[Place]]  # the feasible points, or stretches if one variable is continuous
    objective_lines: list[list[Place]]
    arrow: tuple[Place, Place] | None  # the ray


def plane_of(result: Result) -> Plane:
    model = result.model
    rows = {row: row_sides(model, row) for row in range(len(model.relations))}
    bounds = [
        side
        for j, unit in enumerate([(1.0, 0.0), (0.0, 1.0)])
        for side in sides_of(*unit, model.lower[j], model.upper[j])
    ]
    sides = [*bounds, *(side for some in rows.values() for side in some)]
    best = (float(result.point.values[0]), float(result.point.values[1])) if result.point else None
    box = frame(sides, best)
    corners = [(box[0][i], box[1][k]) for i, k in ((0, 0), (1, 0), (1, 1), (0, 1))]
    region = clipped(corners, sides)

    def visible(some: list[Side]) -> list[list[Place]]:
        return [line for side in some if any(side[:2]) and (line := clipped(corners, on(side)))]

    through, arrow = [best] if best else [], None
    if result.ray and region:
        arrow = ray_arrow(region, (float(result.ray.get(0, 0)), float(result.ray.get(1, 0))), box)
        through = list(arrow)
    a, b = model.costs
    return Plane(
        box,
        region,
        {row: visible(some) for row, some in rows.items()},
        {row: clipped(corners, some) for row, some in rows.items()},
        visible([side for side in bounds if side[2]]),
        whole_parts(model, box, region, sides),
        visible([(a, b, a * x + b * y) for x, y in through]),
        arrow,
    )


def row_sides(model: FlatModel, row: int) -> list[Side]:
    terms = model.terms(row)
    return sides_of(terms.get(0, 0.0), terms.get(1, 0.0), *model.row_limits(row))


def sides_of(a: float, b: float, lower: float, upper: float) -> list[Side]:
    return [side for side in ((a, b, upper), (-a, -b, -lower)) if abs(side[2]) < INF]


def on(side: Side) -> list[Side]:
    return [side, (-side[0], -side[1], -side[2])]


def excess(side: Side, place: Place) -> float:
    parts = (side[0] * place[0], side[1] * place[1], -side[2])
    return sum(parts) if abs(sum(parts)) > 1e-9 * sum(map(abs, parts)) + 1e-12 else 0.0


def clipped(polygon: list[Place], sides: list[Side]) -> list[Place]:
    for side in sides:
        kept = []
        for start, end in pairwise([*polygon, *polygon[:1]]):
            before, after = excess(side, start), excess(side, end)
            if before <= 0:
                kept.append(start)
            if before * after < 0:
                share = before / (before - after)
                kept.append(
                    (start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1]))
                )
        polygon = kept
    return polygon


def crossings(sides: list[Side]) -> list[Place]:
    return [
        ((c * e - b * f) / determinant, (a * f - c * d) / determinant)
        for (a, b, c), (d, e, f) in combinations(sides, 2)
        if abs(determinant := a * e - b * d) > 1e-12 * (abs(a * e) + abs(b * d))
    ]


def frame(sides: list[Side], best: Place | None) -> Box:
    """Around the origin and the region's corners, and wide enough for each line that is near."""
    corners = [p for p in crossings(sides) if all(excess(side, p) <= 0 for side in sides)]
    intercepts = [
        p for side in sides for axis in ((1, 0, 0), (0, 1, 0)) for p in crossings([side, axis])
    ]
    core = [(0.0, 0.0), *corners, *filter(None, [best])] if corners else [(0.0, 0.0), *intercepts]
    sizes = [max(abs(place[k]) for place in core) for k in (0, 1)]
    sizes = [size or max(sizes) or 1.0 for size in sizes]
    inner = list(product(*((min(p[k] for p in core), max(p[k] for p in core)) for k in (0, 1))))
    for a, b, c in sides:
        if min(a * x + b * y for x, y in inner) <= c <= max(a * x + b * y for x, y in inner):
            continue
        if norm := (a * sizes[0]) ** 2 + (b * sizes[1]) ** 2:
            nearest = (c * a * sizes[0] ** 2 / norm, c * b * sizes[1] ** 2 / norm)
            if all(abs(nearest[k]) <= FAR * sizes[k] for k in (0, 1)):
                core.append(nearest)
    ranges = []
    for k in (0, 1):
        low, high = min(place[k] for place in core), max(place[k] for place in core)
        width = high - low or sizes[k]
        ranges.append(
            (low - (0.3 if low < 0 else 0.06) * width, high + (0.3 if high > low else 1) * width)
        )
    return ranges[0], ranges[1]


def ray_arrow(region: list[Place], ray: Place, box: Box) -> tuple[Place, Place]:
    x, y = (sum(place[k] for place in region) / len(region) for k in (0, 1))
    room = min((box[k][ray[k] > 0] - (x, y)[k]) / ray[k] for k in (0, 1) if ray[k])
    return (x, y), (x + 0.8 * room * ray[0], y + 0.8 * room * ray[1])


def whole_parts(
    model: FlatModel, box: Box, region: list[Place], sides: list[Side]
) -> list[list[Place]]:
    grid = {k: range(ceil(box[k][0]), floor(box[k][1]) + 1) for k in (0, 1) if model.integer[k]}
    counts = [values.stop - values.start for values in grid.values()]
    if len(grid) == 2 and counts[0] * counts[1] <= MOST_LATTICE_POINTS:
        places = product(map(float, grid[0]), map(float, grid[1]))
        return [[place] for place in places if all(excess(side, place) <= 0 for side in sides)]
    if len(grid) == 1 and counts[0] ** 2 <= MOST_LATTICE_POINTS:
        ((k, values),) = grid.items()
        return [part for v in values if (part := clipped(region, on((1.0 - k, float(k), v))))]
    return []
