"""Apply the statements after END, in order."""

from heapq import heappop, heappush

from ...flat import INF, FlatModel
from ...syntax import BINARY_WORDS
from ..parse.state import Parsed
from ..sightings import Seen
from ..text.source import Source

LONGEST_COUNT = 18


class Declarations:
    def __init__(self, model: FlatModel, parsed: Parsed, source: Source) -> None:
        self.model, self.parsed, self.identity = model, parsed, source.identity
        self.by_identity: dict[str, int] = {}
        # Columns 0 to n are binary, or integer, apart from those changed since. This keeps a file
        # that repeats INT n from costing n steps each time.
        self.binary_count = self.integer_count = 0
        self.changed: list[int] = []  # a heap

    def apply(self) -> None:
        for word, _, subject, offset, value in self.parsed.statements:
            if "0" <= subject[0] <= "9":
                self.first_columns(word, subject, offset)
            else:
                self.declare(word, self.column(subject, offset), value)

    def declare(self, word: str, column: int, value: float) -> None:
        model = self.model
        if word == "GIN":
            model.integer[column] = True
        elif word in BINARY_WORDS:
            self.make_binary(column)
        else:
            if word == "FREE":
                model.lower[column], model.upper[column] = -INF, INF
            else:
                (model.lower if word == "SLB" else model.upper)[column] = value
            if column < self.binary_count:
                heappush(self.changed, column)

    def make_binary(self, column: int) -> None:
        self.model.integer[column] = True
        self.model.lower[column], self.model.upper[column] = 0.0, 1.0

    def first_columns(self, word: str, digits: str, offset: int) -> None:
        known = len(self.model.column_names)
        if len(digits) > LONGEST_COUNT or int(digits) > known:
            self.parsed.seen.add(Seen.COUNT_TOO_LARGE, offset, word, str(known))
            return
        count = int(digits)
        if word == "GIN":
            for column in range(self.integer_count, count):
                self.model.integer[column] = True
            self.integer_count = max(self.integer_count, count)
            return
        while self.changed and self.changed[0] < count:
            self.make_binary(heappop(self.changed))
        for column in range(self.binary_count, count):
            self.make_binary(column)
        self.binary_count = max(self.binary_count, count)

    def column(self, name: str, offset: int) -> int:
        columns, names = self.parsed.columns, self.model.column_names
        if name in columns:
            return columns[name]
        if not self.by_identity:
            self.by_identity = {self.identity(known): j for j, known in enumerate(names)}
        column = self.by_identity.setdefault(self.identity(name), len(names))
        if column < len(names):
            self.parsed.seen.add(Seen.TWO_CASES, offset, name, names[column])
        else:
            self.parsed.seen.add(Seen.UNUSED_VARIABLE, offset, name)
            self.model.add_column(name)
        columns[name] = column
        return column
