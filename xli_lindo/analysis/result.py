"""All that a report can say."""

from dataclasses import dataclass, field
from enum import Enum

from ..flat import FlatModel
from .point import Point
from .sensitivity import Basis, Ranges


class Outcome(Enum):
    OPTIMAL = "OPTIMUM FOUND"
    INFEASIBLE = "NO FEASIBLE SOLUTION"
    UNBOUNDED = "UNBOUNDED SOLUTION"
    STOPPED = "STOPPED EARLY"
    UNPROVEN = "NOT PROVEN"
    FAILED = "SOLVER FAILED"
    NOT_SOLVED = "NOT SOLVED"
    REFUTED = "NOT SOLVED AS IT STANDS"


@dataclass
class Result:
    """Rows and columns go by their numbers in the model."""

    outcome: Outcome
    model: FlatModel
    steps: int = 0
    point: Point | None = None  # checked against the model
    is_integer: bool = False
    prices: list[float] | None = None  # as Point.proven_prices returns them
    basis: Basis | None = None
    ranges: Ranges | None = None
    ray: dict[int, float] | None = None
    remarks: list[str] = field(default_factory=list)  # what is unproven or left out, and why


def sentence(clause: str) -> str:
    return f"{clause if clause.startswith('lp_solve') else clause[0].upper() + clause[1:]}."
