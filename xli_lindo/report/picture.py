"""Which picture a result has, and its file. Only `drawing` imports matplotlib."""

import os
import sys
from importlib.util import find_spec

from xli_lindo.analysis.plane import MOST_ROWS, plane_of
from xli_lindo.analysis.result import Result
from xli_lindo.core.diagnostics import LindoError
from xli_lindo.system.saving import save

FORMATS = ("png", "svg", "pdf")


def picture_format(path: str) -> str:
    """Raises now for whatever can be known before a solve."""
    kind = os.path.splitext(path)[1][1:].lower()
    if kind not in FORMATS:
        raise LindoError(
            "a picture's name must end in .png, .svg or .pdf", path, code="wrong-usage"
        )
    if not find_spec("matplotlib"):
        raise LindoError(
            "a picture needs matplotlib, which the extra 'plot' brings; get it with: "
            f'"{sys.executable}" -m pip install matplotlib',
            code="missing-extra",
        )
    return kind


def save_picture(result: Result, path: str, of_parametrics: bool) -> None:
    kind, model = picture_format(path), result.model
    if of_parametrics and not result.parametrics:
        raise LindoError(
            "there are no parametrics to draw; the report says why", path, code="no-picture"
        )
    if not of_parametrics and (count := len(model.costs)) != 2:
        raise LindoError(
            f"only a model of two variables can be drawn, and this one has {count}; with --para, "
            "the picture shows the objective against a right side",
            path,
            code="no-picture",
        )
    if not of_parametrics and len(model.relations) > MOST_ROWS:
        raise LindoError(f"a picture can show {MOST_ROWS} rows at most", path, code="no-picture")
    from . import drawing

    with drawing.picture(kind) as (axes, finish):
        if result.parametrics:
            drawing.draw_parametrics(axes, model, result.parametrics)
        else:
            drawing.draw_plane(axes, result, plane_of(result))
        save(path, [finish()])
