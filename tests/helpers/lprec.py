"""A real lprec in the system's liblpsolve55, reached by its exported functions alone."""

import ctypes
import os
from ctypes import c_char_p, c_double, c_int, c_ubyte, c_void_p
from pathlib import Path

import pytest
from support import LIBRARY, LP_SOLVE, WINDOWS

SYSTEM_LIBRARY = Path("/usr/lib/lp_solve/liblpsolve55.so")
if WINDOWS:
    SYSTEM_LIBRARY = Path(LP_SOLVE).with_name("lpsolve55.dll")
liblpsolve = ctypes.CDLL(str(SYSTEM_LIBRARY) if SYSTEM_LIBRARY.exists() else "liblpsolve55.so")
for result, functions in {
    c_void_p: "make_lp read_XLI read_LP read_MPS",
    c_double: "get_lowbo get_upbo get_rh get_rh_range get_objective",
    c_char_p: "get_col_name get_row_name get_lp_name",
    c_ubyte: "is_int is_maxim set_XLI write_XLI",
}.items():
    for function in functions.split():
        getattr(liblpsolve, function).restype = result

LE, GE, EQ = 1, 2, 3
OPTIMAL = 0
INFINITY = 1e30


def converted(argument):
    if isinstance(argument, float):
        return c_double(argument)
    return os.fsencode(argument) if isinstance(argument, str | Path) else argument


class Lprec:
    def __init__(self, address):
        assert address, "lp_solve could not make or read the model"
        self.address = c_void_p(address)
        self.set_verbose(1)

    def __getattr__(self, name):
        return lambda *arguments: getattr(liblpsolve, name)(
            self.address, *map(converted, arguments)
        )

    def __del__(self):
        if "address" in vars(self):
            self.delete_lp()

    @classmethod
    def new(cls, columns=0):
        return cls(liblpsolve.make_lp(0, columns))

    @classmethod
    def from_lindo(cls, path, options=""):
        return cls(liblpsolve.read_XLI(*map(converted, (LIBRARY, path, None, options, 3))))

    @classmethod
    def from_lp(cls, text):
        Path("reference.lp").write_text(text.replace("; ", ";\n"))
        return cls(liblpsolve.read_LP(b"reference.lp", 1, b""))

    @classmethod
    def from_mps(cls, path):
        return cls(liblpsolve.read_MPS(converted(path), 1))

    def add_row(self, terms, kind, side):
        values = (c_double * (len(terms) + 1))(*terms.values())
        columns = (c_int * (len(terms) + 1))(*terms)
        self.add_constraintex(len(terms), values, columns, kind, float(side))

    def written(self, options="", results=False):
        assert self.set_XLI(LIBRARY)
        assert self.write_XLI("written.txt", options, results)
        return Path("written.txt").read_text(errors="surrogateescape")

    def report(self, options=""):
        return self.written(options, results=True)

    def contents(self):
        """All that defines the model."""
        rows, columns = range(1, self.get_Nrows() + 1), range(1, self.get_Ncolumns() + 1)
        values, places = (c_double * (len(rows) + 1))(), (c_int * (len(rows) + 1))()
        entries = {}
        for column in columns:
            count = self.get_columnex(column, values, places)
            entries |= {(places[k], column): values[k] for k in range(count) if values[k]}
        return {
            "title": self.get_lp_name(),
            "maximize": self.is_maxim(),
            "constant": self.get_rh(0),
            "row names": [self.get_row_name(row) for row in (0, *rows)],
            "column names": [self.get_col_name(column) for column in columns],
            "rows": [(self.get_constr_type(row), self.get_rh(row)) for row in rows],
            "ranges": [min(self.get_rh_range(row), INFINITY) for row in rows],
            "columns": [(self.get_lowbo(j), self.get_upbo(j), self.is_int(j)) for j in columns],
            "entries": entries,
        }


def assert_same_model(found, expected, ignoring=()):
    found, expected = found.contents(), expected.contents()
    assert found.pop("entries") == pytest.approx(expected.pop("entries"), rel=1e-11, abs=0)
    # A range is stored as a width, which is only as exact as a difference of the two sides.
    ranges = zip(found.pop("ranges"), expected.pop("ranges"), expected["rows"], strict=True)
    for width, expected_width, (_, side) in ranges:
        assert abs(width - expected_width) <= 2e-15 * (abs(side) + expected_width)
    for part in ignoring:
        del found[part], expected[part]
    assert found == expected
