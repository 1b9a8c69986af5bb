"""Bytes to text to Model."""

from __future__ import annotations

from ..diagnostics import LindoError, LindoWarning
from ..flat import FlatModel
from . import grammar, lint
from .assemble import assemble
from .declarations import Declarations
from .decoding import decode, marked_encoding, read_path, wide_encoding
from .source import Source
from .state import Options, Reading
from .terms import settle_doubts

__all__ = ["Options", "read_bytes", "read_file", "read_text"]


def read_file(
    path: str | bytes, name: str, options: Options
) -> tuple[FlatModel, list[LindoWarning]]:
    # Not through read_bytes, whose argument would keep a second copy of a large file alive.
    return read_source(source_of(read_path(path, name), name, options), options)


def read_bytes(data: bytes, name: str, options: Options) -> tuple[FlatModel, list[LindoWarning]]:
    return read_source(source_of(data, name, options), options)


def read_text(text: str, name: str, options: Options) -> tuple[FlatModel, list[LindoWarning]]:
    return read_source(Source(text, name), options)


def source_of(data: bytes, name: str, options: Options) -> Source:
    text, assumed = decode(data, name, options.encoding)
    if options.strict and (marked_encoding(data) or wide_encoding(data)):
        message = "-strict does not allow a byte-order mark, UTF-16 or UTF-32; save it as ASCII"
        raise LindoError(message, name, 1, 1)
    return Source(text, name, assumed)


def read_source(source: Source, options: Options) -> tuple[FlatModel, list[LindoWarning]]:
    reading = Reading(source, options)
    lint.check_text(reading)
    earlier_warnings = dict(source.found)
    end = grammar.model(reading)
    if reading.doubts:
        source.found = earlier_warnings  # the second pass finds the others again
        not_exponents = settle_doubts(reading)
        reading = Reading(source, options)
        reading.not_exponents = not_exponents
        end = grammar.model(reading)
    assemble(reading)
    Declarations(reading).read(end)
    lint.check_names(reading)
    lint.check_list_numbers(reading)
    if 1 in reading.model.integer:
        from .risks import check_integers

        check_integers(reading)
    reading.model.title = lint.read_title(reading)
    if "!@ xli_LINDO" in source.text:
        from .restore import apply_notes

        apply_notes(reading)
    return reading.model, source.warnings()
