"""Sums of terms as text, many rows to one format call."""

from __future__ import annotations

from bisect import bisect_left
from operator import itemgetter, sub

from xli_lindo.core.flat_model import FlatModel

from .decimals import exact

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence

ENTRIES_AT_ONCE = 1000


class Sums:
    def __init__(self, names: list[str], from_host: bool) -> None:
        self.names = names
        self.from_host = from_host
        self.nothing = f"0 {names[0]}"

    def left_sides(self, model: FlatModel) -> Iterator[str]:
        starts, rows = model.row_starts, len(model.row_names)
        first = 0
        while first < rows:
            end = bisect_left(starts, starts[first] + ENTRIES_AT_ONCE, first + 1, rows)
            span = slice(starts[first], starts[end])
            lengths = list(map(sub, starts[first + 1 : end + 1], starts[first:end]))
            signed = self.signed(model.entry_values[span], model.entry_columns[span], lengths)
            yield from self.opened(signed)
            first = end

    def long_sum(self, values: Sequence[float], columns: Sequence[int]) -> Iterator[str]:
        """One sum, a part at a time."""
        for start in range(0, len(values), ENTRIES_AT_ONCE):
            some = values[start : start + ENTRIES_AT_ONCE]
            text = self.signed(some, columns[start : start + ENTRIES_AT_ONCE], [len(some)])
            yield text if start else self.opened(text)[0]

    def signed(self, values: Sequence[float], columns: Sequence[int], lengths: list[int]) -> str:
        """A line for each of the sums, whose terms follow each other in the two sequences.

        Each term starts with a tab and a sign.
        """
        fields: list[object] = [None] * (2 * len(values))
        fields[::2] = values
        fields[1::2] = itemgetter(0, 0, *columns)(self.names)[2:]  # always a tuple

        def filled(term: str) -> str:
            return "\n".join([term * length for length in lengths]) % tuple(fields)

        # lp_solve keeps no more digits, except in integers so large that they get an exponent.
        text = filled("\t%+.12g %s") if self.from_host else ""
        if not text or ("e" in text and ("e+" in text or "e-" in text)):
            fields[::2] = [exact(value) if value < 0 else "+" + exact(value) for value in values]
            text = filled("\t%s %s")
        # No name holds a sign or a blank, or starts with a digit.
        return text.replace("+", "+ ").replace("-", "- ").replace(" 1 ", " ")

    def opened(self, signed: str) -> list[str]:
        """Each of the lines as a sum starts: with no plus, and with no blank after a minus."""
        return [
            line[3:] if line[1:2] == "+" else "-" + line[3:] if line else self.nothing
            for line in signed.split("\n")
        ]
