"""HiGHS as a Solver. The only module that knows highspy."""

from operator import mul
from threading import Event, Thread
from typing import Any

import highspy

from xli_lindo.core.flat_model import HUGE, FlatModel
from xli_lindo.core.integrality import cost_step
from xli_lindo.host.risks import big_coefficients

from . import POLL_SECONDS, Claim, Poll, Status

SETTINGS = {
    "output_flag": False,
    # The defaults allow a gap, drop small coefficients, and refuse large ones.
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 0.0,
    "small_matrix_value": 1e-12,
    "large_matrix_value": HUGE,
    "infinite_bound": HUGE,
    "infinite_cost": HUGE,
}
TIGHT = {"primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-9}
BY_EFFORT: list[dict[str, object]] = [
    {},
    {"presolve": "off"},
    {"presolve": "off", **TIGHT},
    {"presolve": "off", "simplex_scale_strategy": 0, **TIGHT},
]
SMALL_MODEL = 300  # entries; presolve gains nothing there, and is where HiGHS errs most
USUAL_TOLERANCE, TIGHTEST_TOLERANCE = 1e-6, 1e-10
BIG_M = 1e3  # times the least coefficient of its row
ROUNDING = 1e-14  # of a sum, relative to its terms
SECONDS_TO_STOP = 1.0
STATUSES = {
    "kOptimal": Status.OPTIMAL,
    "kInfeasible": Status.INFEASIBLE,
    "kUnbounded": Status.UNBOUNDED,
    "kUnboundedOrInfeasible": Status.UNBOUNDED,
    "kInterrupt": Status.STOPPED,
}


class Highs:
    name = "highs"

    def solve(self, model: FlatModel, effort: int, poll: Poll) -> Claim:
        highs = prepared(model, effort)
        if highs is None:
            return Claim(Status.FAILED, doubt="HiGHS refused the model")
        run = Run(highs, any(model.integer))
        run.start()
        try:
            while not run.has_ended.wait(POLL_SECONDS) and not poll(*run.progress):
                pass
        finally:
            run.must_stop = True
            run.join(SECONDS_TO_STOP)
        if run.is_alive():
            return run.best_so_far
        if run.error:
            raise run.error
        return claim_of(highs, model)


class Run(Thread):
    """In a thread, so that signals reach ours; a daemon, because HiGHS can fail to stop."""

    def __init__(self, highs: Any, is_integer: bool) -> None:
        super().__init__(daemon=True)
        self.highs, self.is_integer = highs, is_integer
        self.must_stop, self.has_ended = False, Event()
        self.progress: tuple[float | None, float | None] = (None, None)
        self.best_so_far = Claim(Status.STOPPED)
        self.error: Exception | None = None

    def run(self) -> None:
        highs = self.highs
        polls = highs.cbMipInterrupt if self.is_integer else highs.cbSimplexInterrupt
        polls.subscribe(self.on_poll)
        highs.cbMipImprovingSolution.subscribe(self.on_solution)
        try:
            highs.run()
        except Exception as error:
            self.error = error
        # On Windows, a thread that ends with HiGHS's helper threads still running hangs.
        highspy.Highs.resetGlobalScheduler(True)
        self.has_ended.set()

    def on_poll(self, event: Any) -> None:
        if self.is_integer:
            best, bound = event.data_out.mip_primal_bound, event.data_out.mip_dual_bound
            self.progress = best if abs(best) < HUGE else None, bound if abs(bound) < HUGE else None
        event.data_in.user_interrupt = self.must_stop

    def on_solution(self, event: Any) -> None:
        found = event.data_out
        values = list(map(float, found.mip_solution))
        self.best_so_far = Claim(Status.STOPPED, 0, found.objective_function_value, values)


def integer_tolerance(model: FlatModel) -> float:
    """How nearly whole a value must be, for no big M to magnify the rest.

    HiGHS holds the rows to it too, and prunes good solutions if their rounding is larger.
    """
    big = max((abs(value) for *_, value in big_coefficients(model, BIG_M)), default=1.0)
    side = max((abs(side) for side in model.right_sides if abs(side) < HUGE), default=0.0)
    return min(USUAL_TOLERANCE, max(TIGHTEST_TOLERANCE, 1e-5 / big, ROUNDING * side))


def step_may_drown(model: FlatModel, values: list[float]) -> bool:
    """HiGHS keeps a gain of one step only by that tolerance, which rounding can outgrow."""
    size = abs(model.objective_constant) + sum(map(abs, map(mul, model.costs, values)))
    return ROUNDING * size > integer_tolerance(model) and bool(cost_step(model))


def prepared(model: FlatModel, effort: int) -> Any:
    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    settings = SETTINGS | BY_EFFORT[max(effort, len(model.entry_values) <= SMALL_MODEL)]
    if any(model.integer):
        settings["mip_feasibility_tolerance"] = integer_tolerance(model)
    for setting in settings.items():
        highs.setOptionValue(*setting)

    lp: Any = highspy.HighsLp()
    limits = list(map(model.row_limits, range(len(model.relations))))
    lp.num_col_, lp.num_row_, lp.offset_ = len(model.costs), len(limits), model.objective_constant
    lp.sense_ = highspy.ObjSense.kMaximize if model.maximize else highspy.ObjSense.kMinimize
    lp.col_cost_, lp.col_lower_, lp.col_upper_ = map(list, (model.costs, model.lower, model.upper))
    lp.row_lower_, lp.row_upper_ = ([pair[side] for pair in limits] for side in (0, 1))
    matrix = lp.a_matrix_
    matrix.format_, matrix.start_ = highspy.MatrixFormat.kRowwise, list(model.row_starts)
    matrix.index_, matrix.value_ = list(model.entry_columns), list(model.entry_values)
    if any(model.integer):
        kinds = highspy.HighsVarType.kContinuous, highspy.HighsVarType.kInteger
        lp.integrality_ = [kinds[is_integer] for is_integer in model.integer]
    return None if highs.passModel(lp) == highspy.HighsStatus.kError else highs


def claim_of(highs: Any, model: FlatModel) -> Claim:
    code, info, solution = highs.getModelStatus(), highs.getInfo(), highs.getSolution()
    claim = Claim(STATUSES.get(code.name, Status.FAILED), max(0, info.simplex_iteration_count))
    if claim.status is Status.UNBOUNDED and not any(model.costs):
        claim.status = Status.INFEASIBLE
    if claim.status is Status.FAILED:
        claim.doubt = f"HiGHS gave up with the status '{highs.modelStatusToString(code)}'"
    if claim.status in (Status.OPTIMAL, Status.STOPPED) and solution.value_valid:
        claim.objective, claim.values = info.objective_function_value, list(solution.col_value)
        if any(model.integer) and step_may_drown(model, claim.values):
            claim.doubt = "HiGHS may have skipped solutions that are only a little better"
    if claim.status is Status.OPTIMAL and not any(model.integer):
        basis = highs.getBasis()
        statuses = enumerate([*basis.col_status, *basis.row_status])
        claim.basic = [at for at, status in statuses if status == highspy.HighsBasisStatus.kBasic]
        claim.duals = list(solution.row_dual)
    return claim
