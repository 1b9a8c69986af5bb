"""The lines of a LINDO file."""

from __future__ import annotations

import re
from itertools import pairwise

from ..model import GREATER, INF, LESS, RELATION_TEXT
from .classic import ClassicModel
from .numbers import exact

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

WIDTH = 79
INDENT = "    "
# A line breaks before a sign or the relation. No name holds either, so this cannot split one.
LINE = re.compile(rf"(.{{1,{WIDTH - len(INDENT)}}}|.+?)(?: (?=[-+] |[<>]?= )|$)")


def lines_of(classic: ClassicModel, from_host: bool) -> Iterator[str]:
    model, name_of = classic.model, classic.names.__getitem__

    def terms(values: Sequence[float], columns: Sequence[int]) -> str:
        if not values:
            return f"0 {name_of(0)}"
        fields: list[object] = [None] * (2 * len(values))
        fields[::2] = values
        fields[1::2] = map(name_of, columns)
        # One format call for the whole row is quickest, and lp_solve keeps no more digits.
        text = " %+.12g %s" * len(values) % tuple(fields) if from_host else ""
        if not text or ("e" in text and ("e+" in text or "e-" in text)):
            fields[::2] = [exact(value) if value < 0 else "+" + exact(value) for value in values]
            text = " %s %s" * len(values) % tuple(fields)
        text = text.replace("+", "+ ").replace("-", "- ").replace(" 1 ", " ")
        return text[3:] if text[1] == "+" else "-" + text[3:]

    if classic.title:
        yield f"TITLE {classic.title}"
    objective = terms(classic.objective_values, classic.objective_columns)
    yield wrapped("", f"{'MAX' if model.maximize else 'MIN'} {objective}")
    yield "SUBJECT TO"
    for row, (start, end) in enumerate(pairwise(model.row_starts)):
        left = terms(model.entry_values[start:end], model.entry_columns[start:end])
        relation = model.relations[row]
        yield constraint(classic.labels[row], left, relation, model.right_sides[row])
        if row in classic.twin_labels:
            opposite = GREATER if relation == LESS else LESS
            yield constraint(classic.twin_labels[row], left, opposite, model.other_sides[row])
    if classic.spare_label:
        yield constraint(classic.spare_label, terms([], []), GREATER, 0.0)
    yield "END"
    yield from declarations(classic)
    if classic.notes:
        from ..notes import HEADER, spell

        yield ""
        yield "! These notes let xli_LINDO restore the original model. LINDO skips them."
        yield HEADER
        yield from (spell(*note) for note in classic.notes)


def constraint(label: str, left: str, relation: int, side: float) -> str:
    return wrapped("  ", f"{label and label + ') '}{left} {RELATION_TEXT[relation]} {exact(side)}")


def wrapped(indent: str, statement: str) -> str:
    if len(indent) + len(statement) <= WIDTH:
        return indent + statement
    return indent + f"\n{INDENT}".join(LINE.findall(statement))


def declarations(classic: ClassicModel) -> Iterator[str]:
    model = classic.model
    # The names go on past the model's own columns where the writer has added one.
    columns = zip(classic.names, model.lower, model.upper, model.integer, strict=False)
    for name, lower, upper, integer in columns:
        if integer and lower == 0 and upper == 1:
            yield f"INT {name}"
            continue
        if integer:
            yield f"GIN {name}"
        if lower == -INF:
            yield f"FREE {name}"
        elif lower:
            yield f"SLB {name} {exact(lower)}"
        if upper != INF:
            yield f"SUB {name} {exact(upper)}"
    if classic.constant_name:
        for word in ("SLB", "SUB"):
            yield f"{word} {classic.constant_name} {exact(float(model.objective_constant))}"
