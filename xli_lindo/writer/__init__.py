"""Model to a model that classic LINDO can express, to text."""

from ..model import Model
from .classic import ClassicModel
from .text import lines_of

__all__ = ["write_model"]


def write_model(model: Model, long_names: bool = False, from_host: bool = False) -> str:
    """The file's text. With `from_host`, coefficients are rounded as lp_solve has rounded them."""
    return "\n".join([*lines_of(ClassicModel(model, long_names), from_host), ""])
