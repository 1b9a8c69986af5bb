"""What differs between systems in naming, opening and replacing a file.

A read needs no `os`, whose import every run of lp_solve would pay for; hence the late imports.
"""

import sys

STANDARD_NAMES = {"/dev/stdout": 1, "/dev/stderr": 2}  # on Windows too, which has no such files


def is_folder(path: str | bytes) -> bool:
    import os

    return os.path.isdir(path)


if sys.platform == "win32":
    LINE_END = b"\r\n"

    def host_text(data: bytes) -> str:
        """A file name or an option, as lp_solve passes it: in the ANSI code page."""
        return data.decode("mbcs", "replace")

    def host_path(data: bytes) -> str | bytes:
        return host_text(data)

    def host_arguments() -> list[str]:
        import ctypes

        return (
            ctypes.WINFUNCTYPE(ctypes.c_wchar_p)(("GetCommandLineW", ctypes.windll.kernel32))()
            .replace('"', " ")
            .split()
        )

    def reason_for(error: OSError, path: str | bytes) -> str:
        import os

        if is_folder(path):
            return "Is a directory"
        if "?" in os.fsdecode(path):
            return "its name has a letter that lp_solve cannot pass on; rename it"
        is_held = error.winerror in (5, 32) and os.path.isfile(path) and os.access(path, os.W_OK)
        return "another program has it open; close it there" if is_held else str(error.strerror)

    def create(path: str, mode: int) -> int:
        import os

        return os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL | os.O_BINARY, mode)

    def copy_ownership(descriptor: int, user: int, group: int, mode: int) -> None:
        """A new file takes the rights of its folder."""

    def rename_over(source: str, target: str) -> None:
        import os
        import time

        for _ in range(5):  # a virus scanner holds a new file for a moment
            try:
                return os.replace(source, target)
            except PermissionError:
                time.sleep(0.1)
        return os.replace(source, target)

    def write_some(descriptor: int, data: memoryview) -> int:
        """Without a second change of the line ends, and leaving the stream as it was."""
        import msvcrt
        import os

        mode = msvcrt.setmode(descriptor, os.O_BINARY)
        try:
            return os.write(descriptor, data)
        finally:
            msvcrt.setmode(descriptor, mode)

else:
    LINE_END = b"\n"

    def host_text(data: bytes) -> str:
        return data.decode(errors="surrogateescape")

    def host_path(data: bytes) -> str | bytes:
        return data

    def host_arguments() -> list[str]:
        try:
            with open("/proc/self/cmdline", "rb") as file:
                return host_text(file.read()).split("\0")
        except OSError:
            return []

    def reason_for(error: OSError, path: str | bytes) -> str:
        return str(error.strerror)

    def create(path: str, mode: int) -> int:
        import os

        return os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, mode)

    def copy_ownership(descriptor: int, user: int, group: int, mode: int) -> None:
        import errno
        import os

        # Only root may give a file away, and some file systems have neither owners nor modes.
        for change, arguments in (
            (os.fchown, (-1, group)),
            (os.fchown, (user, -1)),
            (os.fchmod, (mode,)),
        ):
            try:
                change(descriptor, *arguments)
            except OSError as error:
                if error.errno not in (errno.EPERM, errno.EINVAL, errno.ENOTSUP):
                    raise

    def rename_over(source: str, target: str) -> None:
        import os

        os.replace(source, target)

    def write_some(descriptor: int, data: memoryview) -> int:
        import os

        try:
            return os.write(descriptor, data)
        except BlockingIOError:  # the other end made the pipe non-blocking
            import select

            select.select([], [descriptor], [])
            return 0
