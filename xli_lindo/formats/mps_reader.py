"""Fixed or free MPS to a model, with a remark wherever solvers read the file differently."""

import re
from collections.abc import Callable
from itertools import pairwise

from xli_lindo.core.diagnostics import LindoError, quoted
from xli_lindo.core.flat_model import EQUAL, GREATER, HUGE, INF, LESS, FlatModel

from .renaming import listing

RELATIONS = {"L": LESS, "G": GREATER, "E": EQUAL}
FIELDS = ((1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61))  # of fixed MPS
NUMBER = re.compile(
    r"[-+]?(?:(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[ed][-+]?[0-9]++)?|inf(?:inity)?)", re.I
)
BOUNDS_WITH_A_VALUE, BOUNDS_WITHOUT = ("UP", "LO", "FX", "LI", "UI"), ("FR", "MI", "PL", "BV")
REMARKS = {
    "constant": (
        "the objective's constant is taken as minus the right side of {}, as most solvers do; "
        "lp_solve 5.5.2.5 takes it with the other sign"
    ),
    "free row": "these further N rows limit nothing, and are left out: {}",
    "set": "only the first set of right sides, ranges or bounds is used, and not: {}",
    "negative": "a negative upper bound alone makes the lower bound minus infinity, for: {}",
    "binary": (
        "an integer with no bound is taken as 0 or 1, as HiGHS and CPLEX do, although lp_solve "
        "would give it no upper bound; add a PL bound if that is meant, for: {}"
    ),
    "new column": "these variables have a bound, but no entry: {}",
}


class Fault(Exception):
    """What is wrong with the line at hand."""


def read_mps(text: str, name: str) -> tuple[FlatModel, list[str]]:
    """Free MPS reads every fixed file too, unless a name holds a blank."""
    lines = re.split(r"\r\n?|\n", text.removeprefix("\ufeff"))
    errors = []
    for split in (str.split, fixed_fields):
        reader, number = MpsReader(split), 0
        try:
            for number, line in enumerate(lines, 1):  # noqa: B007 - for the error
                if reader.take(line):
                    return reader.finish(), reader.remarks()
            raise Fault("ENDATA is missing; the file may be cut off")
        except Fault as fault:
            errors.append(
                LindoError(str(fault), name, number, 1, lines[number - 1], code="mps-syntax")
            )
    raise max(errors, key=lambda error: error.line or 0)


def fixed_fields(line: str) -> list[str]:
    if any(line[end:start].strip() for (_, end), (start, _) in pairwise(FIELDS)):
        raise Fault("this line does not keep to the columns of fixed MPS")
    return [field for start, end in FIELDS if (field := line[start:end].strip())]


def number_in(text: str) -> float:
    if not NUMBER.fullmatch(text):
        raise Fault(f"expected a number, found {quoted(text)}")
    value = float(text.lower().replace("d", "e"))
    return value if abs(value) < HUGE else value * INF


