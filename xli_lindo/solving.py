"""xli_lindo.solve"""

from copy import deepcopy
from numbers import Real

from .analysis.study import study
from .analysis.watch import Watch
from .arguments import as_flag, as_row, wrong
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
    if timeout is not None and not (isinstance(timeout, Real) and float(timeout) >= 0):
        raise wrong("timeout", "a number of seconds, or None", timeout)
    if para is not None and not (isinstance(para, tuple | list) and len(para) == 2):
        raise wrong("para", "a row and its new right side", para)
    watch = Watch(timeout)
    flat = deepcopy(flat_of(model))  # a later change to the model must leave the report as it is
    request = Request(tableau=as_flag(tableau, "tableau"), para=para and (as_row(para[0]), para[1]))
    wishes = request.wishes_for(flat)
    with open_solver(solver) as chosen:
        return Solution(study(flat, chosen, watch, wishes), chosen.name, para is not None)
