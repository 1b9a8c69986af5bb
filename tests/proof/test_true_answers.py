"""No door states a false answer, on any kind of awkward model. --trials sets how many of each."""

import re

import pytest
from awkward_models import KINDS, exact, limits_of, samples
from lprec import Lprec
from report_tables import parse
from support import saved

from xli_lindo import dumps, solve

each_kind = pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.__name__)


def close_to(truth, rel=1e-11):
    return truth if isinstance(truth, str) else pytest.approx(truth, rel=rel, abs=1e-6)


def assert_fits(model, values):
    for variable in model.variables:
        value = values[variable.name]
        assert variable.lower - 1e-7 <= value <= variable.upper + 1e-7
        assert not variable.integer or value == round(value)
    for row in model.constraints:
        lower, upper = limits_of(row)
        left = sum(exact(factor) * exact(values[name]) for name, factor in row.terms.items())
        assert lower - 1e-5 <= left <= upper + 1e-5


@each_kind
def test_solve_finds_the_truth(kind, solver, trials):
    for model, truth in samples(kind, trials):
        solution = solve(model, solver=solver, timeout=60)
        found = solution.objective if solution.status == "optimal" else solution.status
        assert found == close_to(truth), dumps(model) + str(solution)
        if solution.values:
            assert_fits(model, solution.values)
            assert solution.dual_prices and not solution.remarks


@each_kind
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
