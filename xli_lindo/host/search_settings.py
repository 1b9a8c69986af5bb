"""Settings that keep lp_solve's search right. They are made on an lprec, so a user's flags win."""

from __future__ import annotations

from itertools import compress
from operator import sub

from xli_lindo.core.flat_model import FlatModel
from xli_lindo.core.integrality import common_unit
from xli_lindo.core.tolerances import LP_SOLVE_INTEGER, LP_SOLVE_TIGHTEST, MAGNIFIED

from .risks import free_integers, guess_is_too_large, has_many_ties, largest_entry, step_may_drown

USUAL_DEPTH, GREATEST_DEPTH = 50, 10_000
NO_STEP_GUESS = 2  # any solution limit but 1 turns the guess off
SAMPLE = 2000


def widest_integer_range(model: FlatModel) -> float:
    return max(compress(map(sub, model.upper, model.lower), model.integer), default=0.0)


def integer_tolerance(model: FlatModel) -> float:
    """Return an integer tolerance so tight that no coefficient makes much of what it allows."""
    size = largest_entry(model)
    return LP_SOLVE_INTEGER if size < 1e4 else max(LP_SOLVE_TIGHTEST, MAGNIFIED / size)


def depth_limit(model: FlatModel) -> int:
    """Deep enough for the model's numbers. With no limit, a search may never end."""
    # lp_solve splits a free integer in two, and then every dive runs to the limit.
    if widest_integer_range(model) < USUAL_DEPTH or free_integers(model):
        return USUAL_DEPTH
    # A dive meets whole values again after about as many branches as a determinant is large.
    values = model.entry_values[:SAMPLE]
    unit = common_unit(values)
    size = max(map(abs, values)) / unit if unit else GREATEST_DEPTH
    return int(min(GREATEST_DEPTH, max(USUAL_DEPTH, 10 * size**2)))


def safe_settings(model: FlatModel) -> dict[str, float]:
    """The values for an integer model, each under the name of lp_solve's function that sets it."""
    settings = {"set_epsint": integer_tolerance(model), "set_bb_depthlimit": -depth_limit(model)}
    if (guess_is_too_large(model) or step_may_drown(model)) and not has_many_ties(model):
        settings["set_solutionlimit"] = NO_STEP_GUESS
    return settings
