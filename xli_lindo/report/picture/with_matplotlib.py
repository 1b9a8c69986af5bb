"""Paint a scene with matplotlib, for a file."""

import warnings
from io import BytesIO
from typing import Any

from matplotlib import rc_context
from matplotlib.figure import Figure

from .scene import Scene

# Names are text, whatever the user's own settings are: a "$" starts no formula.
SETTINGS: Any = {
    "text.parse_math": False,
    "text.usetex": False,
    "svg.fonttype": "none",
    "savefig.bbox": "standard",
    "font.family": "DejaVu Sans",
}
POINTS = 0.72  # for each pixel, at 100 to the inch
ALIGNMENTS = {"start": "left", "middle": "center", "end": "right"}


def painted(scene: Scene, kind: str) -> bytes:
    with rc_context(SETTINGS), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about letters that the font lacks
        figure = Figure(figsize=(scene.width / 100, scene.height / 100))
        axes: Any = figure.add_axes((0, 0, 1, 1), xlim=(0, scene.width), ylim=(scene.height, 0))
        axes.set_axis_off()
        for shape in (shape for shape in scene.shapes if shape.points):
            xs, ys = zip(*shape.points, strict=True)
            style = {"color": shape.colour, "alpha": shape.opacity, "zorder": 1}
            if shape.kind == "area":
                axes.fill(xs, ys, linewidth=0, **style)
            elif shape.kind == "dots":
                axes.plot(xs, ys, "o", markersize=POINTS * shape.width, markeredgewidth=0, **style)
            else:
                dashes = "--" if shape.kind == "dashed" else "-"
                axes.plot(
                    xs, ys, dashes, linewidth=POINTS * shape.width, solid_capstyle="butt", **style
                )
        for words, (x, y), colour, anchor, size in scene.texts:
            axes.text(
                x, y, words, color=colour, size=POINTS * size, ha=ALIGNMENTS[anchor], va="center"
            )
        file = BytesIO()
        figure.savefig(file, format=kind, dpi=130, facecolor="white")
        return file.getvalue()
