"""The statements after END."""

from __future__ import annotations

from ..diagnostics import quoted
from ..flat import INF
from ..syntax import BINARY_WORDS, DECLARATION_WORDS
from .assemble import warn_about_case
from .explain import explain
from .grammar import command, title
from .numbers import limit
from .state import Reading
from .tokens import VARIABLE, keyword_at, skip_blanks, word_at

LONGEST_COUNT = 18


class Declarations:
    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.model = reading.model
        self.used_columns = len(self.model.column_names)
        self.by_identity: dict[str, int] = {}
        self.bound_offsets = reading.bound_offsets
        # Columns 0 to n are binary, or integer, apart from those changed since. This keeps a file
        # that repeats INT n from costing n steps each time.
        self.binary_count = self.integer_count = 0
        self.changed: list[int] = []  # a heap

    def read(self, offset: int) -> None:
        """declarations = {declaration | title | command}"""
        reading, code = self.reading, self.reading.code
        has_left = False
        while (offset := skip_blanks(code, offset)) < len(code):
            word = keyword_at(code, offset)
            if word in DECLARATION_WORDS:
                if has_left:
                    message = "this statement is applied, although it follows LEAVE or QUIT"
                    reading.source.warn("after leave", offset, message)
                offset = self.declaration(word, offset)
            elif end := title(reading, offset) or command(reading, offset):
                has_left |= word in ("LEAVE", "QUIT")
                offset = end
            else:
                raise explain(reading, "declaration", offset)
        self.check_bounds()

    def declaration(self, word: str, start: int) -> int:
        """declaration = ("FREE" | "GIN" | "INT") name | ("GIN" | "INT") count
        | ("SLB" | "SUB") name limit
        """
        reading, code, model = self.reading, self.reading.code, self.model
        if word in ("INTE", "INTEGER"):
            reading.extension(start, word, "write INT")
        offset = skip_blanks(code, start + len(word))
        variable = VARIABLE.match(code, offset)
        if not variable:
            count = word_at(code, offset)
            if word in ("FREE", "SLB", "SUB") or not (count.isascii() and count.isdigit()):
                raise explain(reading, "declared variable", start)
            self.first_columns(word, count, offset)
            return offset + len(count)

        column, end = self.column(variable[1], offset), variable.end()
        if word == "GIN":
            model.integer[column] = True
        elif word in BINARY_WORDS:
            self.make_binary(column)
        else:
            if word == "FREE":
                model.lower[column], model.upper[column] = -INF, INF
            else:
                value, end = limit(reading, end) or (0.0, 0)
                if not end or word_at(code, end):
                    raise explain(reading, "bound", variable.end())
                (model.lower if word == "SLB" else model.upper)[column] = value
            self.bound_offsets[column] = start
            if column < self.binary_count:
                from heapq import heappush

                heappush(self.changed, column)
        return end

    def make_binary(self, column: int) -> None:
        self.model.integer[column] = True
        self.model.lower[column], self.model.upper[column] = 0.0, 1.0

    def first_columns(self, word: str, digits: str, offset: int) -> None:
        self.reading.extension(offset, f"a count after {word}", "name each variable")
        known = len(self.model.column_names)
        if len(digits) > LONGEST_COUNT or int(digits) > known:
            message = (
                f"{word} with a number covers that many variables from the first, but the model "
                f"has only {known} variable{'s' * (known != 1)}; lower it, or name the variable"
            )
            raise self.reading.source.error(offset, message)
        count = int(digits)
        if word == "GIN":
            for column in range(self.integer_count, count):
                self.model.integer[column] = True
            self.integer_count = max(self.integer_count, count)
            return
        from heapq import heappop

        while self.changed and self.changed[0] < count:
            self.make_binary(heappop(self.changed))
        for column in range(self.binary_count, count):
            self.make_binary(column)
        self.binary_count = max(self.binary_count, count)

    def column(self, name: str, offset: int) -> int:
        reading, names = self.reading, self.model.column_names
        if name in reading.columns:
            return reading.columns[name]
        if not self.by_identity:
            self.by_identity = {reading.identity(known): j for j, known in enumerate(names)}
        column = self.by_identity.setdefault(reading.identity(name), len(names))
        if column < len(names):
            warn_about_case(reading, [(names[column], name)], offset)
        else:
            self.warn_unused(name, offset)
            self.model.add_column(name)
        reading.columns[name] = column
        return column

    def warn_unused(self, name: str, offset: int) -> None:
        message = f"{quoted(name)} is declared, but neither the objective nor a constraint uses it"
        if "unused" not in self.reading.source.found:
            from .similar import most_similar

            similar = most_similar(name, self.model.column_names[: self.used_columns])
            message += f"; did you mean {quoted(similar)}?" if similar else "; check its spelling"
        self.reading.source.warn("unused", offset, message, [name])

    def check_bounds(self) -> None:
        model = self.model
        for column, offset in self.bound_offsets.items():
            lower, upper = model.lower[column], model.upper[column]
            name = model.column_names[column]
            if upper < lower:
                message = (
                    f"the upper bound of {quoted(name)}, {upper:.15g}, is below its lower bound, "
                    f"{lower:.15g}, so the model is infeasible; change one, or put FREE first"
                )
                self.reading.source.warn("bounds", offset, message, [name])
            elif lower == INF or upper == -INF:
                message = f"no value of {quoted(name)} can meet this infinite bound; check its sign"
                self.reading.source.warn("bounds", offset, message, [name])
