"""The two pictures, drawn with matplotlib."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import Any

from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from xli_lindo.analysis.parametrics import Parametrics
from xli_lindo.analysis.plane import Place, Plane
from xli_lindo.analysis.result import Result
from xli_lindo.core.diagnostics import printable
from xli_lindo.core.flat_model import FlatModel
from xli_lindo.proof.answer import Outcome

from .conflict_and_ray import row_text
from .labels import column_labels, row_labels

# Names are text, whatever the user's own settings are: a "$" starts no formula.
SETTINGS: Any = {"text.parse_math": False, "text.usetex": False, "svg.fonttype": "none"}
REGION, BEST = "#cfe3f5", "#c1121f"
COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#8c564b", "#7a5fbf", "#999933"]
MOST_KEYS, MOST_BREAK_LABELS, LONGEST_TEXT = 16, 12, 60
PAPER = {"facecolor": "white", "edgecolor": "none", "alpha": 0.85, "pad": 1.5}

Keys = list[tuple[Any, str]]


@contextmanager
def picture(kind: str) -> Iterator[tuple[Any, Callable[[], bytes]]]:
    """The axes to draw on, and a function that gives the file's bytes."""
    with rc_context(SETTINGS), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about letters that the font lacks
        figure = Figure(figsize=(7, 5), dpi=110)
        axes = figure.add_subplot()
        axes.grid(color="0.92")
        axes.set_axisbelow(True)

        def finish() -> bytes:
            file = BytesIO()
            figure.savefig(file, format=kind, bbox_inches="tight")
            return file.getvalue()

        yield axes, finish


def short(text: str) -> str:
    return printable(text if len(text) <= LONGEST_TEXT else text[: LONGEST_TEXT - 3] + "...")


def line(axes: Any, places: list[Place], **style: object) -> Any:
    return axes.plot(*zip(*places, strict=True), **style)[0]


def add_legend(axes: Any, keys: Keys) -> None:
    if keys:
        # The texts are set afterwards, because matplotlib hides one that starts with "_".
        legend = axes.legend(
            [artist for artist, _ in keys],
            ["key"] * len(keys),
            loc="upper left",
            bbox_to_anchor=(1.02, 1),
            frameon=False,
        )
        for text, (_, words) in zip(legend.get_texts(), keys, strict=True):
            text.set_text(short(words))


def draw_plane(axes: Any, result: Result, plane: Plane) -> None:
    model, names = result.model, column_labels(result.model)
    axes.set(xlim=plane.box[0], ylim=plane.box[1], xlabel=short(names[0]), ylabel=short(names[1]))
    axes.axhline(0, color="0.3", linewidth=0.8)
    axes.axvline(0, color="0.3", linewidth=0.8)
    for axis, is_integer in zip((axes.xaxis, axes.yaxis), model.integer, strict=True):
        axis.set_major_locator(MaxNLocator(integer=bool(is_integer), steps=[1, 2, 5, 10]))
    keys = [*draw_rows(axes, result, plane)[:MOST_KEYS], *draw_region(axes, model, plane)]
    for places in plane.objective_lines:
        artist = line(axes, sorted(places), color=BEST, linestyle="--", linewidth=1.3)
    if plane.objective_lines:
        keys.append((artist, "objective"))
    title = result.outcome.name.capitalize()
    if result.point:
        x, y = map(float, result.point.values[:2])
        what = "Optimum" if result.outcome is Outcome.OPTIMAL else "Best found"
        artist = line(axes, [(x, y)], color=BEST, marker="o", markersize=9, linestyle="", zorder=5)
        keys.append((artist, f"{what.lower()} at ({x:z.6g}, {y:z.6g})"))
        title = f"{what}: {float(result.point.objective):z.7g}"
    if plane.arrow:
        style = {"arrowstyle": "-|>", "color": BEST, "linewidth": 2}
        axes.annotate("", plane.arrow[1], plane.arrow[0], arrowprops=style)
        title = "Unbounded: the objective improves for ever along the arrow"
    if result.conflict:
        title = "Infeasible: the shaded sides have no point in common within the bounds"
        if result.conflict.integers:
            title = "Infeasible: the region holds no whole values"
    axes.set_title("\n".join(filter(None, [short(model.title), title])), fontsize=11)
    add_legend(axes, keys)


