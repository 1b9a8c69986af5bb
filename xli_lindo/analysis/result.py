"""All that a report can say."""

from dataclasses import dataclass, field
from enum import Enum

from xli_lindo.core.flat_model import FlatModel
from xli_lindo.proof.point import Point

from .parametrics import Parametrics
from .sensitivity import Basis, Ranges
from .tableau import Tableau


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
class Conflict:
    rows: list[int]
    lower_bounds: list[int]
    upper_bounds: list[int]
    sufficient: list[int]  # the rows of which dropping any one cures the whole model
    integers: list[int]  # the set's integer columns, if it would hold with fractions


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
    conflict: Conflict | None = None
    tableau: Tableau | None = None
    parametrics: Parametrics | None = None
    remarks: list[str] = field(default_factory=list)  # what is unproven or left out, and why


def sentence(clause: str) -> str:
    return f"{clause if clause.startswith('lp_solve') else clause[0].upper() + clause[1:]}."
