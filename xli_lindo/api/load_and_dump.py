"""load, loads, dump and dumps. None of them needs lp_solve."""

import io
import os
import warnings
from typing import IO, Any, cast

from xli_lindo.core.arguments import wrong
from xli_lindo.core.diagnostics import LindoError, LindoWarning
from xli_lindo.core.flat_model import FlatModel
from xli_lindo.reader import Options, read_bytes, read_file, read_text
from xli_lindo.reader.text.decoding import read_stream
from xli_lindo.system.saving import save_text
from xli_lindo.writer import write_model

from .model import Model, flat_of, model_of

Path = str | os.PathLike[str]


def load(
    source: Path | IO[bytes] | IO[str],
    *,
    strict: bool = False,
    case_sensitive: bool | None = None,
    encoding: str | None = None,
) -> Model:
    """Read a LINDO model from a path or an open file."""
    options = Options(strict, case_sensitive, encoding)
    if isinstance(source, str | os.PathLike):
        path = os.fsdecode(source)
        return with_warnings(*read_file(path, path, options))
    if not hasattr(source, "read"):
        raise wrong("the source", "a path or an open file", source)
    name = str(getattr(source, "name", "<file>"))
    if isinstance(source.read(0), bytes):
        data = read_stream(cast(Any, source), name)
        return with_warnings(*read_bytes(data, name, options))
    try:
        text = cast(str, source.read())
    except UnicodeDecodeError as error:
        message = f"the file is not in {error.encoding}; pass its path, or open it in binary mode"
        raise LindoError(message, name, code="wrong-encoding") from error
    return with_warnings(*read_text(text, name, options))


def loads(
    text: str | bytes,
    *,
    strict: bool = False,
    case_sensitive: bool | None = None,
    encoding: str | None = None,
) -> Model:
    """Read a LINDO model from a string, or from a file's bytes."""
    options = Options(strict, case_sensitive, encoding)
    if isinstance(text, str):
        return with_warnings(*read_text(text, "<string>", options))
    try:
        data = bytes(memoryview(text))
    except TypeError:
        raise wrong("the text", "a str or bytes", text) from None
    return with_warnings(*read_bytes(data, "<string>", options))


def dumps(model: Model, *, long_names: bool = False) -> str:
    """The text of a LINDO file that reads back as this model."""
    return "".join(write_model(flat_of(model), long_names))


def dump(model: Model, target: Path | IO[bytes] | IO[str], *, long_names: bool = False) -> None:
    """Write a model to a path, which is replaced only by a whole file, or to an open file."""
    text = dumps(model, long_names=long_names)
    if isinstance(target, str | os.PathLike):
        if not os.fspath(target):
            raise LindoError("the file name is empty", code="wrong-argument")
        save_text(os.fsdecode(target), [text])
    elif not hasattr(target, "write"):
        raise wrong("the target", "a path or an open file", target)
    elif isinstance(target, io.RawIOBase | io.BufferedIOBase) or "b" in getattr(target, "mode", ""):
        cast(IO[bytes], target).write(text.encode())
    else:
        cast(IO[str], target).write(text)


def with_warnings(flat: FlatModel, found: list[LindoWarning]) -> Model:
    for warning in found:
        warnings.warn(warning, stacklevel=3)
    return model_of(flat)
