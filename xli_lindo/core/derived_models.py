"""Models that are derived from another. Each keeps the numbers of its rows and columns."""

from array import array
from collections.abc import Mapping
from copy import copy

from .flat_model import FlatModel
from .integrality import integer_columns, inwards

Limits = tuple[float, float]


def with_bounds(model: FlatModel, bounds: Mapping[int, Limits]) -> FlatModel:
    result = copy(model)
    result.lower, result.upper = model.lower[:], model.upper[:]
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
    return with_bounds(
        model, {j: inwards(model.lower[j], model.upper[j], noise=0.0) for j in columns}
    )
