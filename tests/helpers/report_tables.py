"""Read a report's tables, as a user's script would."""

import re
from types import SimpleNamespace


def table(report, heading, skipped_lines=0):
    lines = report.partition(heading)[2].split("\n\n")[0].splitlines()[1 + skipped_lines :]
    return [[float(word) for word in line.split()[1:]] for line in lines]


def parse(report):
    objective = re.search(r"OBJECTIVE FUNCTION VALUE\s+\S+\) +(\S+)", report)
    return SimpleNamespace(
        objective=float(objective[1]),
        variables=table(report, "VARIABLE        VALUE"),
        rows=table(report, "SLACK OR SURPLUS"),
        costs=table(report, "OBJ COEFFICIENT RANGES", 2),
        right_sides=table(report, "RIGHTHAND SIDE RANGES", 2),
    )
