"""xli-lindo check"""

from ..diagnostics import LindoError, LindoWarning
from ..flat import FlatModel
from ..reader import Options, read_file
from .console import MISTAKE, SUCCESS, input_path, show


def read_model(file: str, options: Options) -> tuple[FlatModel | None, list[LindoWarning]]:
    """Read a file, and show its messages. There is no model if it has a mistake."""
    path = input_path(file)
    try:
        model, warnings = read_file(path, path, options)
    except LindoError as error:
        show(error)
    except MemoryError:
        show(LindoError("there is not enough memory for this model", path))
    else:
        for warning in warnings:
            show(warning)
        return model, warnings
    return None, []


def check(files: list[str], options: Options) -> int:
    options.for_lp_solve = True
    models = [read_model(file, options)[0] is not None for file in files]
    return SUCCESS if all(models) else MISTAKE
