"""Which solver to use: the one that is named, or else lp_solve where it works, or else HiGHS."""

import sys
from contextlib import AbstractContextManager, nullcontext

from xli_lindo.core.diagnostics import LindoError

from . import Solver
from .lp_solve.command import Command

NAMES = ("lp_solve", "highs")
GET_HIGHS = f'get HiGHS with: "{sys.executable}" -m pip install highspy'


def open_solver(name: str | None) -> AbstractContextManager[Solver]:
    if name is not None and name not in NAMES:
        raise LindoError(
            f"unknown solver {name!r}; the solvers are 'lp_solve' and 'highs'",
            code="wrong-argument",
        )
    lack = "HiGHS is not installed"
    if name != "highs":
        command = Command()
        try:
            command.start()
        except BaseException as error:
            command.end()
            if name or not isinstance(error, LindoError):
                raise
            lack = f"there is no solver: {lack}, and {error.message.partition(';')[0]}"
        else:
            return command
    try:
        from .highs import Highs
    except ImportError as error:
        raise LindoError(f"{lack}; {GET_HIGHS}", code="no-solver") from error
    return nullcontext(Highs())
