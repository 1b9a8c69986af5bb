"""All that a report can say."""

from dataclasses import dataclass, field
from enum import Enum

from .point import Point
from .sensitivity import Ranges


class Outcome(Enum):
    OPTIMAL = "OPTIMUM FOUND"
    INFEASIBLE = "NO FEASIBLE SOLUTION"
    UNBOUNDED = "UNBOUNDED SOLUTION"
    STOPPED = "STOPPED EARLY"
    FAILED = "SOLVER FAILED"
    NOT_SOLVED = "NOT SOLVED"
    OUTDATED = "NOT SOLVED AS IT STANDS"


@dataclass
class Solution:
    outcome: Outcome
    steps: int
    objective: float = 0.0
    objective_name: str = ""
    names: list[str] = field(default_factory=list)
    values: list[float] = field(default_factory=list)
    status: int = 0  # lp_solve's
    is_integer: bool = False
    point: Point | None = None
    prices: list[float] | None = None  # as Point.proven_prices returns them
    ranges: Ranges | None = None
    remarks: list[str] = field(default_factory=list)  # what the report lacks, and why
