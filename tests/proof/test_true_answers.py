"""No door states a false answer, on any kind of awkward model. --trials sets how many of each."""

import random
import re

import pytest
from awkward_models import KINDS, WIDE_KINDS, by_highs, samples
from course_models import COURSE_SHAPES
from exact_references import SCIP, by_scip, inequalities
from lprec import Lprec
from report_tables import parse
from support import saved

from xli_lindo import dumps, solve

each_kind = pytest.mark.parametrize("kind", KINDS + WIDE_KINDS, ids=lambda kind: kind.__name__)


def close_to(truth, rel=1e-11):
    return truth if isinstance(truth, str) else pytest.approx(float(truth), rel=rel, abs=1e-6)


@each_kind
def test_solve_proves_the_truth(kind, solver, trials):
    for model, truth in samples(kind, trials):
        solution = solve(model, solver=solver, fractions=True, timeout=60)
        found = solution.objective if solution.status == "optimal" else solution.status
        assert (found, solution.proven) == (truth, True), dumps(model) + str(solution)
        if values := solution.values:
            assert all(
                sum(a * values[n] for n, a in terms.items()) <= side
                for terms, side in inequalities(model)
            )
            assert all(values[v.name].denominator == 1 for v in model.variables if v.integer)
            assert solution.dual_prices and not solution.remarks


@pytest.mark.skipif(
    not SCIP, reason="SCIP is not installed; .ci/get-driver needs micromamba for it"
)
@each_kind
def test_exact_scip_agrees(kind, trials):
    for model, truth in samples(kind, 1 + trials // 5):
        solution = solve(model, fractions=True, timeout=60)
        found = solution.objective if solution.status == "optimal" else solution.status
        reference = by_scip(model)
        assert found == truth and (
            reference == found or (reference is None and isinstance(found, str))
        ), dumps(model)


@pytest.mark.parametrize("shape", COURSE_SHAPES, ids=lambda shape: shape.__name__)
def test_course_models_are_right_and_proven(shape, solver):
    model = shape(random.Random(0))
    solution = solve(model, solver=solver, fractions=True, prove=True, timeout=100)
    assert solution.proven and solution.objective == (
        by_scip(model) if SCIP else pytest.approx(by_highs(model))
    )


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.__name__)
def test_lp_solve_itself_is_right_or_warned_and_its_report_is_never_false(kind, trials, capfd):
    for model, truth in samples(kind, trials):
        lp = Lprec.from_lindo(saved(text := dumps(model)))
        warnings = capfd.readouterr().err
        if "may never end" in warnings:
            assert truth == "infeasible"
            continue
        lp.set_timeout(3)
        status, best = lp.solve(), lp.get_objective()
        if status in (1, 7):  # out of time, so it has stated nothing
            continue
        found = {2: "infeasible", 3: "unbounded"}.get(
            status, "unbounded" if abs(best) > 1e20 else best
        )
        assert found == close_to(truth, rel=1e-9) or "lp_solve" in warnings, text

        report = lp.report()
        heading = re.match(r" ([A-Z ]+?)( AT STEP|\n)", report)[1]
        if heading == "NOT SOLVED AS IT STANDS":
            assert "lp_solve" in warnings and "xli-lindo solve" in " ".join(report.split()), text
        else:
            stated = {"NO FEASIBLE SOLUTION": "infeasible", "UNBOUNDED SOLUTION": "unbounded"}
            assert heading in stated or heading.endswith("OPTIMUM FOUND"), text + report
            assert (stated.get(heading) or parse(report).objective) == close_to(truth, 1e-6), text


@pytest.mark.parametrize("kind", WIDE_KINDS, ids=lambda kind: kind.__name__)
def test_wxlisol_states_the_truth_even_where_lp_solve_does_not(kind, trials):
    for model, truth in samples(kind, trials):
        lp = Lprec.from_lindo(saved(dumps(model)))
        lp.set_timeout(30)
        lp.solve()
        report = " ".join(lp.report("-fractions").split())
        if isinstance(truth, str):
            assert (
                report.startswith({"infeasible": "NO FEAS", "unbounded": "UNB"}[truth])
                or f"model is {truth}" in report
            )
        else:
            assert f"1) {truth} " in report or f"has the optimum {float(truth):z.7g}." in report
