"""xli_lindo.solve"""

from copy import deepcopy
from numbers import Real

from xli_lindo.analysis.request import Request
from xli_lindo.analysis.requested import solve_and_analyse
from xli_lindo.core.arguments import as_flag, as_row, wrong
from xli_lindo.solvers.choice import open_solver
from xli_lindo.solvers.monitor import SolveMonitor

from .model import Model, flat_of
from .solution import Solution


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
    monitor = SolveMonitor(timeout)
    flat = deepcopy(flat_of(model))  # a later change to the model must leave the report as it is
    request = Request(tableau=as_flag(tableau, "tableau"), para=para and (as_row(para[0]), para[1]))
    wishes = request.wishes_for(flat)
    with open_solver(solver) as chosen:
        return Solution(
            solve_and_analyse(flat, chosen, monitor, wishes), chosen.name, para is not None
        )
