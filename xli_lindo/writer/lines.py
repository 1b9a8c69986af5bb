"""The lines of a LINDO file."""

from __future__ import annotations

from array import array
from itertools import chain

from xli_lindo.core.flat_model import GREATER, INF, LESS, RELATION_TEXT, FlatModel
from xli_lindo.core.syntax import LINE_WIDTH

from .classic_model import ClassicModel
from .decimals import exact, spellings
from .sums import Sums

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

INDENT = "    "
LINE_BREAK, INDENTED_WIDTH = "\n" + INDENT, LINE_WIDTH - len(INDENT)
BATCH = 1 << 15  # characters


def lines_of(classic: ClassicModel, from_host: bool) -> Iterator[str]:
    """Each text is one or more lines, without the last newline."""
    sums = Sums(classic.names, from_host)
    if classic.title:
        yield f"TITLE {classic.title}"
    for text in chain(objective(classic, sums), ["SUBJECT TO"], constraints(classic, sums)):
        yield text.replace("\t", " ")
    yield "END"
    yield from declarations(classic)
    if classic.notes:
        from xli_lindo.core.notes import HEADER, spell

        yield ""
        yield "! These notes let xli_LINDO restore the original model. LINDO skips them."
        yield HEADER
        yield from (spell(*note) for note in classic.notes)


def batches(texts: Iterator[str]) -> Iterator[list[str]]:
    """Large enough to save calls, and small enough to keep the whole file out of memory."""
    batch, size = [], 0
    for text in texts:
        batch.append(text)
        size += len(text)
        if size >= BATCH:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def wrapped(statement: str) -> str:
    """Fill each line as far as a tab, which marks where a line may end."""
    lines, start, end = [], 0, LINE_WIDTH
    while end < len(statement):
        cut = statement.rfind("\t", start, end + 1)
        if cut < 0 and (cut := statement.find("\t", end)) < 0:  # a term longer than a line
            break
        lines.append(statement[start:cut])
        start = cut + 1
        end = start + INDENTED_WIDTH
    lines.append(statement[start:])
    return LINE_BREAK.join(lines)


def objective(classic: ClassicModel, sums: Sums) -> Iterator[str]:
    unfinished = "MAX " if classic.model.maximize else "MIN "
    for part in sums.long_sum(classic.objective_values, classic.objective_columns):
        lines, _, unfinished = wrapped(unfinished + part).rpartition("\n")
        if lines:
            yield lines
    yield unfinished


def constraints(classic: ClassicModel, sums: Sums) -> Iterator[str]:
    """Yield the rows' statements, some at a time."""
    model, first = classic.model, 0
    numbers = spellings({*model.right_sides, *model.other_sides.values(), 0.0})

    def statements(rows: Iterable[tuple[str, str, int, float]]) -> list[str]:
        return [
            wrapped(f"  {label}{label and ') '}{left}\t{RELATION_TEXT[relation]} {numbers[side]}")
            for label, left, relation, side in rows
        ]

    for lefts in sums.left_sides(model):
        span = slice(first, first := first + len(lefts))
        texts = statements(
            zip(
                classic.labels[span],
                lefts,
                model.relations[span],
                model.right_sides[span],
                strict=True,
            )
        )
        for row in classic.twin_labels.keys() & range(span.start, span.stop):
            opposite, at = GREATER if model.relations[row] == LESS else LESS, row - span.start
            texts[at] += (
                "\n"
                + statements(
                    [(classic.twin_labels[row], lefts[at], opposite, model.other_sides[row])]
                )[0]
            )
        yield "\n".join(texts)
    if classic.spare_label:
        yield from statements([(classic.spare_label, sums.nothing, GREATER, 0.0)])


def declarations(classic: ClassicModel) -> Iterator[str]:
    if not has_only_plain_columns(classic.model):
        yield from bounds_and_kinds(classic.model, classic.names)
    if classic.constant_name:
        constant = exact(float(classic.model.objective_constant))
        yield from (f"{word} {classic.constant_name} {constant}" for word in ("SLB", "SUB"))


def has_only_plain_columns(model: FlatModel) -> bool:
    """Compared as bytes, which takes no step for each column."""
    count = len(model.costs)
    return (
        1 not in model.integer
        and model.lower.tobytes() == bytes(8 * count)
        and model.upper.tobytes() == array("d", [INF]).tobytes() * count
    )


def bounds_and_kinds(model: FlatModel, names: list[str]) -> Iterator[str]:
    numbers = spellings({*model.lower, *model.upper} - {INF, -INF})
    # The names go on past the model's own columns where the writer has added one.
    columns = zip(names, model.lower, model.upper, model.integer, strict=False)
    for name, lower, upper, integer in columns:
        if integer and lower == 0 and upper == 1:
            yield f"INT {name}"
            continue
        if integer:
            yield f"GIN {name}"
        if lower == -INF:
            yield f"FREE {name}"
        elif lower:
            yield f"SLB {name} {numbers.get(lower) or exact(lower)}"
        if upper != INF:
            yield f"SUB {name} {numbers.get(upper) or exact(upper)}"
