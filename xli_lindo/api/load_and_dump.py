"""load, loads, dump and dumps. None of them needs lp_solve."""

from __future__ import annotations

import io
import os
import warnings
from typing import IO, TYPE_CHECKING, Any, Unpack, cast

from xli_lindo.core.arguments import as_path, wrong
from xli_lindo.core.diagnostics import LindoError, LindoWarning
from xli_lindo.core.flat_model import FlatModel
from xli_lindo.core.options import READING, WRITING, Options
from xli_lindo.reader import read_bytes, read_file, read_text
from xli_lindo.reader.text.decoding import read_stream
from xli_lindo.system.saving import save_text
from xli_lindo.writer import write_model

from .keywords import with_keywords
from .model import Model, flat_of, model_of

if TYPE_CHECKING:
    from xli_lindo.core.options import ReadingKeywords, WritingKeywords

Path = str | os.PathLike[str]


@with_keywords(READING)
def load(
    source: Path | IO[bytes] | IO[str],
    **keywords: Unpack[ReadingKeywords],
) -> Model:
    """Read a LINDO model from a path or an open file."""
    options = Options().take_keywords(READING, keywords)
    if isinstance(source, str | os.PathLike):
        path = as_path(source, "the source")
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


@with_keywords(READING)
def loads(
    text: str | bytes,
    **keywords: Unpack[ReadingKeywords],
) -> Model:
    """Read a LINDO model from a string, or from a file's bytes."""
    options = Options().take_keywords(READING, keywords)
    if isinstance(text, str):
        return with_warnings(*read_text(text, "<string>", options))
    try:
        data = bytes(memoryview(text))
    except TypeError:
        raise wrong("the text", "a str or bytes", text) from None
    return with_warnings(*read_bytes(data, "<string>", options))


@with_keywords(WRITING)
def dumps(model: Model, **keywords: Unpack[WritingKeywords]) -> str:
    """The text of a LINDO file that reads back as this model."""
    options = Options().take_keywords(WRITING, keywords)
    return "".join(write_model(flat_of(model), options.long_names))


@with_keywords(WRITING)
def dump(
    model: Model, target: Path | IO[bytes] | IO[str], **keywords: Unpack[WritingKeywords]
) -> None:
    """Write a model to a path, which is replaced only by a whole file, or to an open file."""
    text = dumps(model, **keywords)
    if isinstance(target, str | os.PathLike):
        if not os.fspath(target):
            raise LindoError("the file name is empty", code="wrong-argument")
        save_text(as_path(target, "the target"), [text])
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
