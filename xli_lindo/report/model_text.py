"""A row or the objective as LINDO text, for people to read."""

from collections.abc import Iterable

from xli_lindo.core.flat_model import GREATER, LESS, RELATION_TEXT, FlatModel
from xli_lindo.writer.decimals import exact


def sum_text(terms: Iterable[tuple[str, float]], blank: str = " ") -> str:
    parts = (
        blank.join(
            filter(None, ["+-"[value < 0], exact(abs(value)) * (abs(value) != 1 or not name), name])
        )
        for name, value in terms
        if value
    )
    return " ".join(parts).removeprefix(f"+{blank}") or "0"


def objective_text(model: FlatModel, names: list[str]) -> str:
    terms = [*zip(names, model.costs, strict=True), ("", model.objective_constant)]
    return f"{'MAX' if model.maximize else 'MIN'} {sum_text(terms)}"


def row_text(model: FlatModel, row: int, names: list[str], blank: str = " ") -> str:
    """As LINDO text. A ranged row shows both sides."""
    left = sum_text(((names[column], value) for column, value in model.entries(row)), blank)
    relation = model.relations[row]
    text = f"{left} {RELATION_TEXT[relation]}{blank}{exact(model.right_sides[row])}"
    if row in model.other_sides:
        opposite = RELATION_TEXT[GREATER if relation == LESS else LESS]
        text += f" (and{blank}{opposite}{blank}{exact(model.other_sides[row])})"
    return text
