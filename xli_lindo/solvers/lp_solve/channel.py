"""Messages between `command` and `worker`, over lp_solve's standard input and output.

lp_solve prints to that output too, so each message starts with a mark.
"""

import pickle
from collections.abc import Callable
from typing import IO, Any

MARK = b"\0xli_lindo message "
# The worker obeys its input, so an option alone must not start it.
WORKER_OPTION, WORKER_VARIABLE = "-worker", "XLI_LINDO_WORKER"


def packed(message: object) -> bytes:
    body = pickle.dumps(message, pickle.HIGHEST_PROTOCOL)
    return b"%b%d\n%b" % (MARK, len(body), body)


def receive(stream: IO[bytes], other_text: Callable[[bytes], object] = len) -> Any:
    """The next message. Raises EOFError if the other end is gone."""
    for line in iter(stream.readline, b""):
        text, mark, size = line.partition(MARK)
        if text:
            other_text(text)
        if mark:
            body = stream.read(int(size)) if size.endswith(b"\n") else b""
            if body and len(body) == int(size):
                return pickle.loads(body)
    raise EOFError
