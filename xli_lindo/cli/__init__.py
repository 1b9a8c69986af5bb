"""The xli-lindo command."""

import os
import sys

from xli_lindo.core.diagnostics import LindoError
from xli_lindo.reader.text.decoding import decode_as
from xli_lindo.system.library import library_path
from xli_lindo.system.terminal import CLOSED_PIPE

from .check import check
from .console import WRONG_USE, prepare_streams, show, write_result
from .convert import convert
from .setup.doctor import doctor
from .setup.install import install, uninstall
from .solve import solve
from .usage import parse_arguments

INTERRUPTED, BROKEN_PIPE = 130, 141  # as a shell reports these signals


def run(arguments: list[str]) -> int:
    given = parse_arguments(arguments)
    if given.options.encoding is not None:
        decode_as(b"", given.options.encoding, "xli-lindo")  # an unknown one is no fault of a file
    match given.command:
        case "solve":
            return solve(given)
        case "check":
            return check(given)
        case "convert":
            formats = given.source_format, given.target_format
            return convert(given.source, given.target, *formats, given.options)
        case "install":
            install(given.dir, given.force)
        case "uninstall":
            uninstall(given.dir, given.force)
        case "doctor":
            return doctor()
        case _:
            write_result(f"{library_path()}\n")
    return 0


def main() -> int:
    prepare_streams()
    try:
        status = run(sys.argv[1:])
        print(end="", flush=True)
    except KeyboardInterrupt:
        os._exit(INTERRUPTED)  # at once: a usual exit would wait for a solver's thread
    except LindoError as error:
        show(LindoError(error.message, error.filename or "xli-lindo", code=error.code))
        return WRONG_USE
    except OSError as error:
        # Or Python would try the unwritten output again as it exits, and print that failure.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        if error.errno in CLOSED_PIPE and not error.filename:
            return BROKEN_PIPE
        show(
            LindoError(
                error.strerror or str(error),
                str(error.filename or "xli-lindo"),
                code="system-error",
            )
        )
        return WRONG_USE
    return status
