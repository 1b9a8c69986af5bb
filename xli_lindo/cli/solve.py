"""xli-lindo solve"""

import sys
from argparse import Namespace

from xli_lindo.analysis.requested import solve_and_analyse
from xli_lindo.core.diagnostics import LindoError
from xli_lindo.proof.answer import Outcome
from xli_lindo.report import write_report
from xli_lindo.report.data import data_of, for_json
from xli_lindo.report.picture import picture_format, save_picture
from xli_lindo.solvers.choice import open_solver
from xli_lindo.solvers.monitor import SolveMonitor

from .check import read_model, shown
from .console import MISTAKE, NO_OPTIMUM, SUCCESS, show, write_result
from .lp_solve_flags import Flags, solve_with_flags
from .progress import monitoring


def solve(given: Namespace) -> int:
    options, flags = given.options, Flags(given.passed_on, given.options)
    if flags.words and given.solver == "highs":
        message = "the arguments after '--' are for lp_solve; leave them out with HiGHS"
        raise LindoError(message, code="wrong-usage")
    limits = [limit for limit in (given.timeout, flags.timeout) if limit is not None]
    monitor = SolveMonitor(min(limits, default=None))
    if given.plot is not None:
        picture_format(given.plot)
    model = shown(*read_model(given.file, options, given.source_format))
    if model is None:
        return MISTAKE
    try:
        with monitoring(monitor):
            if flags.words:
                result, name = solve_with_flags(model, monitor, options, flags), "lp_solve"
            else:
                solver = open_solver(given.solver, show)
                result, name = solve_and_analyse(model, solver, monitor, options), solver.name
    except MemoryError as error:
        message = "there is not enough memory to solve this model"
        raise LindoError(message, code="out-of-memory") from error
    write_result(
        json_text(data_of(result) | {"solver": name}) if given.json else write_report(result)
    )
    if given.plot is not None:
        sys.stdout.flush()
        save_picture(result, given.plot, bool(options.para))
    return SUCCESS if result.outcome is Outcome.OPTIMAL else NO_OPTIMUM


def json_text(data: object) -> str:
    import json

    return json.dumps(for_json(data), indent=2, allow_nan=False) + "\n"
