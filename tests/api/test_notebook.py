"""The example notebook in a real kernel, and HTML."""

import io
import json
import re

import pytest
from support import EXAMPLES, SMALL, needs, saved, xli_lindo

from xli_lindo import LindoError, Model, loads, solve


@needs("ipykernel in this set-up")
def test_example_notebook():
    import nbformat
    from nbclient import NotebookClient

    notebook = nbformat.read(EXAMPLES / "notebook.ipynb", 4)
    notebook.cells.append(nbformat.v4.new_code_cell("%%lindo --nonsense\nMAX X ST X < 1 END"))
    NotebookClient(notebook, timeout=120).execute()
    _, solved, prices, mistake, flag = (c.outputs for c in notebook.cells if c.cell_type == "code")
    assert "<td>11/3</td>" in solved[0].data["text/html"] and "<svg" in solved[0].data["text/html"]
    assert "'WOOD': Fraction(4, 3)" in prices[0].data["text/plain"]
    assert [output.output_type for output in mistake] == ["stream"] and "cell:2:6" in mistake[
        0
    ].text
    assert "--nonsense" in "".join(output.text for output in flag)


def test_names_are_escaped():
    model = Model(title="<script>", maximize=True)
    for name in ("<b>&", '"><img'):
        model.add_variable(name, 1, upper=1)
    model.add_constraint({"<b>&": 1}, "<=", -1, "</pre><i>")
    for html in (model._repr_html_(), solve(model)._repr_html_()):
        assert "&lt;b&gt;&amp;" in html and not re.search("<script|<img|<i>|<b>&amp;(?!lt)", html)


def test_large_model_is_cut_short():
    model = Model()
    for j in range(3000):
        model.add_variable(f"X{j}", 1)
    assert all(
        len(html) < 20_000 and "2960 more" in html
        for html in (model._repr_html_(), solve(model)._repr_html_())
    )


def test_to_dict_is_the_json():
    printed = json.loads(xli_lindo("solve", "--json", "--tableau", saved(SMALL)).stdout)
    assert (
        solve(loads(SMALL), tableau=True).to_dict() | {"file": "model.ltx", "diagnostics": []}
        == printed
    )


def test_terms_may_be_anything_with_items():
    class Pairs(list):
        items = list.__iter__

    model = loads(SMALL)
    model.add_constraint(Pairs([("X", 1), ("Y", 2)]), "<=", 4)
    assert model.constraint(4).terms == {"X": 1, "Y": 2}
    with pytest.raises(LindoError, match="twice"):
        model.add_constraint(Pairs([("X", 1), ("X", 2)]), "<=", 4)


def test_plot_into_an_open_file():
    solve(loads(SMALL)).plot(file := io.BytesIO())
    assert file.getvalue().startswith(b"\x89PNG")
