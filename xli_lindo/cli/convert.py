"""xli-lindo convert"""

import os

from xli_lindo.core.diagnostics import LindoError, LindoWarning
from xli_lindo.core.flat_model import FlatModel
from xli_lindo.core.options import Options
from xli_lindo.formats.lp import read_lp, write_lp
from xli_lindo.formats.mps_reader import read_mps
from xli_lindo.formats.mps_writer import write_mps
from xli_lindo.reader.text.decoding import decode, read_path
from xli_lindo.system.library import library_path
from xli_lindo.system.programs import find_lp_solve
from xli_lindo.system.saving import save_text
from xli_lindo.writer import write_model

from .check import read_model
from .console import MISTAKE, SUCCESS, input_path, show, write_result

FORMATS = {
    "lindo": (".ltx", ".lindo", ".lnd", ".lpt"),
    "mps": (".mps", ".fmps"),
    "lp": (".lp",),
}


def format_of(path: str, flag: str) -> str:
    for name, extensions in FORMATS.items():
        if os.path.splitext(path)[1].lower() in extensions:
            return name
    raise LindoError(
        f"its name does not show the format; give {flag} lindo, mps or lp", path, code="wrong-usage"
    )


def convert(
    source: str, target: str, formats: tuple[str | None, str | None], options: Options
) -> int:
    reading, writing = (
        formats[0] or format_of(source, "--from"),
        formats[1] or format_of(target, "--to"),
    )
    if not target:
        raise LindoError(
            "the target's name is empty; '-' stands for standard output", code="wrong-usage"
        )
    if "lp" in (reading, writing):
        find_lp_solve()  # a lack of either is no mistake in the file
        library_path()
    try:
        model = read(source, reading, options)
        if model is None:
            return MISTAKE
        text = written(model, target, writing, options)
    except LindoError as error:
        show(error)
        return MISTAKE
    if target == "-":
        write_result(text)
    else:
        save_text(target, [text])
    return SUCCESS


def read(source: str, kind: str, options: Options) -> FlatModel | None:
    if kind == "lindo":
        return read_model(source, options)[0]
    path = input_path(source)
    text = decode(read_path(path, path), path, options.encoding)[0]
    model, remarks = read_mps(text, path) if kind == "mps" else read_lp(text.encode(), path)
    tell(remarks, path)
    return model


def written(model: FlatModel, target: str, kind: str, options: Options) -> str:
    if kind == "lindo":
        return "".join(write_model(model, options.long_names))
    text, remarks = write_mps(model) if kind == "mps" else write_lp(model, target)
    tell(remarks, target)
    return text


def tell(remarks: list[str], path: str) -> None:
    for remark in remarks:
        show(LindoWarning(remark, path, code="conversion"))
