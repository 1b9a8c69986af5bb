"""The lines of a LINDO file."""

from __future__ import annotations

import re
from array import array

from xli_lindo.core.flat_model import GREATER, INF, LESS, RELATION_TEXT
from xli_lindo.core.syntax import LINE_WIDTH

from .classic_model import ClassicModel
from .decimals import exact, spellings
from .sums import Sums

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

INDENT = "    "
BATCH = 1 << 15  # characters
# Before it is wrapped, a statement starts with a newline, and has a tab wherever a line may end.
LINE = re.compile(rf"\n.{{1,{LINE_WIDTH}}}\t|.{{1,{LINE_WIDTH - len(INDENT)}}}\t|[^\t]+\t")


def lines_of(classic: ClassicModel, from_host: bool) -> Iterator[str]:
    """Each text is one or more lines, without the last newline."""
    sums = Sums(classic.names, from_host)
    if classic.title:
        yield f"TITLE {classic.title}"
    yield from objective(classic, sums)
    yield "SUBJECT TO"
    yield from (indented(LINE.findall(text)) for text in constraints(classic, sums))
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


def indented(lines: list[str]) -> str:
    """Join the lines, and indent each that does not start a statement."""
    text = "\r".join(lines)[:-1].replace("\t\r\n", "\n").replace("\t\r", "\n" + INDENT)
    return (text[1:] if text[0] == "\n" else INDENT + text).replace("\t", " ")


def objective(classic: ClassicModel, sums: Sums) -> Iterator[str]:
    unfinished = "\nMAX \t" if classic.model.maximize else "\nMIN \t"
    for part in sums.long_sum(classic.objective_values, classic.objective_columns):
        *lines, unfinished = LINE.findall(f"{unfinished[:-1]}{part}\t")
        if lines:
            yield indented(lines)
    yield indented([unfinished])


def constraints(classic: ClassicModel, sums: Sums) -> Iterator[str]:
    """Yield the rows' statements, some at a time."""
    model, first = classic.model, 0
    numbers = spellings({*model.right_sides, *model.other_sides.values(), 0.0})

    def statements(rows: Iterable[tuple[str, str, int, float]]) -> list[str]:
        return [
            f"\n  {label}{label and ') '}{left}\t{RELATION_TEXT[relation]} {numbers[side]}\t"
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
            texts[at] += statements(
                [(classic.twin_labels[row], lefts[at], opposite, model.other_sides[row])]
            )[0]
        yield "".join(texts)
    if classic.spare_label:
        yield from statements([(classic.spare_label, sums.nothing, GREATER, 0.0)])


def declarations(classic: ClassicModel) -> Iterator[str]:
    model = classic.model
    # The names go on past the model's own columns where the writer has added one.
    columns = zip(classic.names, model.lower, model.upper, model.integer, strict=False)
    count, bounds = len(model.costs), (model.lower.tobytes(), model.upper.tobytes())
    has_any = 1 in model.integer or bounds != (
        bytes(8 * count),
        array("d", [INF]).tobytes() * count,
    )
    numbers = spellings({*model.lower, *model.upper} - {INF, -INF}) if has_any else {}
    for name, lower, upper, integer in columns if has_any else ():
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
    if classic.constant_name:
        for word in ("SLB", "SUB"):
            yield f"{word} {classic.constant_name} {exact(float(model.objective_constant))}"
