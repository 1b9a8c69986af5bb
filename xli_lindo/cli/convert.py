"""xli-lindo convert"""

from xli_lindo.core.diagnostics import LindoError
from xli_lindo.core.extensions import format_by_name, source_format_by_name
from xli_lindo.core.options import Options
from xli_lindo.formats import write_any
from xli_lindo.system.saving import save_text

from .check import read_model, shown
from .console import MISTAKE, SUCCESS, write_result


def unknown_format(path: str, flag: str) -> LindoError:
    message = f"its name does not show the format; give {flag} lindo, mps or lp"
    return LindoError(message, path, code="wrong-usage")


def convert(
    source: str, target: str, reading: str | None, writing: str | None, options: Options
) -> int:
    if not (named := reading or source_format_by_name(source)):
        raise unknown_format(source, "--from")
    if not (writing := writing or format_by_name(target)):
        raise unknown_format(target, "--to")
    if not target:
        raise LindoError(
            "the target's name is empty; '-' stands for standard output", code="wrong-usage"
        )
    # Here -strict is about a LINDO source, and does not refuse another.
    model = shown(*read_model(source, options, named if options.strict else reading))
    if model is None:
        return MISTAKE
    try:
        text, warnings = write_any(model, target, options, writing)
    except LindoError as error:
        shown(None, [error])
        return MISTAKE
    shown(model, list(warnings))
    if target == "-":
        write_result(text)
    else:
        save_text(target, [text])
    return SUCCESS
