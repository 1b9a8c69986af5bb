"""Find a variable or a row by what a user calls it."""

from .diagnostics import LindoError, quoted
from .similar_names import most_similar
from .syntax import lindo_number


class Index:
    """Of a list of names, which may grow at its end. After any other change, make a new one."""

    def __init__(self, names: list[str], what: str) -> None:
        self.names, self.what = names, what
        self.known = 0
        self.exact: dict[str, int] = {}  # the first holder of each name
        self.spellings: dict[str, list[str]] = {}  # by the name without letter case

    def get(self, name: str) -> int | None:
        for at in range(self.known, len(self.names)):
            if (new := self.names[at]) and self.exact.setdefault(new, at) == at:
                self.spellings.setdefault(new.casefold(), []).append(new)
        self.known = len(self.names)
        return self.exact.get(name)

    def find(self, name: str) -> int:
        """An exact name wins; otherwise letter case does not matter."""
        if (at := self.get(name)) is not None:
            return at
        found = self.spellings.get(name.casefold(), [])
        if len(found) > 1:
            choices = " or ".join(map(quoted, found[:2]))
            raise LindoError(
                f"the {self.what} {quoted(name)} could be {choices}; spell it exactly",
                code="ambiguous-name",
            )
        if not found:
            raise self.unknown(name)
        return self.exact[found[0]]

    def unknown(self, name: str) -> LindoError:
        nearest = most_similar(name, list(self.exact), cutoff=0)
        hint = f"; the nearest is {quoted(nearest)}" if nearest else ""
        return LindoError(f"there is no {self.what} {quoted(name)}{hint}", code="unknown-name")


def find_row(labels: Index, row: str | int) -> int:
    """By its label, or by its LINDO number, which a text may also spell."""
    if isinstance(row, str):
        if labels.get(row) is None:
            row = row.removesuffix(")")
        if labels.get(row) is not None or not (row.isascii() and row.isdigit() and len(row) < 19):
            return labels.find(row)
        row = int(row)
    first, last = lindo_number(0), lindo_number(len(labels.names) - 1)
    if first <= row <= last:
        return row - first
    if last < first:
        raise LindoError(
            f"there is no row {row}; the model has no constraints", code="unknown-name"
        )
    raise LindoError(
        f"there is no constraint {row}; the objective is row 1, the constraints are rows {first} "
        f"to {last}, and the nearest is {min(max(row, first), last)}",
        code="unknown-name",
    )
