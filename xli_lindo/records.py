"""What a Model shows of one variable or one constraint."""

from typing import NamedTuple


class Variable(NamedTuple):
    name: str
    cost: float
    lower: float
    upper: float
    integer: bool


class Constraint(NamedTuple):
    terms: dict[str, float]
    relation: str
    right_side: float
    name: str
    other_side: float | None
