"""From lines and columns to the editor's positions, which count UTF-16 units."""

import re
from itertools import accumulate

from xli_lindo.core.flat_model import FlatModel
from xli_lindo.core.options import Options
from xli_lindo.reader.parse import parse
from xli_lindo.reader.text.source import Source
from xli_lindo.reader.text.tokens import RELATION, SIGNED_NUMBER, always


def units(text: str) -> int:
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


class Places:
    def __init__(self, text: str) -> None:
        self.lines = text.removeprefix("\ufeff").split("\n")
        self.starts = list(
            accumulate((units(line) + 1 for line in self.lines), initial=int(text[:1] == "\ufeff"))
        )

    def position(self, line: int, column: int) -> int:
        return self.starts[line - 1] + units(self.lines[line - 1][: column - 1])

    def word_at(self, line: int, column: int) -> dict[str, int]:
        length = len(always(re.match(r"\w++|.?", self.lines[line - 1][column - 1 :]))[0])
        return {"from": self.position(line, column), "to": self.position(line, column + length)}


def row_ranges(text: str, model: FlatModel, rows: list[int]) -> list[dict[str, int]]:
    source, places = Source(text, "", None), Places(text)
    parsed, ranges = parse(source, Options()), []
    for row in rows:
        # The text has the objective first, and two rows for each ranged one.
        first = 1 + row + sum(ranged < row for ranged in model.other_sides)
        for typed in range(first, first + 1 + (row in model.other_sides)):
            start = parsed.row_offset(typed)
            relation = always(RELATION.search(source.code, start))
            end = always(SIGNED_NUMBER.match(source.code, relation.end())).end()
            ends = (places.position(*source.line_and_column(offset)) for offset in (start, end))
            ranges.append(dict(zip(("from", "to"), ends, strict=True)))
    return ranges
