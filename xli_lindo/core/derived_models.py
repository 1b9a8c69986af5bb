"""Models that are derived from another. Each keeps the numbers of its rows and columns."""

from array import array
from collections.abc import Iterable, Mapping
from copy import copy
from math import fsum

from .flat_model import EQUAL, GREATER, INF, LESS, FlatModel
from .integrality import implied_bounds, integer_columns, inwards, limits_in_units, row_unit

Limits = tuple[float, float]

LARGEST_WHOLE_COEFFICIENT = 1e7
LARGEST_IMPLIED_BOUND = 1e5  # a larger one would only cost the solver precision
MOST_ENTRIES_TO_FOLLOW = 5000
EMPTY_ROW_NOISE = 1e-9


def with_own_limits(model: FlatModel) -> FlatModel:
    """A copy whose bounds and sides may be changed."""
    result = copy(model)
    result.lower, result.upper = model.lower[:], model.upper[:]
    result.relations, result.right_sides = model.relations[:], model.right_sides[:]
    result.other_sides = dict(model.other_sides)
    return result


def set_row_limits(model: FlatModel, row: int, lower: float, upper: float) -> None:
    model.other_sides.pop(row, None)
    if lower == upper:
        relation, side = EQUAL, upper
    elif upper == INF and lower > -INF:
        relation, side = GREATER, lower
    elif lower > -INF and abs(lower) < abs(upper):  # lp_solve keeps this side exactly
        relation, side, model.other_sides[row] = GREATER, lower, upper
    else:
        relation, side = LESS, upper
        if lower > -INF:
            model.other_sides[row] = lower
    model.relations[row], model.right_sides[row] = relation, side


def with_bounds(model: FlatModel, bounds: Mapping[int, Limits]) -> FlatModel:
    result = with_own_limits(model)
    for column, limits in bounds.items():
        result.lower[column], result.upper[column] = limits
    return result


def relaxation(model: FlatModel) -> FlatModel:
    result = copy(model)
    result.integer = bytearray(len(model.integer))
    return result


def without_costs(model: FlatModel) -> FlatModel:
    result = copy(model)
    result.costs, result.objective_constant = array("d", bytes(8 * len(model.costs))), 0.0
    return result


def with_rounded_bounds(model: FlatModel) -> FlatModel:
    columns = integer_columns(model)
    return with_bounds(model, {j: inwards(model.lower[j], model.upper[j]) for j in columns})


def with_implied_bounds(model: FlatModel) -> FlatModel | None:
    """Bounds for integers that lack them, where the rows give some; None if those cannot hold."""
    open_ended = [j for j in integer_columns(model) if model.upper[j] - model.lower[j] == INF]
    if not open_ended or len(model.entry_values) > MOST_ENTRIES_TO_FOLLOW:
        return model
    bounds = implied_bounds(model, whole=True)
    if isinstance(bounds, int):
        return None
    result = with_own_limits(model)
    for implied, own in zip(bounds, (result.lower, result.upper), strict=True):
        for j in open_ended:
            if abs(own[j]) == INF and abs(implied[j]) <= LARGEST_IMPLIED_BOUND:
                own[j] = implied[j]
    return result


def with_row(model: FlatModel, terms: Mapping[int, float], relation: int, side: float) -> FlatModel:
    result = with_own_limits(model)
    result.row_names, result.row_starts = model.row_names[:], model.row_starts[:]
    result.entry_columns = model.entry_columns + array("i", terms)
    result.entry_values = model.entry_values + array("d", terms.values())
    result.end_row("", relation, side)
    return result


def with_rows_as(model: FlatModel, rows: Iterable[tuple[dict[int, float], Limits]]) -> FlatModel:
    """The same columns under other rows."""
    result = FlatModel()
    for part in ("maximize", "objective_constant", "column_names", "costs", "integer"):
        setattr(result, part, getattr(model, part))
    result.lower, result.upper = model.lower[:], model.upper[:]
    for row, (terms, limits) in enumerate(rows):
        result.entry_columns.extend(terms)
        result.entry_values.extend(terms.values())
        result.end_row("", LESS, INF)
        set_row_limits(result, row, *limits)
    return result


def without_rows(model: FlatModel, dropped: set[int]) -> FlatModel:
    return with_rows_as(
        model,
        (
            ({}, (-INF, INF)) if row in dropped else (model.terms(row), model.row_limits(row))
            for row in range(len(model.relations))
        ),
    )


def with_fixed_integers_removed(model: FlatModel) -> FlatModel:
    """Their terms move to the right side, where no tolerance can magnify them."""
    fixed = {j: model.lower[j] for j in integer_columns(model) if model.lower[j] == model.upper[j]}
    if not fixed:
        return model

    def rest_of(row: int) -> tuple[dict[int, float], Limits]:
        terms = model.terms(row)
        moved = [-terms.pop(j) * fixed[j] for j in fixed.keys() & terms.keys()]
        lower, upper = (shifted(limit, moved) for limit in model.row_limits(row))
        return terms, (lower, upper)

    return with_rows_as(model, map(rest_of, range(len(model.relations))))


def shifted(limit: float, changes: list[float]) -> float:
    """The sum as it is in decimals, without what cancelling leaves of the binary digits."""
    size = abs(limit) + sum(map(abs, changes))
    if not changes or not 0 < size < INF:
        return limit
    total = fsum([limit, *changes])
    tidy = round(total, 14 - int(f"{size:e}".partition("e")[2]))
    return tidy if abs(tidy - total) <= 3e-16 * size else total


def with_whole_rows(model: FlatModel) -> FlatModel | None:
    """Each row of integers alone in whole numbers, with its sides rounded inwards.

    None if no whole number lies between the sides of one.
    """
    result = with_own_limits(model)
    result.entry_values = model.entry_values[:]
    for row in range(len(model.relations)):
        if unit := row_unit(model, row):
            lower, upper = limits_in_units(model, row, unit)
            if lower > upper:
                return None
            span = model.span(row)
            values = array("d", [round(value / unit) for value in model.entry_values[span]])
            if unit >= 1 or max(map(abs, values)) <= LARGEST_WHOLE_COEFFICIENT:
                result.entry_values[span] = values
                set_row_limits(result, row, lower, upper)
    return result


def is_plainly_infeasible(model: FlatModel) -> bool:
    """Crossed or infinite limits, or an empty row that fails. Solvers stumble over these."""
    rows = range(len(model.relations))
    limits = [*zip(model.lower, model.upper, strict=True), *map(model.row_limits, rows)]
    if any(lower > upper or lower == INF or upper == -INF for lower, upper in limits):
        return True
    return any(
        (lower > EMPTY_ROW_NOISE or upper < -EMPTY_ROW_NOISE)
        and not any(model.entry_values[model.span(row)])
        for row, (lower, upper) in enumerate(limits[len(model.costs) :])
    )
