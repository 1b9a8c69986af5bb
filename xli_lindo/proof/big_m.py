"""Rows in which a 0/1 variable, a switch, has a coefficient that dwarfs the others."""

from math import ceil, floor

from xli_lindo.core.derived_models import MOST_ENTRIES_TO_FOLLOW, shifted, with_own_limits
from xli_lindo.core.flat_model import EQUAL, INF, LESS, FlatModel
from xli_lindo.core.integrality import implied_bounds
from xli_lindo.host.risks import big_coefficients, is_two_valued

BIG = 1e5


def switches_of(model: FlatModel, ratio: float = BIG) -> dict[int, set[int]]:
    """Each switch with its rows."""
    found: dict[int, set[int]] = {}
    for row, column, _ in big_coefficients(model, ratio):
        if is_two_valued(model, column):
            found.setdefault(column, set()).add(row)
    return found


def with_smaller_m(model: FlatModel) -> FlatModel:
    """The same solutions, with each M cut down to what the rest of its row can need."""
    is_small = len(model.entry_values) <= MOST_ENTRIES_TO_FOLLOW
    bounds = implied_bounds(model, whole=False) if is_small else None
    lower, upper = bounds if isinstance(bounds, tuple) else (model.lower, model.upper)
    result = with_own_limits(model)
    result.entry_values = model.entry_values[:]
    for row, switch, value in big_coefficients(model, BIG):
        terms, side = result.terms(row), result.right_sides[row]
        is_one_sided = model.relations[row] != EQUAL and row not in model.other_sides
        if not is_one_sided or (model.lower[switch], model.upper[switch]) != (0, 1):
            continue
        del terms[switch]
        sign = 1.0 if model.relations[row] == LESS else -1.0  # makes the row an "at most"
        # Whole numbers with room to spare, so that rounding in the implied bounds cuts nothing off.
        ends = {
            j: outwards(upper[j] if sign * a > 0 else lower[j], sign * a) for j, a in terms.items()
        }
        most = sum(sign * terms[j] * end for j, end in ends.items())
        when_off, when_on = sign * side, sign * shifted(side, [-value])
        if not min(when_off, when_on) < most < max(when_off, when_on) < INF:
            continue
        when_off, when_on = min(when_off, most), min(when_on, most)
        entry = model.entry_columns.index(switch, model.row_starts[row])
        result.entry_values[entry] = sign * (when_off - when_on)
        result.right_sides[row] = sign * when_off
        for j, end in ends.items():  # they may have followed from this very row
            if sign * terms[j] > 0:
                result.upper[j] = min(result.upper[j], end)
            else:
                result.lower[j] = max(result.lower[j], end)
    return result


def outwards(bound: float, direction: float) -> float:
    if abs(bound) == INF:
        return bound
    return ceil(bound) + 1.0 if direction > 0 else floor(bound) - 1.0
