"""The arguments after --, which go to lp_solve. They win, and the result is still checked."""

from ..analysis import variants
from ..analysis.result import Result
from ..analysis.study import Wishes, study
from ..analysis.watch import Watch
from ..diagnostics import LindoError, quoted
from ..flat import FlatModel
from ..risks import fractional_bounds
from ..solvers import Status
from ..solvers.lp_solve.claims import DEPTH
from ..solvers.lp_solve.command import Command
from .console import write_remarks


class Flags:
    def __init__(self, arguments: list[str]) -> None:
        self.words = list(arguments)
        if "-wxlisol" in self.words:
            raise LindoError("solve prints the report itself; leave -wxlisol out, and use '>'")
        # The plug-in's options are for work that is now done on this side.
        self.reading = self.take("-rxliopt")
        self.reporting = self.take("-wxlisolopt")
        seconds = self.take("-timeout")
        try:
            self.timeout = float(seconds or 0) if float(seconds or 0) > 0 else None
        except ValueError:
            raise LindoError(f"-timeout needs seconds, not {quoted(seconds or '')}") from None

    def take(self, flag: str) -> str | None:
        value = None
        while flag in self.words[:-1]:
            at = self.words.index(flag)
            value = self.words[at + 1]
            del self.words[at : at + 2]
        return value

    def applied_to(self, model: FlatModel) -> FlatModel:
        """The model that the user means, given the flags that change one."""
        model = variants.relaxation(model) if "-noint" in self.words else model
        for word in self.words:
            if word in ("-min", "-max"):
                model.maximize = word == "-max"
        return model


def study_with_flags(model: FlatModel, watch: Watch, wishes: Wishes, flags: Flags) -> Result:
    model = flags.applied_to(model)
    # With decimals in an integer's bounds, lp_solve may never end.
    sent = variants.with_rounded_bounds(model) if fractional_bounds(model) else model

    def poll(best: float | None, bound: float | None) -> bool:
        watch.best, watch.bound = best, bound
        return watch.poll()

    with Command(write_remarks) as solver:
        claim = solver.solve_with_flags(sent, flags.words, poll)
        if "-depth" in flags.words and claim.doubt == DEPTH:
            claim.is_final = True
        if (
            "-b" in flags.words
            and any(model.integer)
            and claim.status in (Status.INFEASIBLE, Status.FAILED)
        ):
            claim.doubt, claim.is_final = "no solution was found that beats the bound of -b", True
        return study(model, solver, watch, wishes, claim)
