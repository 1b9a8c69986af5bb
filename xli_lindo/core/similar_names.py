"""The known name that a misspelt one most likely stands for."""

from difflib import get_close_matches

MOST_CANDIDATES = 5000
LONGEST_COMPARED = 40
LOOK_ALIKES = str.maketrans("oil", "011")


def most_similar(name: str, known: list[str], cutoff: float = 0.5) -> str | None:
    def outline(text: str) -> str:
        return text[:LONGEST_COMPARED].casefold().translate(LOOK_ALIKES)

    wanted = outline(name)
    # In a large model, look among the names that start or end alike.
    if len(known) > MOST_CANDIDATES:
        ends = (name[:2].casefold(), name[-2:].casefold())
        known = [n for n in known if n[:2].casefold() == ends[0] or n[-2:].casefold() == ends[1]]
    candidates = {outline(other): other for other in reversed(known[:MOST_CANDIDATES])}
    closest = get_close_matches(wanted, candidates, n=1, cutoff=cutoff)
    return candidates[closest[0]] if closest else None


def is_one_slip_from(word: str, keywords: tuple[str, ...]) -> str | None:
    """The keyword that becomes this word if a letter is swapped, dropped, added or changed."""

    def shortened(text: str) -> set[str]:
        return {text[:at] + text[at + 1 :] for at in range(len(text))}

    if not 1 < len(word) <= LONGEST_COMPARED:
        return None
    near = [k for k in keywords if ({word} | shortened(word)) & ({k} | shortened(k))]
    return min(near, key=lambda keyword: sorted(keyword) != sorted(word), default=None)
