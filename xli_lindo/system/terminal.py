"""What each system's console and shell do: colours, wildcards and closed pipes."""

import errno
import os
import sys
from typing import TextIO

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
