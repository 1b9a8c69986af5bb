"""The XLI calls. This package is the only Python code that knows cffi."""

from __future__ import annotations

from ..diagnostics import LindoError, LindoWarning, printable
from ..lprec.host import Host, bytes_of, text_of
from .options import reader_options, single_flag

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# As in c_shim/bridge.h and bridge.c.
READ_MODEL, WRITE_MODEL, WRITE_REPORT = range(3)
FAILED, DONE, INTERRUPTED = range(3)


def attach(ffi: Any, lib: Any) -> None:
    """Give the bridge its one Python function."""

    def xli_lindo_run(job: int, lp: Any, *texts: Any) -> int:
        host = Host(ffi, lib, lp)
        filename, data, options = (ffi.string(text) if text else b"" for text in texts)
        try:
            if job == READ_MODEL:
                read_model(host, filename, data, text_of(options))
            else:
                write(host, filename, text_of(options), job == WRITE_REPORT)
        except LindoError as error:
            error.filename = error.filename or text_of(filename)
            host.show(error)
        except MemoryError:
            host.show(LindoError("there is not enough memory for this model", text_of(filename)))
        except Exception as error:
            message = f"a fault in xli_LINDO itself; please report it: {printable(repr(error))}"
            host.show(LindoError(message, text_of(filename)))
        else:
            return DONE
        return FAILED

    def on_escape(kind: type[BaseException], *_: object) -> int:
        """Without this, cffi would print a traceback."""
        return INTERRUPTED if issubclass(kind, KeyboardInterrupt | SystemExit) else FAILED

    ffi.def_extern(onerror=on_escape)(xli_lindo_run)


def read_model(host: Host, filename: bytes, data: bytes, options: str) -> None:
    from ..reader import read_file

    settings = reader_options(options)
    if not filename:
        raise LindoError("no file was named; name one, or /dev/stdin for standard input")
    if data:
        raise LindoError("a LINDO model has no separate data file; leave that argument out")
    model, warnings = read_file(filename, text_of(filename), settings)
    for warning in warnings:
        host.show(warning)
    host.load(model)


def write(host: Host, filename: bytes, options: str, results: bool) -> None:
    from os import fsdecode

    from ..output import save

    if results:
        from ..report import write_report
        from .verdict import solution_of

        with_ranges = not single_flag(options, "-noranges")
        text = write_report(solution_of(host, with_ranges))
    else:
        text = model_text(host, text_of(filename), single_flag(options, "-longnames"))
    save(fsdecode(filename), bytes_of(text))


def model_text(host: Host, name: str, long_names: bool) -> str:
    from ..writer import write_model

    model, special = host.snapshot()
    if special:
        what = next(iter(special.values()))
        raise LindoError(f"{what}, which LINDO cannot express; write the model as LP or MPS")
    if host.is_presolved():
        message = "presolve may have reduced this model, and what it left is written"
        host.show(LindoWarning(f"{message}; write it before the solve to get all of it", name))
    return write_model(model, long_names, from_host=True)
