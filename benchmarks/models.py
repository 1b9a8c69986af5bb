"""Seeded models, spelled here and not by our writer."""

import random
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

TERMS_PER_LINE = 8


class Shape(NamedTuple):
    rows: int
    columns: int
    per_row: int

    @property
    def entries(self) -> int:
        return self.rows * self.per_row + self.columns

    def scaled(self, factor: float) -> "Shape":
        columns = max(2, round(self.columns * factor))
        return Shape(max(1, round(self.rows * factor)), columns, min(self.per_row, columns))


SHAPES = {
    "medium": Shape(10_000, 20_000, 10),
    "dense": Shape(1_000, 2_000, 1_000),
    "sparse": Shape(100_000, 200_000, 10),
}
SPELLINGS = ("spaced", "tight", "mixed")
TINY_ROWS = 1_700_000  # 10 MB

Term = tuple[str, str, str]  # sign, size, name


def rows_of(shape: Shape, decimals: int) -> Iterator[tuple[list[Term], str]]:
    """The objective, then each row with its relation and right side."""
    rng = random.Random(2026)

    def term(column: int) -> Term:
        # One coefficient in ten is 1, so that the mixed spelling has some to leave out.
        size = "1" if rng.random() < 0.1 else f"{rng.uniform(1, 100):.{decimals}f}"
        return rng.choice("+-"), size, f"X{column + 1}"

    yield list(map(term, range(shape.columns))), ""
    for _ in range(shape.rows):
        columns = sorted(rng.sample(range(shape.columns), shape.per_row))
        yield list(map(term, columns)), f"{rng.choice(['<=', '>=', '='])} {rng.randint(1, 9999)}"


def spelled(terms: list[Term], spelling: str, rng: random.Random) -> str:
    if spelling in ("spaced", "one line"):
        texts = [f" {sign} {size} {name}" for sign, size, name in terms]
    elif spelling == "exponents":
        texts = [f" {sign} {float(size):e} {name}" for sign, size, name in terms]
    elif spelling == "tight":
        texts = ["".join(term) for term in terms]
    elif spelling == "lp":
        texts = [f" {sign}{size} {name}" for sign, size, name in terms]
    else:
        forms = rng.choices([" {} {} {}", "{}{}{}", " {}{} {}", " {} {}{}"], k=len(terms))
        texts = [
            form.format(sign, "" if size == "1" else size, name)
            for form, (sign, size, name) in zip(forms, terms, strict=True)
        ]
    starts = range(0, len(texts), TERMS_PER_LINE)
    gap = "" if spelling == "one line" else "\n "
    return gap.join("".join(texts[start : start + TERMS_PER_LINE]) for start in starts)


def write_model(path: Path, shape: Shape, decimals: int, spelling: str) -> None:
    """In one of SPELLINGS, with "exponents", on "one line", or with "lp" in lp_solve's format."""
    rng = random.Random(1)
    is_lp = spelling == "lp"
    with path.open("w") as file:
        for number, (terms, ending) in enumerate(rows_of(shape, decimals)):
            left = spelled(terms, spelling, rng)
            if number == 0:
                file.write(f"max: {left};\n" if is_lp else f"MAX {left}\nSUBJECT TO\n")
            elif is_lp:
                file.write(f"C{number}: {left} {ending};\n")
            elif spelling == "one line":
                file.write(f"C{number}) {left} {ending} ")
            else:
                comment = f" ! limit {number}" if spelling == "mixed" and number % 3 == 0 else ""
                file.write(f"C{number}) {left} {ending}{comment}\n")
        file.write("" if is_lp else "END\n")


def write_tiny_rows(path: Path, count: int, gap: str) -> None:
    with path.open("w") as file:
        file.write("MAX X + Y\nST\n")
        file.writelines(f"X+Y<{row % 9 + 1}{gap}" for row in range(count))
        file.write("\nEND\n")
