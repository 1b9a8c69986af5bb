"""xli-lindo check"""

from xli_lindo.core.diagnostics import MOST_LISTED, LindoError, LindoWarning
from xli_lindo.core.flat_model import FlatModel
from xli_lindo.core.options import Options
from xli_lindo.reader import read_file

from .console import MISTAKE, SUCCESS, input_path, show


def read_model(file: str, options: Options) -> tuple[FlatModel | None, list[LindoWarning]]:
    """Read a file, and show its messages. There is no model if it has a mistake."""
    path = input_path(file)
    options.most_errors = MOST_LISTED
    try:
        model, warnings = read_file(path, path, options)
    except LindoError as error:
        show(error)
    except MemoryError:
        show(LindoError("there is not enough memory for this model", path, code="out-of-memory"))
    else:
        for warning in warnings:
            show(warning)
        return model, warnings
    return None, []


def check(files: list[str], options: Options, deny_warnings: bool) -> int:
    options.for_lp_solve = True
    status = SUCCESS
    for file in files:
        model, warnings = read_model(file, options)
        if model is None or (deny_warnings and warnings):
            status = MISTAKE
    return status
