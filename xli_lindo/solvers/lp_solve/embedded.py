"""Solve on new lprecs, inside the lp_solve that has loaded the plug-in."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import compress
from math import isnan
from typing import Any

from xli_lindo.core.flat_model import FlatModel
from xli_lindo.core.integrality import cost_step
from xli_lindo.host.lprec import Host, check
from xli_lindo.host.risks import guess_is_too_large, large_integers
from xli_lindo.host.search_settings import NO_STEP_GUESS, USUAL_DEPTH, integer_tolerance
from xli_lindo.solvers import Claim, Poll, Status

from .claims import STEP, claim_of

# Ways to scale. An exact one uses powers of 2.
USUAL, EXACT, EXACT_BY_EXTREMES, UNSCALED = 196, 4 + 32, 1 + 32, 0
# How the user has chosen to search also holds for the solves that check the answer.
STRATEGIES = ("bb_rule", "bb_floorfirst", "pivoting")


class Embedded:
    name = "lp_solve"

    def __init__(self, host: Host) -> None:
        self.host = host

    def solve(self, model: FlatModel, effort: int, poll: Poll) -> Claim:
        is_integer = any(model.integer)
        with self.new_lprec() as lprec:
            lprec.load_numbers(model)
            lprec.call("set_scaling", scaling(model, effort))
            guesses = is_integer and prepare_search(lprec, model, effort)
            callback = AbortCallback(lprec, poll)
            lprec.call("solve")
            claim = claim_of(lprec, model)
            if callback.finish():
                claim.status = Status.STOPPED
            if claim.status is Status.OPTIMAL and not is_integer:
                claim.duals = duals_of(lprec)
            if claim.status is Status.OPTIMAL and guesses and lprec.call("get_total_nodes"):
                claim.doubt = claim.doubt or STEP
            return claim

    @contextmanager
    def new_lprec(self) -> Iterator[Host]:
        host = self.host
        lp = host.lib.call_make_lp(host.lp, 0, 0)
        check(bool(lp), "make a copy of the model")
        lprec = Host(host.ffi, host.lib, lp)
        try:
            lprec.call("set_verbose", 0)
            for setting in STRATEGIES:
                lprec.call(f"set_{setting}", host.call(f"get_{setting}"))
            yield lprec
        finally:
            lprec.call("delete_lp")


def scaling(model: FlatModel, effort: int) -> int:
    if not any(model.integer):
        return (USUAL, EXACT, UNSCALED, EXACT_BY_EXTREMES)[effort]
    if large_integers(model):  # there, the last bit of a scaled value is more than the tolerance
        return (EXACT, EXACT, UNSCALED, USUAL)[effort]
    return (USUAL, USUAL, EXACT, UNSCALED)[effort]


def prepare_search(lprec: Host, model: FlatModel, effort: int) -> bool:
    """Returns whether the step guess stays on."""
    lprec.call("set_epsint", integer_tolerance(model))
    lprec.call("set_bb_depthlimit", -USUAL_DEPTH * 10**effort)
    # With a true step, a second search that demands it is much quicker than one without a guess.
    if cost_step(model) or not any(model.costs):
        return any(model.costs)
    if all(compress(model.integer, model.costs)) or guess_is_too_large(model):
        lprec.call("set_solutionlimit", NO_STEP_GUESS)
    return False


def duals_of(lprec: Host) -> list[float] | None:
    rows, duals, null = lprec.call("get_Nrows"), lprec.ffi.new("double **"), lprec.ffi.NULL
    if not rows:
        return []
    found = lprec.call("get_ptr_sensitivity_rhs", duals, null, null)
    return list(duals[0][0:rows]) if found else None


class AbortCallback:
    """Has an lprec's solve call `poll`. It must outlive that solve."""

    def __init__(self, lprec: Host, poll: Poll) -> None:
        self.poll = poll
        self.escaped: BaseException | None = None
        self.handle = lprec.ffi.new_handle(self)
        self.record: Any = lprec.ffi.new("solve_watch *")
        self.record.poll, self.record.handle = lprec.lib.xli_lindo_poll, self.handle
        lprec.lib.host_watch(lprec.lp, self.record)

    def __call__(self, best: float) -> bool:
        try:
            return self.poll(None if isnan(best) else best, None)
        except BaseException as error:  # it cannot pass through lp_solve
            self.escaped = error
            return True

    def finish(self) -> bool:
        """Whether the solve was told to stop."""
        self.handle = None
        if self.escaped:
            raise self.escaped
        return bool(self.record.stopped)
