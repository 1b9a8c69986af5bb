"""xli-lindo solve"""

import sys
from dataclasses import dataclass

from xli_lindo.analysis.request import Request
from xli_lindo.analysis.requested import Wishes, solve_and_analyse
from xli_lindo.analysis.result import Outcome, Result
from xli_lindo.core.diagnostics import LindoError
from xli_lindo.core.flat_model import FlatModel
from xli_lindo.reader import Options
from xli_lindo.report import write_report
from xli_lindo.report.data import data_of, write_json
from xli_lindo.report.picture import picture_format, save_picture
from xli_lindo.solvers.choice import open_solver
from xli_lindo.solvers.monitor import SolveMonitor

from .check import read_model
from .console import MISTAKE, NO_OPTIMUM, SUCCESS, write_result
from .lp_solve_flags import Flags, solve_with_flags
from .progress import monitoring


@dataclass
class Job:
    file: str
    options: Options
    request: Request
    flags: Flags
    solver: str | None
    timeout: float | None
    as_json: bool
    plot: str | None


def solve(job: Job) -> int:
    limits = [limit for limit in (job.timeout, job.flags.timeout) if limit is not None]
    monitor = SolveMonitor(min(limits, default=None))
    if job.plot is not None:
        picture_format(job.plot)
    job.options.flags = ["--tableau"] * job.request.tableau + ["--para"] * bool(job.request.para)
    model = read_model(job.file, job.options)[0]
    if model is None:
        return MISTAKE
    wishes = job.request.wishes_for(model)
    with monitoring(monitor):
        result, solver = result_of(job, model, monitor, wishes)
    text = write_json(data_of(result) | {"solver": solver}) if job.as_json else write_report(result)
    write_result(text)
    if job.plot is not None:
        sys.stdout.flush()
        save_picture(result, job.plot, bool(wishes.para))
    return SUCCESS if result.outcome is Outcome.OPTIMAL else NO_OPTIMUM


def result_of(
    job: Job, model: FlatModel, monitor: SolveMonitor, wishes: Wishes
) -> tuple[Result, str]:
    try:
        if job.flags.words:
            return solve_with_flags(model, monitor, wishes, job.flags), "lp_solve"
        with open_solver(job.solver) as solver:
            return solve_and_analyse(model, solver, monitor, wishes), solver.name
    except MemoryError as error:
        raise LindoError(
            "there is not enough memory to solve this model", code="out-of-memory"
        ) from error
