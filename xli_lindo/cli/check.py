"""xli-lindo check, and the reading of a file for every command."""

from xli_lindo.core.diagnostics import MOST_LISTED, Diagnostic, LindoError
from xli_lindo.core.flat_model import FlatModel
from xli_lindo.core.options import Options
from xli_lindo.formats import read_any
from xli_lindo.reader.text.decoding import read_path

from .console import MISTAKE, SUCCESS, input_path, show

SET_UP_FAULTS = ("no-lp-solve", "no-plugin")  # of the LP format; they are no mistake in the file


def read_model(
    file: str, options: Options, kind: str | None
) -> tuple[FlatModel | None, list[Diagnostic]]:
    """Return the model and its warnings, or no model and its errors."""
    path = input_path(file)
    options.most_errors = MOST_LISTED
    try:
        model, warnings = read_any(read_path(path, path), path, options, kind)
    except LindoError as error:
        return None, list(getattr(error, "errors", [error]))
    except MemoryError:
        return None, [
            LindoError("there is not enough memory for this model", path, code="out-of-memory")
        ]
    return model, list(warnings)


def shown(model: FlatModel | None, diagnostics: list[Diagnostic]) -> FlatModel | None:
    """Show the messages about the only file."""
    for diagnostic in diagnostics:
        if diagnostic.code in SET_UP_FAULTS:
            raise diagnostic
        show(diagnostic)
    return model


def check(files: list[str], options: Options, kind: str | None, deny_warnings: bool) -> int:
    options.for_lp_solve = True
    status = SUCCESS
    for file in files:
        model, diagnostics = read_model(file, options, kind)
        if not shown(model, diagnostics) or (deny_warnings and diagnostics):
            status = MISTAKE
    return status