def draw_rows(axes: Any, result: Result, plane: Plane) -> Keys:
    model, conflict = result.model, result.conflict
    names, labels = column_labels(model), row_labels(model)
    keys = []
    for row, sides in plane.lines.items():
        colour = COLOURS[row % len(COLOURS)]
        is_blamed = conflict and not conflict.integers and row in conflict.rows
        artist = axes.plot([], [], color=colour)[0]
        for places in sides:
            line(axes, sorted(places), color=colour, linewidth=2.4 if is_blamed else 1.5)
        if sides:
            (x0, y0), (x1, y1) = min(sides[0]), max(sides[0])
            share = (0.12, 0.14, 0.88, 0.3, 0.7)[row % 5]  # so that labels seldom meet
            place = (x0 + share * (x1 - x0), y0 + share * (y1 - y0))
            axes.text(
                *place, short(labels[row]), color=colour, ha="center", va="center", bbox=PAPER
            )
        if is_blamed and plane.allowed[row]:
            axes.fill(*zip(*plane.allowed[row], strict=True), color=colour, alpha=0.16, linewidth=0)
        keys.append(
            (
                artist,
                f"{labels[row]}) {row_text(model, row, names)}" + " (not in view)" * (not sides),
            )
        )
    return keys


def draw_region(axes: Any, model: FlatModel, plane: Plane) -> Keys:
    keys = []
    if bounds := [line(axes, places, color="0.4", linestyle=":") for places in plane.bounds]:
        keys.append((bounds[0], "bounds"))
    if plane.region:
        edge = 7 if len(plane.region) < 3 else 0  # shows a region that an equation has made thin
        (area,) = axes.fill(
            *zip(*plane.region, strict=True),
            color=REGION,
            linewidth=edge,
            zorder=0.9,
            joinstyle="round",
        )
        keys.append((area, "feasible, with fractions" if any(model.integer) else "feasible region"))
    if plane.whole and all(model.integer):
        points = [places[0] for places in plane.whole]
        keys.append(
            (
                line(axes, points, color="0.15", marker="o", markersize=3, linestyle="", zorder=4),
                "feasible whole values",
            )
        )
    elif plane.whole:
        stretches = [
            line(axes, places, color="0.15", marker=".", zorder=4) for places in plane.whole
        ]
        keys.append((stretches[0], "feasible whole values"))
    return keys


def draw_parametrics(axes: Any, model: FlatModel, parametrics: Parametrics) -> None:
    steps, label = parametrics.steps, short(row_labels(model)[parametrics.row])
    curve = [
        (float(step.side), float(step.objective)) for step in steps if step.objective is not None
    ]
    breaks = list(
        dict.fromkeys(
            place for step, place in zip(steps, curve, strict=False) if step.leaving is not None
        )
    )
    keys = [(line(axes, curve, color=COLOURS[0], linewidth=2), "optimum")]
    keys.append(
        (
            line(axes, curve[:1], color=BEST, marker="s", linestyle="", zorder=4),
            "the model as it is",
        )
    )
    if breaks:
        keys.append((line(axes, breaks, color="0.15", marker="o", linestyle=""), "break points"))
    for x, y in breaks if len(breaks) <= MOST_BREAK_LABELS else ():
        axes.annotate(
            f"({x:.6g}, {y:.6g})", (x, y), (7, -13), textcoords="offset points", bbox=PAPER
        )
    if steps[-1].objective is None:
        keys.append((axes.axvspan(curve[-1][0], float(steps[-1].side), color="0.85"), "infeasible"))
    axes.margins(0.08)
    axes.set(xlabel=f"right side of row {label}", ylabel="objective")
    axes.set_title(short(model.title) or f"Parametrics for row {label}", fontsize=11)
    add_legend(axes, keys)
