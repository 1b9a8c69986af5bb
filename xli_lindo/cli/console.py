"""Exit statuses, messages and results of the command, on each system's console.

Either output stream may be closed.
"""

import errno
import io
import os
import sys
from contextlib import suppress
from typing import TextIO

from ..diagnostics import Diagnostic

SUCCESS, MISTAKE, WRONG_USE, NO_OPTIMUM = range(4)

if sys.platform == "win32":
    import ctypes
    import glob
    import msvcrt

    ESCAPE_CODES = 4  # ENABLE_VIRTUAL_TERMINAL_PROCESSING

    def console_mode(stream: TextIO) -> tuple[ctypes.c_void_p, int] | None:
        handle, mode = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno())), ctypes.c_ulong()
        is_console = ctypes.windll.kernel32.GetConsoleMode(handle, ctypes.byref(mode))
        return (handle, mode.value) if is_console else None

    def is_terminal(stream: TextIO | None) -> bool:
        return stream is not None and stream.isatty() and bool(console_mode(stream))  # not NUL

    def shows_colours(stream: TextIO) -> bool:
        handle, mode = console_mode(stream)
        return bool(ctypes.windll.kernel32.SetConsoleMode(handle, mode | ESCAPE_CODES))

    def expanded(arguments: list[str]) -> list[str]:
        """No shell here expands a wildcard. Brackets are common in names, and stay as they are."""
        return [
            path
            for word in arguments
            for path in sorted(glob.glob(word.replace("[", "[[]"))) or [word]
        ]

    CLOSED_PIPE, MESSAGE_ENCODING = (errno.EPIPE, errno.EINVAL), "utf-8"
else:

    def is_terminal(stream: TextIO | None) -> bool:
        return stream is not None and stream.isatty()

    def shows_colours(stream: TextIO) -> bool:
        return os.getenv("TERM") != "dumb"

    def expanded(arguments: list[str]) -> list[str]:
        return arguments

    CLOSED_PIPE, MESSAGE_ENCODING = (errno.EPIPE,), None


def prepare_streams() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):  # a name or a path need not be valid text
        sys.stdout.reconfigure(encoding="utf-8", errors="surrogateescape")
    if isinstance(sys.stderr, io.TextIOWrapper):
        sys.stderr.reconfigure(encoding=MESSAGE_ENCODING, errors="backslashreplace")


def show(diagnostic: Diagnostic) -> None:
    colour = is_terminal(sys.stderr) and not os.getenv("NO_COLOR") and shows_colours(sys.stderr)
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
    sys.stdout.write(text)


def input_path(argument: str) -> str:
    return "/dev/stdin" if argument == "-" else argument
