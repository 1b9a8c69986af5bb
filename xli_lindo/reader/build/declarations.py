"""Apply the statements after END, in order."""

from heapq import heappop, heappush

from xli_lindo.core.flat_model import INF, FlatModel
from xli_lindo.core.syntax import BINARY_WORDS
from xli_lindo.reader.events import Event
from xli_lindo.reader.parse.state import Parsed
from xli_lindo.reader.text.source import Source

LONGEST_COUNT = 18


class Declarations:
    def __init__(self, model: FlatModel, parsed: Parsed, source: Source) -> None:
        self.model, self.parsed, self.identity = model, parsed, source.identity
        self.by_identity: dict[str, int] = {}
        self.word, self.start = "", 0  # the statement at hand
        self.lower_setters: dict[int, str] = {}  # by column, the keyword that last set the bound
        self.upper_setters: dict[int, str] = {}
        # Columns 0 to n are binary, or integer, apart from those changed since. This keeps a file
        # that repeats INT n from costing n steps each time.
        self.binary_count = self.integer_count = 0
        self.changed: list[int] = []  # a heap

    def apply(self) -> None:
        for word, start, subject, offset, value in self.parsed.statements:
            self.word, self.start = word, start
            if "0" <= subject[0] <= "9":
                self.first_columns(word, subject, offset)
            else:
                self.declare(self.column(subject, offset), value)
        names = self.model.column_names
        self.model.typed_uppers = {
            names[j] for j, word in self.upper_setters.items() if word == "SUB"
        }

    def declare(self, column: int, value: float) -> None:
        if self.word == "GIN":
            self.model.integer[column] = True
        elif self.word in BINARY_WORDS:
            self.make_binary(column)
        else:
            if self.word == "FREE":
                self.set_bounds(column, -INF, INF)
            else:
                self.set_bounds(column, *((value, None) if self.word == "SLB" else (None, value)))
            if column < self.binary_count:
                heappush(self.changed, column)

    def make_binary(self, column: int) -> None:
        self.model.integer[column] = True
        self.set_bounds(column, 0.0, 1.0)

    def set_bounds(self, column: int, lower: float | None, upper: float | None) -> None:
        undone = ""
        for new, bounds, setters, inwards in (
            (lower, self.model.lower, self.lower_setters, 1),
            (upper, self.model.upper, self.upper_setters, -1),
        ):
            if new is None:
                continue
            if (earlier := setters.get(column)) and new != bounds[column]:
                # FREE and INT are often narrowed on purpose.
                narrows = self.word in ("SLB", "SUB") and inwards * (new - bounds[column]) > 0
                undone = undone if narrows and earlier not in ("SLB", "SUB") else earlier
            bounds[column], setters[column] = new, self.word
        if undone:
            name = self.model.column_names[column]
            self.parsed.events.add(Event.UNDONE_BOUND, self.start, name, self.word, undone)

    def first_columns(self, word: str, digits: str, offset: int) -> None:
        known = len(self.model.column_names)
        if len(digits) > LONGEST_COUNT or int(digits) > known:
            self.parsed.events.add(Event.COUNT_TOO_LARGE, offset, word, str(known))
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
            self.parsed.events.add(Event.TWO_CASES, offset, name, names[column])
        else:
            self.parsed.events.add(Event.UNUSED_VARIABLE, offset, name)
            self.model.add_column(name)
        columns[name] = column
        return column