class MpsReader:
    def __init__(self, split: Callable[[str], list[str]]) -> None:
        self.split = split
        self.model = FlatModel()
        self.section = ""
        self.rows: dict[str, int | None] = {}  # None for an N row
        self.columns: dict[str, int] = {}
        self.terms: list[dict[int, float]] = []
        self.costed: set[int] = set()
        self.ranges: dict[int, float] = {}
        self.sets: dict[str, str] = {}
        self.in_integers = False
        self.bounded: set[int] = set()
        self.with_lower: set[int] = set()
        self.noted: dict[str, list[str]] = {}
        self.takers = {
            "OBJSENSE": self.take_sense,
            "OBJNAME": self.take_objective_name,
            "ROWS": self.take_row,
            "COLUMNS": self.take_entries,
            "RHS": self.take_sides,
            "RANGES": self.take_sides,
            "BOUNDS": self.take_bound,
        }

    def take(self, line: str) -> bool:
        """Returns whether the model ends here."""
        words = line.split()
        if not words or line.startswith("*"):
            return False
        word = words[0].upper()
        # Free MPS need not indent, so a heading is a known word that stands alone.
        is_heading = not line[0].isspace() and (
            len(words) == 1 or word in ("NAME", "OBJSENSE", "OBJNAME")
        )
        if is_heading and word == "NAME" and not self.rows:
            self.model.title = line[len(word) :].strip()
        elif is_heading and word in self.takers:
            self.section = word
            if words[1:]:
                self.takers[word](words[1:])
        elif is_heading and word == "ENDATA":
            return True
        elif (
            not line[0].isspace()
            and re.fullmatch("SOS|SETS|Q[A-Z]+|INDICATORS|CSECTION", word)
            and len(words) < 3
        ):
            raise Fault(f"the section {word} is more than a linear or integer model can say")
        elif not self.section:
            raise Fault(f"expected NAME or ROWS to start an MPS file, found {quoted(words[0])}")
        else:
            is_plain = self.section.startswith("OBJ") or "'MARKER'" in words
            self.takers[self.section](words if is_plain else self.split(line))
        return False

    def note(self, kind: str, name: str) -> None:
        self.noted.setdefault(kind, []).append(name)

    def remarks(self) -> list[str]:
        return [
            REMARKS[kind].format(listing(list(map(quoted, dict.fromkeys(names)))))
            for kind, names in self.noted.items()
        ]

    def take_sense(self, fields: list[str]) -> None:
        if len(fields) != 1 or not re.fullmatch("(?i)M(AX|IN)(IMI[SZ]E)?", fields[0]):
            raise Fault("expected MAX or MIN")
        self.model.maximize = fields[0].upper().startswith("MAX")

    def take_objective_name(self, fields: list[str]) -> None:
        self.model.objective_name = " ".join(fields)

    def take_row(self, fields: list[str]) -> None:
        if len(fields) != 2 or fields[0].upper() not in ("N", *RELATIONS):
            raise Fault("expected N, L, G or E, and a row's name")
        kind, name = fields[0].upper(), fields[1]
        if name in self.rows:
            raise Fault(f"there is a row {quoted(name)} already")
        self.rows[name] = None if kind == "N" else len(self.terms)
        if kind != "N":
            self.model.end_row(name, RELATIONS[kind], 0.0)
            self.terms.append({})
        elif self.model.objective_name in ("", name):
            self.model.objective_name = name
        else:
            self.note("free row", name)

    def pairs(self, fields: list[str]) -> list[tuple[str, float]]:
        if len(fields) not in (2, 4):
            raise Fault("expected a name, and then one or two rows, each with its number")
        for name in fields[::2]:
            if name not in self.rows:
                raise Fault(f"there is no row {quoted(name)}")
        return list(zip(fields[::2], map(number_in, fields[1::2]), strict=True))

    def column(self, name: str) -> int:
        if name not in self.columns:
            self.columns[name] = len(self.columns)
            self.model.add_column(name)
            self.model.integer[-1] = self.in_integers
        return self.columns[name]

    def take_entries(self, fields: list[str]) -> None:
        if "'MARKER'" in fields:
            if fields[-1] not in ("'INTORG'", "'INTEND'"):
                raise Fault("expected 'INTORG' or 'INTEND'; no other marker can be converted")
            self.in_integers = fields[-1] == "'INTORG'"
            return
        for name, value in self.pairs(fields[1:]):
            column, row = self.column(fields[0]), self.rows[name]
            is_cost = name == self.model.objective_name
            if column in (self.costed if is_cost else () if row is None else self.terms[row]):
                raise Fault(f"{quoted(fields[0])} has a second coefficient in row {quoted(name)}")
            if abs(value) == INF:
                raise Fault("a coefficient must be less than 1e30 in size")
            if is_cost:
                self.model.costs[column] = value
                self.costed.add(column)
            elif row is not None:
                self.terms[row][column] = value

    def is_first_set(self, name: str) -> bool:
        if self.sets.setdefault(self.section, name) != name:
            self.note("set", name)
        return self.sets[self.section] == name

    def take_sides(self, fields: list[str]) -> None:
        named = len(fields) % 2
        pairs = self.pairs(fields[named:])
        for name, value in pairs if self.is_first_set(fields[0] * named) else ():
            if (row := self.rows[name]) is not None:
                (self.model.right_sides if self.section == "RHS" else self.ranges)[row] = value
            elif name == self.model.objective_name and self.section == "RHS" and value:
                self.model.objective_constant = -value
                self.note("constant", name)

    def take_bound(self, fields: list[str]) -> None:
        kind, *rest = [fields[0].upper(), *fields[1:]]
        if kind == "SC":
            raise Fault("a semi-continuous variable is more than a linear or integer model can say")
        # The set's name may be left out, and some programs write a number where none is needed.
        has_value = kind in BOUNDS_WITH_A_VALUE or len(rest) == 3
        names = rest[: len(rest) - has_value]
        if kind not in BOUNDS_WITH_A_VALUE + BOUNDS_WITHOUT or len(names) not in (1, 2):
            raise Fault("expected a kind of bound such as UP or FR, a set, a variable and a number")
        value = number_in(rest[-1]) if has_value else 0.0
        if not self.is_first_set(names[0] * (len(names) - 1)):
            return
        if names[-1] not in self.columns:
            self.note("new column", names[-1])
        self.in_integers = False
        self.set_bound(kind, self.column(names[-1]), value)

    def set_bound(self, kind: str, column: int, value: float) -> None:
        model = self.model
        lowers = {"LO": value, "LI": value, "FX": value, "FR": -INF, "MI": -INF, "BV": 0.0}
        uppers = {"UP": value, "UI": value, "FX": value, "FR": INF, "PL": INF, "BV": 1.0}
        model.lower[column] = lowers.get(kind, model.lower[column])
        model.upper[column] = uppers.get(kind, model.upper[column])
        model.integer[column] |= kind in ("BV", "LI", "UI")
        self.bounded.add(column)
        if kind in lowers:
            self.with_lower.add(column)

    def finish(self) -> FlatModel:
        model = self.model
        if model.objective_name and self.rows.get(model.objective_name, 0) is not None:
            raise Fault(f"OBJNAME names {quoted(model.objective_name)}, which is no N row")
        for column, name in enumerate(model.column_names):
            if model.integer[column] and column not in self.bounded:
                model.upper[column] = 1.0
                self.note("binary", name)
            if model.upper[column] < 0 and column not in self.with_lower:
                model.lower[column] = -INF
                self.note("negative", name)
        for row, terms in enumerate(self.terms):
            model.entry_columns.extend(terms)
            model.entry_values.extend(terms.values())
            model.row_starts[row + 1] = len(model.entry_columns)
        for row, width in self.ranges.items():
            if model.relations[row] == EQUAL:
                model.relations[row] = GREATER if width > 0 else LESS
            side = model.right_sides[row]
            other = side - abs(width) if model.relations[row] == LESS else side + abs(width)
            if other == side:
                model.relations[row] = EQUAL if abs(side) < INF else model.relations[row]
            elif abs(other) < HUGE:
                model.other_sides[row] = other
        return model
