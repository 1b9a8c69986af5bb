"""The result for a report on the host's own solve, which is checked and never changed."""

import time

from xli_lindo.analysis.outcome import find_outcome
from xli_lindo.analysis.requested import add_analyses, para_row
from xli_lindo.analysis.result import Outcome, Result, sentence
from xli_lindo.core import derived_models
from xli_lindo.core.diagnostics import LindoError
from xli_lindo.core.flat_model import FlatModel
from xli_lindo.core.options import Options
from xli_lindo.host.lprec import PRESOLVE_REDUCTIONS, Host, text_of
from xli_lindo.host.status_codes import NOT_RUN
from xli_lindo.proof.point import TOLERANCE, Point
from xli_lindo.solvers import Claim, Status
from xli_lindo.solvers.lp_solve.claims import users_claim, values_of
from xli_lindo.solvers.lp_solve.embedded import Embedded
from xli_lindo.solvers.monitor import SolveMonitor

PLAIN_PRESOLVE = 1 | 2 | 4  # rows, columns, dependent rows
LEAST_SECONDS, CHECK_SECONDS = 1.0, 30.0
CLOCK_TICK = 0.02  # of the coarsest clock that a build of lp_solve uses, that of Windows

AGREEMENTS = {
    Outcome.OPTIMAL: (Status.OPTIMAL,),
    Outcome.INFEASIBLE: (Status.INFEASIBLE, Status.FAILED),  # crossed bounds count as a failure
    Outcome.UNBOUNDED: (Status.UNBOUNDED,),
}
CURE = "'xli-lindo solve FILE' checks its answers, and solves again where it has a doubt."
REDUCED = (
    "Presolve removed rows or columns, so this report lacks {}reduced costs, slacks, dual prices "
    "and ranges, and nothing could be checked against what was removed. Solve without presolve "
    "for a whole report."
)
OTHER_VALUES = (
    "These values are from a checked solve of a copy. They have lp_solve's objective, but differ "
    "from its own values."
)


def result_of(host: Host, options: Options, as_read: FlatModel | None) -> Result:
    """`as_read` is the model that we have loaded, if only flags can have changed it since."""
    if host.call("get_status") == NOT_RUN:
        return Result(Outcome.NOT_SOLVED, FlatModel())
    seconds = host.call("time_elapsed")
    model, special = host.snapshot()
    if not as_read and is_still_solving(host):
        return Result(Outcome.STOPPED, model, host.call("get_total_iter"))
    restore_default_labels(host, model)
    if as_read and host.is_presolved():
        model = as_flags_left_it(as_read, model)
    elif host.is_reduced():
        return unchecked_result(host, model)

    limit = host.call("get_timeout")
    monitor = SolveMonitor(max(LEAST_SECONDS, limit - seconds) if limit > 0 else None)
    claim, solver = users_claim(host, model), Embedded(host)
    with monitor.at_most(CHECK_SECONDS + 5 * seconds):
        if special:
            result = special_result(model, list(special), claim, solver, monitor)
        else:
            result = judged(find_outcome(model, solver, monitor, claim), claim)
    try:
        if options.para:
            para_row(model, options.para)
    except LindoError as error:  # the solve may have taken long, so its report is still written
        host.show(error)
        options.para = None
        result.remarks.append(f"This report lacks the parametrics: {error.message}.")
    add_analyses(result, solver, monitor, options, with_conflict=not special)
    return result


def is_still_solving(host: Host) -> bool:
    """A callback sees the status "optimal", but only during a solve does this clock run."""
    before = host.call("time_elapsed")
    time.sleep(CLOCK_TICK)
    return bool(host.call("time_elapsed") != before)


