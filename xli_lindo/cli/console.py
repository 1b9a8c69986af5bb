"""Exit statuses, messages and results of the command. Either output stream may be closed."""

import errno
import os
import sys
from contextlib import suppress
from typing import TextIO

from ..diagnostics import Diagnostic

SUCCESS, MISTAKE, WRONG_USE, NO_OPTIMUM = range(4)


def is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def show(diagnostic: Diagnostic) -> None:
    colour = is_terminal(sys.stderr) and not os.getenv("NO_COLOR") and os.getenv("TERM") != "dumb"
    if sys.stderr is not None:
        with suppress(OSError):
            print(diagnostic.render(colour), file=sys.stderr)


def write_remarks(text: bytes) -> None:
    if sys.stderr is not None:
        with suppress(OSError):
            sys.stderr.buffer.write(text)
            sys.stderr.flush()


def write_result(text: str) -> None:
    if sys.stdout is None:
        raise OSError(errno.EBADF, "standard output is closed")
    sys.stdout.buffer.write(text.encode(errors="surrogateescape"))


def input_path(argument: str) -> str:
    return "/dev/stdin" if argument == "-" else argument
