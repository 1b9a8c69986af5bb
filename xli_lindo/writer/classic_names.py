"""Names that classic LINDO accepts."""

from __future__ import annotations

from itertools import pairwise, starmap
from operator import eq, itemgetter

from xli_lindo.core.syntax import (
    CLASSIC_CHARACTERS,
    CLASSIC_NAME_LENGTH,
    KEYWORDS,
    LONGEST_TOKEN,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable

TRIES_PER_STEM = 3


class Namer:
    def __init__(self, long_names: bool, existing: Iterable[str]) -> None:
        self.length = LONGEST_TOKEN if long_names else CLASSIC_NAME_LENGTH
        self.existing = existing
        self.taken: set[str] = set()
        self.next_numbers: dict[str, int] = {}
        self.next_shared_number = 1000

    def legalise(self, names: list[str], initial: str) -> list[str]:
        """The names with each illegal one replaced. Of those that clash, the first stays."""
        given = list(filter(None, names))
        if not given or (self.are_legal(given) and are_distinct(given)):
            return names
        seen = set(KEYWORDS)
        result = []
        for name in names:
            if name and self.are_legal([name]) and name.upper() not in seen:
                seen.add(name.upper())
                result.append(name)
            else:
                result.append(name and self.invent(name, initial))
        return result

    def are_legal(self, names: list[str]) -> bool:
        joined = "".join(names)
        return (
            max(map(len, names)) <= self.length
            and joined.isascii()
            and not joined.encode().translate(None, CLASSIC_CHARACTERS)
            and "".join(map(itemgetter(0), names)).isalpha()
        )

    def invent(self, model_name: str, initial: str, suffix: str = "") -> str:
        """A legal name that recalls `model_name` and that no row or variable has."""
        if not self.taken:
            self.taken = {*KEYWORDS, *map(str.upper, self.existing)}
        whole, room = plain(model_name, initial), self.length - len(suffix)
        stem = shortened(whole, room) + suffix
        if stem.upper() in self.taken and len(whole) > room:  # Shipment_east, Shipment_west
            stem = whole[: room // 2] + whole[room // 2 - room :] + suffix
        name, key, tries = stem, stem.upper(), 0
        while name.upper() in self.taken:
            # Different stems can collide once numbered; a shared counter keeps that search short.
            tries += 1
            if tries <= TRIES_PER_STEM:
                number = self.next_numbers[key] = self.next_numbers.get(key, 1) + 1
            else:
                number = self.next_shared_number = self.next_shared_number + 1
            ending = f"_{number}"[1 - self.length :]
            name = stem[: self.length - len(ending)] + ending
        self.taken.add(name.upper())
        return name


def are_distinct(names: list[str]) -> bool:
    """From each other and from the keywords, in any case."""
    joined = " ".join(names)
    # A set of them would take five times the memory.
    in_order = sorted(names if joined.isupper() else joined.upper().split())
    return KEYWORDS.isdisjoint(in_order) and not any(starmap(eq, pairwise(in_order)))


def without_accents(text: str) -> str:
    if text.isascii():
        return text
    from unicodedata import combining, normalize

    return "".join(c for c in normalize("NFKD", text) if not combining(c))


def plain(name: str, initial: str) -> str:
    import re  # here, so that a write with legal names is spared its import

    text = re.sub("[^A-Za-z0-9_.]+", "_", without_accents(name)).strip("_.")
    return text if text[:1].isalpha() else initial + text


def shortened(name: str, length: int) -> str:
    """Keep the start, and a number at the end, which tells the members of a family apart."""
    if len(name) <= length:
        return name
    index = name[len(name.rstrip("0123456789_.")) :].strip("_.")
    ending = index[2 - length :]
    return name[: length - len(ending)] + ending
