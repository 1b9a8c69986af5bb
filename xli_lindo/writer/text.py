"""The lines of a LINDO file."""

from __future__ import annotations

import re
from operator import add

from ..model import INF, RELATION_TEXT
from .classic import ClassicModel
from .numbers import all_rounded, exact

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

WIDTH = 79
INDENT = "    "
# A line breaks before a sign or the relation. No name holds either, so this cannot split one.
LINE = re.compile(rf"(.{{1,{WIDTH - len(INDENT)}}}|.+?)(?: (?=[-+] |[<>]?= )|$)")


def lines_of(classic: ClassicModel, from_host: bool) -> Iterator[str]:
    model, names = classic.model, classic.names
    costs = [cost for _, cost in classic.objective]
    openings = term_openings({*costs, *model.entry_values}, from_host)

    def terms(values: Iterable[float], columns: Iterable[int]) -> str:
        text = "".join(map(add, map(openings.__getitem__, values), map(names.__getitem__, columns)))
        if not text:
            return f"0 {names[0]}"
        return text[3:] if text[1] == "+" else "-" + text[3:]

    if classic.title:
        yield f"TITLE {classic.title}"
    sense = "MAX" if model.maximize else "MIN"
    yield wrapped("", f"{sense} {terms(costs, (column for column, _ in classic.objective))}")
    yield "SUBJECT TO"
    for label, span, relation, side in classic.rows:
        left = terms(model.entry_values[span], model.entry_columns[span])
        yield wrapped(
            "  ", f"{label and label + ') '}{left} {RELATION_TEXT[relation]} {exact(side)}"
        )
    yield "END"
    yield from declarations(classic)
    if classic.notes:
        from ..notes import HEADER, spell

        yield ""
        yield "! These notes let xli_LINDO restore the original model. LINDO skips them."
        yield HEADER
        yield from (spell(*note) for note in classic.notes)


def term_openings(values: set[float], from_host: bool) -> dict[float, str]:
    """What stands before the name in a term, such as " - 2.5 ", for each coefficient."""
    sizes = list(map(abs, values))
    texts = all_rounded(sizes) if from_host else map(exact, sizes)
    return {
        value: f" {'-' if value < 0 else '+'} {text + ' ' if text != '1' else ''}"
        for value, text in zip(values, texts, strict=True)
    }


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
