"""The known name that a misspelt one most likely stands for."""

from difflib import get_close_matches

MOST_CANDIDATES = 5000
LONGEST_COMPARED = 40
LOOK_ALIKES = str.maketrans("oil", "011")


def most_similar(name: str, known: list[str]) -> str | None:
    def outline(text: str) -> str:
        return text[:LONGEST_COMPARED].casefold().translate(LOOK_ALIKES)

    wanted = outline(name)
    # In a large model, look among the names that start or end alike.
    if len(known) > MOST_CANDIDATES:
        ends = (name[:2].casefold(), name[-2:].casefold())
        known = [n for n in known if n[:2].casefold() == ends[0] or n[-2:].casefold() == ends[1]]
    candidates = {outline(other): other for other in reversed(known[:MOST_CANDIDATES])}
    closest = get_close_matches(wanted, candidates, n=1, cutoff=0.5)
    return candidates[closest[0]] if closest else None
