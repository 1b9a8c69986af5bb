"""xli_lindo.solve"""

from copy import deepcopy

from .analysis.study import Wishes, study
from .analysis.watch import Watch
from .diagnostics import LindoError
from .model import Model, flat_of
from .solution import Solution
from .solvers.choice import open_solver


def solve(model: Model, *, solver: str | None = None, timeout: float | None = None) -> Solution:
    """Solve a model, and check the answer. `timeout` is in seconds, for all the work."""
    if not isinstance(model, Model):
        raise LindoError(f"solve needs a Model, such as load returns, not {type(model).__name__}")
    if timeout is not None and not (isinstance(timeout, int | float) and timeout >= 0):
        raise LindoError(f"timeout must be a number of seconds or None, not {timeout!r}")
    watch = Watch(timeout)
    with open_solver(solver) as chosen:
        # A copy, so that a later change to the model leaves the solution's report as it is.
        return Solution(study(deepcopy(flat_of(model)), chosen, watch, Wishes()), chosen.name)
