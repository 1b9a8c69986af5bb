"""Write a model as LINDO: restate it in what classic LINDO has, and then spell that out."""

from __future__ import annotations

from xli_lindo.core.flat_model import FlatModel

from .classic_model import ClassicModel
from .lines import batches, lines_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

__all__ = ["write_model"]


def write_model(
    model: FlatModel, long_names: bool = False, from_host: bool = False
) -> Iterator[str]:
    """The file's text in pieces. A model is refused here, before the first is asked for.

    `from_host` promises coefficients that are whole or have 12 digits.
    """
    lines = lines_of(ClassicModel(model, long_names), from_host)
    return ("\n".join([*some, ""]) for some in batches(lines))
