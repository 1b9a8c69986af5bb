"""Solve a model, and add what was asked for to its outcome."""

from dataclasses import dataclass

from ..flat import FlatModel
from ..solvers import Claim, Solver
from .factors import TooMuchWork
from .result import Outcome, Result
from .solving import find_outcome
from .watch import Stopped, Watch

NO_RANGES = "This report lacks ranges: {}."
TOO_LARGE = "the model is too large to work them out"


@dataclass
class Wishes:
    ranges: bool = True


def study(
    model: FlatModel, solver: Solver, watch: Watch, wishes: Wishes, given: Claim | None = None
) -> Result:
    result = find_outcome(model, solver, watch, given)
    extend(result, solver, watch, wishes)
    return result


def extend(result: Result, solver: Solver, watch: Watch, wishes: Wishes) -> None:
    if result.outcome is Outcome.OPTIMAL and not result.is_integer and wishes.ranges:
        add_ranges(result, watch)


def add_ranges(result: Result, watch: Watch) -> None:
    try:
        if result.basis:
            result.ranges = result.basis.ranges(watch)
            return
        watch.check()
        lack = f"{TOO_LARGE}, or the solver's final basis does not fit these values"
    except TooMuchWork:
        lack = TOO_LARGE
    except Stopped:
        lack = f"{watch.cause()} came first"
    result.remarks.append(NO_RANGES.format(lack))
