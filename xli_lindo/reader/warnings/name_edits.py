"""Whether one name looks like a slip for another, or like its deliberate sibling."""

import re
from collections.abc import Collection, Iterator

MONTHS = "january february march april may june july august september october november december"
DAYS = "monday tuesday wednesday thursday friday saturday sunday"
NUMERALS = "i ii iii iv v vi vii viii ix x xi xii"
SERIES = [
    {word[:length] for word in MONTHS.split() for length in (2, 3, 4, 9)},
    {word[:length] for word in DAYS.split() for length in (2, 3, 4, 9)},
    *map(set, ["abcdef", "pmn", "uo", "lmhu", "lms", "xyz", "nsew", "ijk", "rt", "mf", "mw"]),
    {"am", "pm"},
    {"ne", "nw", "se", "sw"},
    {"rt", "ot", "ft", "pt"},
    {"min", "max"},
]
LOOK_ALIKES = {"0": "o", "1": "il", "o": "0", "i": "1", "l": "1"}
SLACK_LETTERS = "sedaou"  # slack, excess, deviation, artificial, over, under


def one_edit_away(name: str, letters: Collection[str]) -> Iterator[str]:
    """What `name` may be a slip for, the likeliest first. Digits are an index, and stay."""
    places = range(len(name))
    for at in places[1:]:
        if name[at] != name[at - 1] and not name[at - 1 : at + 1].isdigit():
            yield name[: at - 1] + name[at] + name[at - 1] + name[at + 1 :]
    yield from (name[:at] + name[at + 1 :] for at in places if name[at].isalpha())
    yield from (name[:at] + new + name[at:] for at in (*places, len(name)) for new in letters)
    for at in places:
        if name[at].isalpha():
            yield from (name[:at] + new + name[at + 1 :] for new in letters if new != name[at])
    stem = name.rstrip("0123456789")
    for plural, singular in (("es", ""), ("ies", "y")):
        for old, new in ((plural, singular), (singular, plural)):
            if stem.endswith(old) and len(stem) > 2:
                yield stem.removesuffix(old) + new + name[len(stem) :]


def with_look_alikes(name: str) -> Iterator[str]:
    for at, character in enumerate(name):
        for other in LOOK_ALIKES.get(character, ""):
            yield name[:at] + other + name[at + 1 :]
            yield name.replace(character, other)


def bare(name: str) -> str:
    """Without all that only decorates an index."""
    if not name.isascii():
        from unicodedata import combining, normalize

        name = "".join(c for c in normalize("NFKD", name) if not combining(c))
    return re.sub(r"(?<![0-9])0+(?=[0-9])|[_.,\[\]{}(#]", "", name)


def shape(name: str) -> str:
    return re.sub("[1-9][0-9]*", "9", name)


def are_steps(shorter: str, longer: str, is_suffix: bool) -> bool:
    if is_suffix and {shorter, longer} <= set(NUMERALS.split()):
        return True
    is_cut = longer.startswith(shorter)  # as TUE is from TUES
    return not is_cut and any({shorter, longer} <= series for series in SERIES)


def common_start(first: str, second: str) -> str:
    pairs = enumerate(zip(first, second, strict=False))
    return first[: next((at for at, (a, b) in pairs if a != b), min(len(first), len(second)))]


class Difference:
    """Two names as a common head, a middle part of each, and a common tail."""

    def __init__(self, typed: str, meant: str) -> None:
        self.head = common_start(typed, meant)
        rests = typed[len(self.head) :], meant[len(self.head) :]
        self.tail = common_start(*(rest[::-1] for rest in rests))[::-1]
        self.typed, self.meant = (rest[: len(rest) - len(self.tail)] for rest in rests)
        self.letters = max(sum(map(str.isalpha, name)) for name in (typed, meant))
        self.is_swap = len(self.typed) == 2 and self.typed == self.meant[::-1]
        self.is_doubling = (
            not self.meant and self.typed.isalpha() and self.head.endswith(self.typed)
        )
        self.is_last = not self.tail[:1].isalpha()
        self.is_plural = self.is_last and {self.typed, self.meant} in (
            {"", "s"},
            {"", "es"},
            {"y", "ies"},
        )

    def is_step_in_a_series(self, shortest: int) -> bool:
        """As from MAKEMAR to MAKEMAY. Members shorter than `shortest` do not count."""
        for before in range(min(len(self.head), 4) + 1):
            for after in range(min(len(self.tail), 3) + 1):
                at_an_end = before == len(self.head) or not self.tail[after : after + 1].isalpha()
                start, end = self.head[len(self.head) - before :], self.tail[:after]
                first, second = sorted(
                    [start + self.typed + end, start + self.meant + end], key=len
                )
                is_index = before < len(self.head) or len(second) > 1
                if (
                    at_an_end
                    and is_index
                    and len(second) >= shortest
                    and are_steps(first, second, before < len(self.head))
                ):
                    return True
        return False

    def is_marked_as_index(self) -> bool:
        """As in SHIP_A, or X1A."""
        return self.is_last and bool(self.head) and not self.head[-1].isalpha() and bool(self.typed)

    def has_twin_pair(self, names: Collection[str]) -> bool:
        """Whether two other names differ in the same way, as UNDERA and UNDERB do beside OVERB."""
        ours = self.head + self.typed + self.tail
        ending, opening = self.typed + self.tail, self.head + self.typed
        for name in names:
            if (
                name != ours
                and (
                    (
                        ending
                        and name.endswith(ending)
                        and name.removesuffix(ending) + self.meant + self.tail in names
                    )
                    or (
                        opening
                        and name.startswith(opening)
                        and self.head + self.meant + name.removeprefix(opening) in names
                    )
                )
                and name != self.head + self.meant + self.tail
            ):
                return True
        return False

    def has_third_sibling(self, names: Collection[str], letters: Collection[str]) -> bool:
        others = (new for new in letters if new not in (self.typed, self.meant))
        return not self.is_swap and any(self.head + new + self.tail in names for new in others)
