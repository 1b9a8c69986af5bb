"""Model to a model that classic LINDO can express, to text."""

from ..flat import FlatModel
from .classic import ClassicModel
from .text import lines_of

__all__ = ["write_model"]


def write_model(model: FlatModel, long_names: bool = False, from_host: bool = False) -> str:
    """The file's text. `from_host` promises coefficients that are whole or have 12 digits."""
    return "\n".join([*lines_of(ClassicModel(model, long_names), from_host), ""])
