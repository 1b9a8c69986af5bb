"""lp_solve calls an unnamed row R1, R2, ... (the objective R0) and an unnamed column C1, C2, ...

It also keeps a name only for the first row or column that is given it. Row lists here start with
the objective.
"""

from xli_lindo.core.syntax import lindo_number


def rows_for_host(names: list[str]) -> list[str]:
    given = set(names)
    if len(given) == len(names) and "" not in given:
        return names
    result = without_repeats(names, "R", 0)
    for index, name in enumerate(names):
        # Two rows that lp_solve calls R2 would become one in the MPS and LP files that it writes.
        default = f"R{index}"
        if not result[index] and name != default and default in given:
            result[index] = str(lindo_number(index - 1))
    return result


def rows_from_host(names: list[str]) -> list[str]:
    joined = "\0".join([*names, ""])
    if names[0] == "R0" and "\0R" not in joined:  # the two usual cases, without a loop
        return ["", *names[1:]]
    if joined == "R%d\0" * len(names) % tuple(range(len(names))):
        return [""] * len(names)
    given = set(names)
    repeated = repeats(names) if len(given) < len(names) else set()
    result = list(names)
    for index, name in enumerate(names):
        default = f"R{index}"
        if name == default:
            if name not in repeated:
                result[index] = ""
        elif default in given and name == str(lindo_number(index - 1)):
            result[index] = ""
    return result


def columns_for_host(names: list[str]) -> list[str]:
    return names if len(set(names)) == len(names) else without_repeats(names, "C", 1)


def columns_from_host(names: list[str]) -> list[str]:
    return [name or f"C{index}" for index, name in enumerate(names, 1)] if "" in names else names


def repeats(names: list[str]) -> set[str]:
    last = {name: index for index, name in enumerate(names)}
    return {name for index, name in enumerate(names) if last[name] != index}


def without_repeats(names: list[str], letter: str, first: int) -> list[str]:
    """Give a repeated name to one holder, and not to one that gets it by default anyway."""
    repeated = repeats(names) - {""}
    result = list(names)
    used = set()
    for index, name in enumerate(names):
        if name in repeated:
            if name in used or name == f"{letter}{index + first}":
                result[index] = ""
            else:
                used.add(name)
    return result
