"""What the analyses ask of a solver. Nothing here knows LINDO."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Protocol

from xli_lindo.core.flat_model import FlatModel

# Called about ten times a second with the best objective and the bound, where they are known.
# The solver stops once it returns True.
Poll = Callable[[float | None, float | None], bool]

POLL_SECONDS = 0.1
GREATEST_EFFORT = 3


class Status(Enum):
    OPTIMAL = auto()
    INFEASIBLE = auto()
    UNBOUNDED = auto()  # of the relaxation, which for some solvers may also be infeasible
    STOPPED = auto()
    FAILED = auto()


@dataclass
class Claim:
    """What a solver says, before anyone has checked it."""

    status: Status
    steps: int = 0
    objective: float = 0.0
    values: list[float] | None = None
    basic: list[int] | None = None  # of an LP: the columns count from 0, and the rows follow them
    duals: list[float] | None = None  # of an LP: the objective's change for each unit of a side
    doubt: str = ""  # a known reason why a better solution may have been missed, or the failure's
    is_final: bool = False  # the user limited the search, so it is not to be carried further


class Solver(Protocol):
    name: str

    def solve(self, model: FlatModel, effort: int, poll: Poll) -> Claim:
        """Solve from scratch. Each `effort` from 0 to GREATEST_EFFORT tries another, safer way."""
