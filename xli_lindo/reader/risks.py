"""Warnings about an integer model that lp_solve may get wrong whatever settings we make."""

from math import remainder

from ..diagnostics import quoted
from ..flat import INF, FlatModel
from ..integers import implied_bounds, inwards, limits_in_units, row_unit
from ..risks import (
    LARGE,
    big_coefficients,
    fractional_bounds,
    guess_is_too_large,
    has_many_ties,
    large_integers,
    largest_entry,
)
from ..syntax import lindo_number
from .assemble import first_use
from .state import Reading

BIG_M = 1e6
SMALL_MODEL = 2000  # entries; in a larger one, following the bounds would slow the read
DEEP_COEFFICIENT = 5000
CHECKED = "'xli-lindo solve' checks its answer"


def check_integers(reading: Reading) -> None:
    check_fractional_bounds(reading)
    is_small = len(reading.model.entry_values) <= SMALL_MODEL
    if reading.options.for_lp_solve:
        check_big_m(reading)
        check_step_guess(reading)
        if is_small:
            check_depth(reading)
            check_large_values(reading)
        if is_small and "no whole value" not in reading.source.found:
            check_whole_values(reading)


def row_name(model: FlatModel, row: int) -> str:
    return quoted(model.row_names[row]) if model.row_names[row] else str(lindo_number(row))


def check_fractional_bounds(reading: Reading) -> None:
    model = reading.model
    for column in fractional_bounds(model):
        name, lower, upper = model.column_names[column], model.lower[column], model.upper[column]
        least, greatest = inwards(lower, upper)
        offset = reading.bound_offsets.get(column) or first_use(reading.code, name)
        if least > greatest and lower <= upper:
            message = (
                f"the integer {quoted(name)} has no whole value between its bounds, {lower:.15g} "
                f"and {upper:.15g}, so the model is infeasible, and lp_solve may never end; "
                "change a bound"
            )
            reading.source.warn("no whole value", offset, message, [name])
        # It is the bound from which lp_solve counts that does the harm.
        elif reading.options.for_lp_solve and lower <= upper and (least != lower or lower == -INF):
            fixes = [f"SLB {least:.15g}"] * (least != lower) + [f"SUB {greatest:.15g}"] * (
                greatest != upper
            )
            message = (
                f"the integer {quoted(name)} has a bound with decimals, which can make lp_solve "
                f"give a wrong answer, and no flag cures that; round it to {' and '.join(fixes)}, "
                f"or use 'xli-lindo solve'"
            )
            reading.source.warn("fractional bound", offset, message, [name])


def check_whole_values(reading: Reading) -> None:
    model = reading.model
    row = implied_bounds(model, whole=True)
    if isinstance(row, int) and not isinstance(implied_bounds(model, whole=False), int):
        message = (
            f"no whole values of the integers can meet row {row_name(model, row)}, so the "
            "model is infeasible, although lp_solve may call it unbounded or search for long; "
            f"{CHECKED}"
        )
        reading.source.warn("never whole", reading.row_offset(row + 1), message)


def check_big_m(reading: Reading) -> None:
    model = reading.model
    if largest_entry(model) < BIG_M / 1000:
        return
    for row, column, value in big_coefficients(model, BIG_M - 1):
        # A right side of the same size makes it a price or a weight, unless the two cancel.
        side = model.right_sides[row]
        if abs(side) == INF or abs(remainder(side, value)) > abs(value) / 1000:
            continue
        name, offset, message = model.column_names[column], 0, ""
        if "big M" not in reading.source.found:
            offset = reading.row_offset(row + 1)
            message = (
                f"the big M {abs(value):.15g} of {quoted(name)} in row {row_name(model, row)} can "
                "make lp_solve give a wrong answer, even with the tolerance -e 1e-11; use the "
                f"smallest M that is safe: the most that the rest of the row can need"
                f"{enough_m(model, row, column)}. {CHECKED}"
            )
        reading.source.warn("big M", offset, message, [name])


def enough_m(model: FlatModel, row: int, column: int) -> str:
    """For a row like X - M Y < 0, where the other rows limit X."""
    terms = model.terms(row)
    big = terms.pop(column)
    lower, upper = model.row_limits(row)
    is_plain = (lower, upper) == ((-INF, 0) if big < 0 else (0, INF))
    if not is_plain or len(model.entry_values) > SMALL_MODEL:
        return ""
    bounds = implied_bounds(model, whole=True)
    if isinstance(bounds, int):
        return ""
    need = sum(
        abs(value) * (bounds[1][j] if value * big < 0 else -bounds[0][j])
        for j, value in terms.items()
    )
    return f", which is {need:.15g} here" if 0 < need < abs(big) / 10 else ""


def check_step_guess(reading: Reading) -> None:
    if has_many_ties(reading.model) and guess_is_too_large(reading.model):
        message = (
            "with these costs lp_solve may stop at a solution that is a little worse than the "
            f"optimum; its flag -n 2 prevents that, but can be slow, and {CHECKED}"
        )
        reading.source.warn("step", reading.row_offset(0), message)


def check_depth(reading: Reading) -> None:
    model = reading.model
    for row in range(len(model.relations)):
        lower, upper = model.row_limits(row)
        if lower != upper or not (unit := row_unit(model, row)):
            continue
        wide = [
            value / unit
            for j, value in model.terms(row).items()
            if abs(value) >= DEEP_COEFFICIENT * unit
            and model.upper[j] - model.lower[j] >= DEEP_COEFFICIENT
        ]
        side = abs(limits_in_units(model, row, unit)[1])
        if len(wide) > 1 and (
            min(wide) < 0 < max(wide) or side >= DEEP_COEFFICIENT * min(map(abs, wide))
        ):
            message = (
                f"row {row_name(model, row)} may need a deeper search than lp_solve makes, so it "
                f"may miss the optimum; its flag -depth 0 lifts that limit, and {CHECKED}"
            )
            reading.source.warn("depth", reading.row_offset(row + 1), message)
            return


def check_large_values(reading: Reading) -> None:
    model = reading.model
    suspects = large_integers(model)
    bounds = implied_bounds(model, whole=True) if suspects else None
    if isinstance(bounds, tuple) and "big M" not in reading.source.found:
        names = [
            model.column_names[j] for j in suspects if max(-bounds[0][j], bounds[1][j]) >= LARGE
        ]
        if names:
            message = (
                f"the integer {quoted(names[0])} can reach a million or more, where lp_solve may "
                "take a fraction for a whole number; use a larger unit, or its flags -e 1e-11 -s0. "
                f"{CHECKED}"
            )
            reading.source.warn("large", first_use(reading.code, names[0]), message, names)
