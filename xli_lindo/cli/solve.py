"""xli-lindo solve"""

from ..analysis.result import Outcome, Result
from ..analysis.study import Wishes, study
from ..analysis.watch import Watch
from ..diagnostics import LindoError
from ..flat import FlatModel
from ..reader import Options
from ..report import write_report
from ..report.data import data_of, write_json
from ..solvers.choice import open_solver
from .check import read_model
from .console import MISTAKE, NO_OPTIMUM, SUCCESS, write_result
from .flags import Flags, study_with_flags
from .progress import watching


def solve(
    file: str, options: Options, wishes: Wishes, flags: Flags, timeout: float | None, as_json: bool
) -> int:
    limits = [limit for limit in (timeout, flags.timeout) if limit is not None]
    watch = Watch(min(limits, default=None))
    model = read_model(file, options)[0]
    if model is None:
        return MISTAKE
    with watching(watch):
        result, solver = result_of(model, watch, wishes, flags)
    data = data_of(result) | {"solver": solver}
    write_result(write_json(data) if as_json else write_report(result))
    return SUCCESS if result.outcome is Outcome.OPTIMAL else NO_OPTIMUM


def result_of(model: FlatModel, watch: Watch, wishes: Wishes, flags: Flags) -> tuple[Result, str]:
    try:
        if flags.words:
            return study_with_flags(model, watch, wishes, flags), "lp_solve"
        with open_solver(None) as solver:
            return study(model, solver, watch, wishes), solver.name
    except MemoryError as error:
        raise LindoError("there is not enough memory to solve this model") from error
