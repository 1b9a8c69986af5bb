"""Which solver to use."""

from contextlib import AbstractContextManager

from ..diagnostics import LindoError
from . import Solver
from .lp_solve.command import Command


def open_solver(name: str | None) -> AbstractContextManager[Solver]:
    if name not in (None, Command.name):
        raise LindoError(f"unknown solver {name!r}; the solver is 'lp_solve'")
    return Command()
