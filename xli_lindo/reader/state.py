"""What the grammar's rules share while they read one file."""

from __future__ import annotations

import re
from array import array
from collections import defaultdict

from ..flat import FlatModel
from .source import Source, line_end
from .tokens import RELATION, always, skip_blanks

C_PLUGIN_HEADING = r"(?m)^! Objective function *+\n *+M(?:IN|AX)IMIZE\b"


class Options:
    def __init__(
        self, strict: bool = False, case_sensitive: bool | None = None, encoding: str | None = None
    ) -> None:
        self.strict = strict
        self.case_sensitive = case_sensitive  # None leaves it to the file
        self.encoding = encoding
        self.for_lp_solve = False  # adds the warnings about what lp_solve, unchecked, gets wrong


class Reading:
    """Until assemble.py has run, the objective is the model's first row."""

    def __init__(self, source: Source, options: Options) -> None:
        self.source = source
        self.code = source.code
        self.options = options
        self.model = FlatModel()
        # Looking a new spelling up gives it the next number, with no Python code involved.
        self.columns: defaultdict[str, int] = defaultdict()
        self.columns.default_factory = self.columns.__len__
        self.row_offsets = array("q")  # rows that were taken together share one; see row_offset
        self.may_repeat: list[int] = []  # the rows that may hold a variable twice
        self.bound_offsets: dict[int, int] = {}  # of each column's last SLB, SUB or FREE
        self.title_offset: int | None = None
        self.in_objective = True
        self.run_on: int | None = None  # where this row starts, if on the line of a right side

        # Terms like 2E+3F: (the name if E is no exponent, the name if it is) -> first offset.
        self.doubts: dict[tuple[str, str], int] = {}
        self.doubt_counts: defaultdict[str, int] = defaultdict(int)
        self.not_exponents: set[tuple[str, str]] | None = None  # None on the first pass

        # str.split would take these control characters for blanks.
        self.allows_bulk = not options.strict and not any(
            c in self.code for c in "\x1c\x1d\x1e\x1f"
        )
        self.known_coefficients: dict[str, float] = {}
        self.last_opener: int | None = None
        self._case_matters = options.case_sensitive

    def start_row(self, offset: int) -> None:
        self.may_repeat.append(len(self.row_offsets))
        self.row_offsets.append(offset)

    def row_offset(self, row: int) -> int:
        """Where a row starts, for a message."""
        offset = self.row_offsets[row]
        while row and self.row_offsets[row - 1] == self.row_offsets[row]:
            row -= 1
            relation = always(RELATION.search(self.code, offset))
            offset = skip_blanks(self.code, line_end(self.code, relation.end()))
        return offset

    def case_matters(self) -> bool:
        if self._case_matters is None:
            text = self.source.text
            self._case_matters = "! Objective f" in text and bool(re.search(C_PLUGIN_HEADING, text))
        return self._case_matters

    def identity(self, name: str) -> str:
        """What two spellings of one variable have in common."""
        return name if self.case_matters() else name.casefold()

    def is_variable(self, keyword: str) -> bool:
        """Whether a keyword has served as a variable so far, in a usual letter case."""
        return any(name in self.columns for name in (keyword, keyword.lower(), keyword.title()))

    def extension(self, offset: int, what: str, fix: str) -> None:
        """Mark something that we read although the specification lacks it."""
        if self.options.strict:
            raise self.source.error(offset, f"-strict does not allow {what}; {fix}")
