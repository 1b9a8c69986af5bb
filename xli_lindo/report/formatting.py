"""Paragraphs, figures and table lines, as all parts of a report print them."""

from collections.abc import Sequence
from textwrap import fill

from xli_lindo.core.diagnostics import cells
from xli_lindo.core.flat_model import INF
from xli_lindo.core.syntax import LINE_WIDTH


def paragraph(text: str) -> str:
    return fill(text, LINE_WIDTH, initial_indent=" ", subsequent_indent=" ", break_on_hyphens=False)


def right_aligned(name: str, width: int) -> str:
    return " " * (width - cells(name)) + name


def table_line(name: str, width: int, figures: Sequence[float], widths: Sequence[int]) -> str:
    # The blank keeps a figure that outgrows its column apart from its neighbour.
    shown = (f" {figure(value):>{room - 1}}" for value, room in zip(figures, widths, strict=False))
    return right_aligned(name, width) + "".join(shown)


def figure(value: float) -> str:
    if abs(value) == INF:
        return "INFINITY" if value > 0 else "-INFINITY"
    return f"{value:z.6f}"
