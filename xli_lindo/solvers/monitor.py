"""The time limit, the interrupt and the progress of one piece of work."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic

from xli_lindo.core.flat_model import INF


class Stopped(Exception):
    """The time is up, or the user has interrupted the work."""


class SolveMonitor:
    def __init__(self, seconds: float | None = None) -> None:
        self.started = monotonic()
        self.deadline = INF if seconds is None else self.started + seconds
        self.is_interrupted = False
        self.best: float | None = None
        self.bound: float | None = None
        self.show: Callable[[SolveMonitor], None] | None = None

    def elapsed(self) -> float:
        return monotonic() - self.started

    def poll(self, *_: object) -> bool:
        """Whether to stop. As a solver's Poll, it ignores that solver's progress."""
        if self.show:
            self.show(self)
        return self.is_interrupted or monotonic() >= self.deadline

    def check(self) -> None:
        if self.poll():
            raise Stopped

    def cause(self) -> str:
        return "an interrupt" if self.is_interrupted else "the time limit"

    @contextmanager
    def at_most(self, seconds: float) -> Iterator[None]:
        """A limit for work that may never end, unless the user has set one."""
        with self.within(seconds if self.deadline == INF else INF):
            yield

    @contextmanager
    def within(self, seconds: float) -> Iterator[None]:
        before = self.deadline
        self.deadline = min(before, monotonic() + seconds)
        try:
            yield
        finally:
            self.deadline = before
