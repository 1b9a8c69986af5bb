"""Wait for a pipe without a thread, which would make a caller's fork unsafe."""

import sys

if sys.platform == "win32":
    import _winapi
    import msvcrt
    import time

    def is_readable(descriptor: int, seconds: float) -> bool:
        """Whether a read would return at once, with data or with the pipe's end."""
        started = time.perf_counter()
        try:
            while not _winapi.PeekNamedPipe(msvcrt.get_osfhandle(descriptor))[0]:
                if (waited := time.perf_counter() - started) >= seconds:
                    return False
                time.sleep(0 if waited < 0.002 else min(waited / 10, 0.01))
        except OSError:
            pass
        return True

else:
    import select

    def is_readable(descriptor: int, seconds: float) -> bool:
        waiting = select.poll()
        waiting.register(descriptor, select.POLLIN)
        return bool(waiting.poll(1000 * seconds))