def judged(truth: Result, claim: Claim) -> Result:
    """The checked result where it bears the host out, and otherwise one that says how not."""
    if claim.status is Status.STOPPED:
        return truth
    if truth.outcome not in AGREEMENTS:
        if truth.outcome is Outcome.STOPPED:
            truth.outcome = Outcome.UNPROVEN
            truth.remarks = [sentence(claim.doubt or "there was no time to check the answer")]
        truth.remarks.append(CURE)
        return truth
    if claim.status in AGREEMENTS[truth.outcome]:
        if not truth.point:
            return truth
        if claim.values is not None and not truth.point.advantage_of(claim.objective):
            pairs = zip(claim.values, truth.point.values, truth.point.sizes, strict=False)
            if any(abs(ours - theirs) > TOLERANCE * size for theirs, ours, size in pairs):
                truth.remarks.append(OTHER_VALUES)
            return truth
    found = (
        f"has the optimum {truth.point.objective:z.7g}"
        if truth.point
        else f"is {truth.outcome.name.lower()}"
    )
    remarks = [sentence(claim.doubt)] if claim.doubt else []
    remarks.append(f"A checked solve of a copy shows that the model {found}. {CURE}")
    return Result(Outcome.REFUTED, truth.model, truth.steps, remarks=remarks)


def special_result(
    model: FlatModel, special: list[int], claim: Claim, solver: Embedded, monitor: SolveMonitor
) -> Result:
    """No copy can say "semi-continuous" or SOS, so those variables are held where they came out."""
    if claim.values is None:
        outcome = Outcome[claim.status.name]
        if outcome is Outcome.UNBOUNDED and any(model.integer):
            claim.doubt = "lp_solve calls the model unbounded, but it may have no integer solution"
        if claim.doubt and outcome in AGREEMENTS:
            outcome = Outcome.UNPROVEN
        remarks = [sentence(claim.doubt)] if claim.doubt else []
        return Result(outcome, model, claim.steps, remarks=remarks)
    values = claim.values
    held = derived_models.with_bounds(model, {j: (values[j], values[j]) for j in special})
    claim.is_final, claim.basic = True, None
    result = judged(find_outcome(held, solver, monitor, claim), claim)
    result.is_integer = True
    return result


def as_flags_left_it(as_read: FlatModel, reduced: FlatModel) -> FlatModel:
    """The whole model, with what -min, -max and -noint have done to it."""
    model = derived_models.with_own_limits(as_read)
    model.maximize = reduced.maximize
    integers = {
        name for name, whole in zip(model.column_names, model.integer, strict=True) if whole
    }
    if not any(reduced.integer) and integers.intersection(reduced.column_names):
        return derived_models.relaxation(model)
    return model


def unchecked_result(host: Host, reduced: FlatModel) -> Result:
    """After presolve, the lprec no longer holds all that an answer must be checked against."""
    claim = users_claim(host, reduced)
    outcome = Outcome.STOPPED if claim.status is Status.STOPPED else Outcome.UNPROVEN
    result = Result(outcome, FlatModel(), claim.steps)
    # lp_solve can restore substituted variables wrongly, so only fixed ones are listed.
    lists_all = not host.call("get_presolve") & PRESOLVE_REDUCTIONS & ~PLAIN_PRESOLVE
    result.remarks.append(REDUCED.format("" if lists_all else "the removed variables, "))
    if claim.values is None:
        result.remarks.append(f"lp_solve's own verdict is: {claim.status.name.lower()}.")
    elif (point := Point(reduced, claim.values)).is_feasible() and not point.advantage_of(
        claim.objective
    ):
        names, values = reduced.column_names, claim.values
        if lists_all:
            columns = range(1, host.call("get_Norig_columns") + 1)
            names = [text_of(host.ffi.string(host.call("get_origcol_name", j))) for j in columns]
            values = values_of(host, len(names)) or []
        for name in names:
            result.model.add_column(name)
        result.model.objective_name = reduced.objective_name
        result.model.objective_constant = claim.objective
        result.point = Point(result.model, values)
    return result


def restore_default_labels(host: Host, model: FlatModel) -> None:
    """A row that its author called R1 is not an unnamed one."""
    for row, name in enumerate(model.row_names):
        default = f"R{row + 1}"
        if not name and host.call("get_nameindex", default.encode(), True) == row + 1:
            model.row_names[row] = default
