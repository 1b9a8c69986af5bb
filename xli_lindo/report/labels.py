"""The names under which rows and variables are reported. No two share one."""

from xli_lindo.core.flat_model import EQUAL, FlatModel
from xli_lindo.core.syntax import lindo_number


def row_labels(model: FlatModel) -> list[str]:
    """A row's label, or its LINDO number if it has none or an earlier row has the same."""
    numbers = [str(lindo_number(row)) for row in range(len(model.row_names))]
    return distinct(model.row_names, numbers, objective_label(model))


def objective_label(model: FlatModel) -> str:
    name = model.objective_name or "1"
    while name in model.row_names:
        name = "1" if name == model.objective_name != "1" else f"#{name}"
    return name


def column_labels(model: FlatModel) -> list[str]:
    names = model.column_names
    return distinct(names, [f"C{column}" for column in range(1, len(names) + 1)], "")


def distinct(names: list[str], defaults: list[str], reserved: str) -> list[str]:
    """Replace each empty or repeated name by its default, with a # if that is taken too."""
    taken, seen = {*names, reserved}, {""}
    labels = []
    for name, default in zip(names, defaults, strict=True):
        if name in seen:
            name = unused(default, taken)  # another row than the third may have the label 3
            taken.add(name)
        seen.add(name)
        labels.append(name)
    return labels


def artificial_label(model: FlatModel) -> str:
    """LINDO's name for the objective's row in a tableau, and for the slack of an equation."""
    return unused("ART", set(model.column_names))


def pivot_labels(model: FlatModel) -> list[str]:
    """The variables, then each row's slack, which always goes by the row's number."""
    names, artificial = column_labels(model), artificial_label(model)
    taken = set(names)
    slacks = [
        artificial if relation == EQUAL else unused(f"SLK {lindo_number(row)}", taken)
        for row, relation in enumerate(model.relations)
    ]
    return [*names, *slacks]


def unused(name: str, taken: set[str]) -> str:
    while name in taken:
        name = f"#{name}"
    return name
