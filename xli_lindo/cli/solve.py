"""xli-lindo solve"""

import sys
from dataclasses import dataclass

from ..analysis.result import Outcome, Result
from ..analysis.study import Wishes, study
from ..analysis.watch import Watch
from ..diagnostics import LindoError
from ..flat import FlatModel
from ..reader import Options
from ..report import write_report
from ..report.data import data_of, write_json
from ..report.picture import picture_format, save_picture
from ..request import Request
from ..solvers.choice import open_solver
from .check import read_model
from .console import MISTAKE, NO_OPTIMUM, SUCCESS, write_result
from .flags import Flags, study_with_flags
from .progress import watching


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
    watch = Watch(min(limits, default=None))
    if job.plot is not None:
        picture_format(job.plot)
    job.options.flags = ["--tableau"] * job.request.tableau + ["--para"] * bool(job.request.para)
    model = read_model(job.file, job.options)[0]
    if model is None:
        return MISTAKE
    wishes = job.request.wishes_for(model)
    with watching(watch):
        result, solver = result_of(job, model, watch, wishes)
    text = write_json(data_of(result) | {"solver": solver}) if job.as_json else write_report(result)
    write_result(text)
    if job.plot is not None:
        sys.stdout.flush()
        save_picture(result, job.plot, bool(wishes.para))
    return SUCCESS if result.outcome is Outcome.OPTIMAL else NO_OPTIMUM


def result_of(job: Job, model: FlatModel, watch: Watch, wishes: Wishes) -> tuple[Result, str]:
    try:
        if job.flags.words:
            return study_with_flags(model, watch, wishes, job.flags), "lp_solve"
        with open_solver(job.solver) as solver:
            return study(model, solver, watch, wishes), solver.name
    except MemoryError as error:
        raise LindoError("there is not enough memory to solve this model") from error
