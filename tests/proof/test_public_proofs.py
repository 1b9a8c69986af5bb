"""Netlib's LPs are proven, and so are conflicts in them, even by a hair."""

import gzip
import os
from pathlib import Path

import pytest
from awkward_models import by_highs

from xli_lindo import solve
from xli_lindo.api.model import model_of
from xli_lindo.formats.mps_reader import read_mps

FOLDER = os.environ.get("XLI_LINDO_MODELS")
pytestmark = pytest.mark.skipif(not FOLDER, reason="XLI_LINDO_MODELS names no folder of models")
LPS = [
    p
    for p in sorted(Path(FOLDER or ".").glob("*.mps.gz"))
    if b"MARKER" not in gzip.decompress(p.read_bytes())
]


def model_in(path):
    return model_of(read_mps(gzip.decompress(path.read_bytes()).decode(), path.name)[0])


@pytest.mark.parametrize("path", LPS, ids=lambda path: path.stem)
def test_lp_is_proven(path, solver):
    model = model_in(path)
    solution = solve(model, solver=solver, ranges=False, timeout=300)
    assert solution.proven and solution.objective == pytest.approx(by_highs(model), rel=1e-8)


@pytest.mark.parametrize("name", ["afiro", "adlittle", "sc50a", "share2b"])
def test_lp_that_is_infeasible_by_a_hair_gets_its_conflict(name, solver):
    model = model_in(Path(FOLDER, f"{name}.mps.gz"))
    # Whole numbers, so that no decimal can be taken as rounded.
    side = int(by_highs(model) * 1e9) - 2
    model.add_constraint({v.name: round(v.cost * 1e9) for v in model.variables}, "<=", side, "CUT")
    solution = solve(model, solver=solver, timeout=300)
    assert solution.proven and "CUT" in solution.conflict.rows
