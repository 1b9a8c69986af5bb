"""The door to mistakes.py, which a correct file never needs to import."""

from ..diagnostics import LindoError
from .state import Reading


def explain(reading: Reading, expected: str, offset: int) -> LindoError:
    """The error for a place where the grammar wanted `expected` and found something else."""
    from .mistakes import find_cause

    return reading.source.error(*find_cause(reading, expected, offset))
