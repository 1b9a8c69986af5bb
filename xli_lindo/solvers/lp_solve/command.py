"""The lp_solve command as a Solver. A crash or an endless loop in it cannot take us along."""

import os
import subprocess
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any, Self

from xli_lindo.core.diagnostics import LindoError
from xli_lindo.core.flat_model import FlatModel
from xli_lindo.solvers import POLL_SECONDS, Claim, Poll, Status
from xli_lindo.system.library import name_for_lp_solve
from xli_lindo.system.programs import APART, find_lp_solve

from .channel import WORKER_OPTION, WORKER_VARIABLE, packed, receive

LOAD_NOTICE = b"set_XLI: Successfully loaded"
SECONDS_TO_START = 60
SECONDS_TO_STOP = 1.0
GONE, SILENT = "gone", "silent"


class Process:
    """One lp_solve, with our worker in it."""

    def __init__(self, flags: Sequence[str]) -> None:
        library, environment = name_for_lp_solve()
        command = [find_lp_solve(), "-S0", "-v3" if flags else "-v1", *flags]
        command += ["-rxli", library, "-", "-rxliopt", WORKER_OPTION]
        command += ["-wxlisol", library, "-", "-wxlisolopt", WORKER_OPTION]
        try:
            self.popen = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                env=environment | {WORKER_VARIABLE: "1"},
                **APART,  # Ctrl-C is ours to handle
            )
        except OSError as error:
            raise LindoError(
                f"cannot run {command[0]}: {error.strerror}", code="broken-setup"
            ) from error
        self.printed: list[bytes] = []
        self.messages: SimpleQueue[Any] = SimpleQueue()
        self.listener = threading.Thread(target=self.listen, daemon=True)
        self.listener.start()

    def listen(self) -> None:
        assert self.popen.stdout
        with self.popen.stdout as output:
            try:
                while True:
                    self.messages.put(receive(output, self.printed.append))
            except EOFError:
                self.messages.put(GONE)

    def send(self, message: object) -> None:
        assert self.popen.stdin
        with suppress(OSError):  # the listener notices that it is gone
            self.popen.stdin.write(packed(message))
            self.popen.stdin.flush()

    def answer(self, poll: Poll) -> Any:
        """The next message that is no poll; or GONE; or SILENT, long after it was told to stop."""
        progress, patience = (None, None), float("inf")
        while time.monotonic() < patience:
            try:
                message = self.messages.get(timeout=POLL_SECONDS)
            except Empty:
                message = None
            if isinstance(message, tuple):
                progress = message
            elif message is not None:
                return message
            if stop := poll(*progress):
                patience = min(patience, time.monotonic() + SECONDS_TO_STOP)
            if message:
                self.send(stop)
        return SILENT

    def end(self) -> bytes:
        """Returns what lp_solve itself has printed."""
        assert self.popen.stdin
        self.popen.kill()
        self.popen.wait()
        with suppress(OSError):
            self.popen.stdin.close()
        self.listener.join(SECONDS_TO_STOP)
        return b"".join(line for line in self.printed if not line.startswith(LOAD_NOTICE))


class Command:
    """Use it in a `with` statement. `echo` gets what lp_solve prints because of a user's flags."""

    name = "lp_solve"

    def __init__(self, echo: Callable[[bytes], object] | None = None) -> None:
        self.echo = echo
        self.process: Process | None = None
        self.has_flags = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        if self.process and self.has_flags and not kind:
            self.process.send(None)  # let it print and write what the flags ask for
            self.process.listener.join(SECONDS_TO_START)
        self.end()

    def end(self) -> None:
        process, self.process = self.process, None
        if process and (printed := process.end()) and self.echo and self.has_flags:
            self.echo(printed)

    def launch(self, flags: Sequence[str]) -> Process:
        self.end()
        process = self.process = Process(flags)
        self.has_flags = bool(flags)
        deadline = time.monotonic() + SECONDS_TO_START
        if process.answer(lambda *_: time.monotonic() > deadline) == "ready":
            return process
        self.process = None
        printed = process.end()
        if b"List of options:" in printed:
            raise LindoError(
                "lp_solve refused the arguments after '--'; 'lp_solve -h' lists its own",
                code="wrong-usage",
            )
        said = " ".join(os.fsdecode(printed).split())[:600]
        raise LindoError(
            f"the plug-in does not load ({said}); run 'xli-lindo doctor'", code="broken-setup"
        )

    def start(self) -> Process:
        if not self.process:
            process = self.launch([])
            process.send(None)
            if process.answer(lambda *_: False) == "serving":
                return process
            raise LindoError(
                "lp_solve ended before it solved anything; run 'xli-lindo doctor'",
                code="broken-setup",
            )
        return self.process

    def solve_with_flags(self, model: FlatModel, flags: Sequence[str], poll: Poll) -> Claim:
        """What lp_solve claims if it is run as the user asks."""
        process = self.launch(flags)
        process.send(model)
        answer = process.answer(poll)
        if answer == GONE and process.popen.wait() >= 0:
            raise LindoError(
                "lp_solve wrote no report; check the arguments after '--'", code="wrong-usage"
            )
        return self.as_claim(process, answer)

    def solve(self, model: FlatModel, effort: int, poll: Poll) -> Claim:
        process = self.start()
        process.send((model.without_names(), effort))
        return self.as_claim(process, process.answer(poll))

    def as_claim(self, process: Process, answer: object) -> Claim:
        if isinstance(answer, Claim):
            return answer
        self.end()
        if answer == SILENT:
            return Claim(Status.STOPPED)
        return Claim(Status.FAILED, doubt=f"lp_solve ended with status {process.popen.returncode}")
