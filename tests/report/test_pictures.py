"""--plot, and the geometry behind it."""

from pathlib import Path
from xml.etree import ElementTree

import pytest
from support import EXAMPLES, SMALL, python, saved, xli_lindo

from xli_lindo import LindoError, loads, solve
from xli_lindo.analysis.plane import plane_of


def texts_in(path):
    return [element.text for element in ElementTree.parse(path).iterfind(".//{*}text")]


@pytest.mark.parametrize(
    ("name", "start"), [("a.png", b"\x89PNG"), ("a.PDF", b"%PDF"), ("a.svg", b"<?xml")]
)
def test_formats(name, start):
    done = xli_lindo("solve", EXAMPLES / "workshop.ltx", "--plot", name)
    assert (
        done.returncode == 0
        and "OPTIMUM" in done.stdout
        and Path(name).read_bytes().startswith(start)
    )


def test_region_lattice_and_objective_line():
    plane = plane_of(solve(loads("MAX 3X+2Y ST X+Y<4 X<3 END GIN 2"))._result)
    assert {(round(x, 9), round(y, 9)) for x, y in plane.region} == {(0, 0), (3, 0), (3, 1), (0, 4)}
    assert {place for (place,) in plane.whole} == {(x, y) for x in range(4) for y in range(5 - x)}
    assert [3 * x + 2 * y for x, y in plane.objective_lines[0]] == pytest.approx([11, 11])


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("MAX $X$+_Y ST _a$\\b$) $X$+_Y<4 END", {"$X$", "_Y", "_a$\\b$", "_a$\\b$) $X$ + _Y <= 4"}),
        ("MAX X+Y ST X+Y<1 X+Y>2 END", {"2", "3"}),
        ("MAX X+Y ST X-Y<1 END", {"Unbounded: the objective improves for ever along the arrow"}),
        ("MAX X+Y ST 2X+2Y=1 END GIN 2", {"Infeasible: the region holds no whole values"}),
        ("MIN X+Y END", {"optimum at (0, 0)"}),
        ("MAX X+Y ST X+Y<1e12\n0X<1\nX<inf END GIN 2", {"3) 0 <= 1 (not in view)"}),
    ],
)
@pytest.mark.filterwarnings("ignore::xli_lindo.LindoWarning")
def test_names_stay_text_whatever_the_outcome(text, says):
    solve(loads(text), timeout=60).plot(Path("a.svg"))
    assert says <= set(texts_in("a.svg"))


def test_parametrics_show_their_break_points():
    xli_lindo("solve", EXAMPLES / "bakery.ltx", "--para", "oven", 100, "--plot", "a.svg")
    assert {"(65, 1350)", "right side of row OVEN"} <= set(texts_in("a.svg"))


def test_other_models_and_names_get_a_message():
    done = xli_lindo("solve", EXAMPLES / "bakery.ltx", "--plot", "a.png")
    assert done.returncode == 2 and "this one has 3" in done.stderr and "OPTIMUM" in done.stdout
    with pytest.raises(LindoError, match=r"\.png, \.svg or \.pdf"):
        solve(loads(SMALL)).plot("a.gif")
    assert not list(Path().glob("a.*"))


def test_without_matplotlib():
    script = (
        "import sys; sys.modules['matplotlib'] = None; from xli_lindo.cli import main; exit(main())"
    )
    done = python(script, "solve", saved(SMALL), "--plot", "a.png")
    assert done.returncode == 2 and "pip install matplotlib" in done.stderr
