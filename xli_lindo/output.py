"""Write a file so that a failure loses nothing."""

import errno
import os
import stat
import sys

from .diagnostics import LindoError

STANDARD_OUTPUT = 1
STANDARD_ERROR = 2


def save(path: str, data: bytes) -> None:
    """Write `data` to `path`, or to standard output if that is empty."""
    try:
        descriptor = own_descriptor(path) if path else STANDARD_OUTPUT
        if descriptor is not None:
            write_in_turn(descriptor, data)
        elif os.path.exists(path) and not os.path.isfile(path):
            with open(path, "wb") as device:
                device.write(data)
        else:
            replace(path, data)
    except OSError as error:
        message = f"cannot write the file: {error.strerror}"
        raise LindoError(message, path or "standard output") from error


def own_descriptor(path: str) -> int | None:
    """The open descriptor that a path stands for. Opening it anew would lose its position."""
    folder, _, name = path.rpartition("/")
    if folder in ("/dev/fd", "/proc/self/fd") and name.isascii() and name.isdigit():
        return int(name) if os.path.exists(path) else None
    for descriptor in (STANDARD_OUTPUT, STANDARD_ERROR):
        try:
            if os.path.samestat(os.stat(path), os.fstat(descriptor)):
                return descriptor
        except OSError:
            continue
    return None


def write_in_turn(descriptor: int, data: bytes) -> None:
    for stream in (sys.stdout, sys.stderr):  # a Python host's buffers; C's are flushed already
        if stream is not None and not getattr(stream, "closed", False):
            stream.flush()
    write_all(descriptor, data)


def write_all(descriptor: int, data: bytes) -> None:
    rest = memoryview(data)
    while rest:
        try:
            rest = rest[os.write(descriptor, rest) :]
        except BlockingIOError:  # the other end made the pipe non-blocking
            import select

            select.select([], [descriptor], [])


def replace(path: str, data: bytes) -> None:
    """Write beside the target and rename, so that it is always either the old or the new file."""
    try:
        old = os.stat(path)
    except FileNotFoundError:
        if path.endswith("/"):
            raise
        old = None
    target = os.path.realpath(path)
    if old and not os.access(target, os.W_OK):  # a rename would not ask
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    temporary = os.path.join(os.path.dirname(target), f".xli_lindo-{os.urandom(6).hex()}.tmp")
    descriptor = os.open(temporary, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600 if old else 0o666)
    try:
        try:
            write_all(descriptor, data)
            if old:
                copy_ownership(descriptor, old)
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
        os.replace(temporary, target)
    except BaseException:
        os.unlink(temporary)
        raise


def copy_ownership(descriptor: int, old: os.stat_result) -> None:
    # Only root may give a file away, and some file systems have neither owners nor modes.
    for change, arguments in (
        (os.fchown, (-1, old.st_gid)),
        (os.fchown, (old.st_uid, -1)),
        (os.fchmod, (stat.S_IMODE(old.st_mode),)),
    ):
        try:
            change(descriptor, *arguments)
        except OSError as error:
            if error.errno not in (errno.EPERM, errno.EINVAL, errno.ENOTSUP):
                raise
