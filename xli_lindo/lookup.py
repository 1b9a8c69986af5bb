"""Find a variable or a row by what a user calls it."""

from .diagnostics import LindoError, quoted
from .flat import FlatModel
from .similar import most_similar
from .syntax import lindo_number


def find_name(name: str, names: list[str], what: str) -> int:
    """An exact name wins; otherwise letter case does not matter."""
    if name and name in names:
        return names.index(name)
    found = [at for at, other in enumerate(names) if other and other.casefold() == name.casefold()]
    if len({names[at] for at in found}) > 1:
        choices = " or ".join(quoted(names[at]) for at in found[:2])
        raise LindoError(f"the {what} {quoted(name)} could be {choices}; spell it exactly")
    if found:
        return found[0]
    nearest = most_similar(name, list(filter(None, names)), cutoff=0)
    hint = f"; the nearest is {quoted(nearest)}" if nearest else ""
    raise LindoError(f"there is no {what} {quoted(name)}{hint}")


def find_row(model: FlatModel, row: str | int) -> int:
    """By its label, or by its LINDO number, which a text may also spell."""
    if isinstance(row, str):
        if row not in model.row_names:
            row = row.removesuffix(")")
        if row in model.row_names or not (row.isascii() and row.isdigit() and len(row) < 19):
            return find_name(row, model.row_names, "row")
        row = int(row)
    first, last = lindo_number(0), lindo_number(len(model.row_names) - 1)
    if first <= row <= last:
        return row - first
    if last < first:
        raise LindoError(f"there is no row {row}; the model has no constraints")
    raise LindoError(
        f"there is no constraint {row}; the objective is row 1, the constraints are rows {first} "
        f"to {last}, and the nearest is {min(max(row, first), last)}"
    )
