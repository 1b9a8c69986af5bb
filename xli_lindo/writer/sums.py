"""Sums of terms as text, many rows at a time, by look-ups and joins that run in compiled code."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from itertools import filterfalse
from operator import itemgetter
from struct import unpack_from

from xli_lindo.core.flat_model import FlatModel

from .decimals import exact

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence

ENTRIES_AT_ONCE = 2000
MOST_KNOWN = 1 << 15  # coefficients; beyond that they hardly repeat


class Sums:
    def __init__(self, names: list[str], from_host: bool) -> None:
        self.names = names
        self.from_host = from_host
        self.known: dict[bytes, str] = {}
        self.nothing = f"0 {names[0]}"

    def left_sides(self, model: FlatModel) -> Iterator[list[str]]:
        """Yield the rows' left sides, some at a time."""
        starts, rows = model.row_starts, len(model.row_names)
        first = 0
        while first < rows:
            end = bisect_left(starts, starts[first] + ENTRIES_AT_ONCE, first + 1, rows)
            span = slice(starts[first], starts[end])
            pieces = self.pieces(model.entry_values[span], model.entry_columns[span])
            cuts = [2 * (start - span.start) for start in starts[first : end + 1]]
            yield self.opened(map("".join, map(pieces.__getitem__, map(slice, cuts, cuts[1:]))))
            first = end

    def long_sum(self, values: array[float], columns: array[int]) -> Iterator[str]:
        """One sum, a part at a time."""
        for start in range(0, len(values), ENTRIES_AT_ONCE):
            span = slice(start, start + ENTRIES_AT_ONCE)
            text = "".join(self.pieces(values[span], columns[span]))
            yield text if start else self.opened([text])[0]

    def pieces(self, values: array[float], columns: array[int]) -> list[str]:
        """Return each term as two texts: a tab with the sign and the coefficient, and the name."""
        pieces = [""] * (2 * len(values))
        pieces[::2] = self.coefficients(values)
        pieces[1::2] = itemgetter(0, 0, *columns)(self.names)[2:]  # always a tuple
        return pieces

    def coefficients(self, values: array[float]) -> Sequence[str]:
        """Most models repeat their numbers, and looking one up is much cheaper than spelling it."""
        known = self.known
        if len(known) > MOST_KNOWN:
            return self.spelled(values)
        padded = -(-len(values) // 256) * 256  # so that struct has few formats to compile
        keys = unpack_from("8s" * padded, values.tobytes().ljust(8 * padded))[
            : len(values)
        ]  # as floats, short decimals collide in a dict
        if new := list(filterfalse(known.__contains__, keys)):
            known.update(zip(new, self.spelled(array("d", b"".join(new))), strict=True))
        return itemgetter(*keys)(known) if len(keys) > 1 else [known[key] for key in keys]

    def spelled(self, values: array[float]) -> list[str]:
        # lp_solve keeps no more digits, except in integers so large that they get an exponent.
        text = "\t%+.12g \n" * len(values) % tuple(values) if self.from_host else ""
        if not text or "e" in text:
            text = "".join([f"\t{'+' * (value >= 0)}{exact(value)} \n" for value in values])
        return text.replace("+", "+ ").replace("-", "- ").replace(" 1 ", " ").split("\n")[:-1]

    def opened(self, sums: Iterable[str]) -> list[str]:
        """Spell each sum's start with no plus, and with no blank after a minus."""
        return [
            line[3:] if line[1:2] == "+" else "-" + line[3:] if line else self.nothing
            for line in sums
        ]
