"""xli_lindo.solve"""

from copy import deepcopy

from .analysis.study import study
from .analysis.watch import Watch
from .diagnostics import LindoError
from .model import Model, flat_of
from .request import Request
from .solution import Solution
from .solvers.choice import open_solver


def solve(
    model: Model,
    *,
    solver: str | None = None,
    timeout: float | None = None,
    tableau: bool = False,
    para: tuple[str | int, float] | None = None,
) -> Solution:
    """Solve a model, and check the answer. `timeout` is in seconds, for all the work.

    `tableau` adds the final tableau, and `para` the parametrics of a row up to a new right side.
    """
    if not isinstance(model, Model):
        raise LindoError(f"solve needs a Model, such as load returns, not {type(model).__name__}")
    if timeout is not None and not (isinstance(timeout, int | float) and timeout >= 0):
        raise LindoError(f"timeout must be a number of seconds or None, not {timeout!r}")
    if para is not None and not (
        isinstance(para, tuple | list) and len(para) == 2 and isinstance(para[0], str | int)
    ):
        raise LindoError(f"para must be a row and its new right side, not {para!r}")
    watch = Watch(timeout)
    flat = deepcopy(flat_of(model))  # a later change to the model must leave the report as it is
    wishes = Request(tableau=tableau, para=para).wishes_for(flat)
    with open_solver(solver) as chosen:
        return Solution(study(flat, chosen, watch, wishes), chosen.name, para is not None)
