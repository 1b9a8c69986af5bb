"""Many small solves in a loop, and one from the command line."""

import subprocess
import sys
from pathlib import Path
from statistics import median

from .measure import Command, Comparison, compare, cost_of

BAKERY = Path(__file__).parent.parent / "examples/bakery.ltx"
# Each prints the seconds from before its first solve, so the worker's start counts.
OURS = """
import sys, time, xli_lindo
model, solve, start = xli_lindo.load(sys.argv[1]), xli_lindo.solve, time.perf_counter()
for hours in range(20, 80):
    model.update_constraint("OVEN", right_side=hours)
    assert solve(model, solver=sys.argv[2]).proven
print(time.perf_counter() - start)
"""
PULP = """
import time, pulp
model, start = pulp.LpProblem(sense=pulp.LpMaximize), time.perf_counter()
bread, cake, buns = (pulp.LpVariable(name, 0) for name in ("BREAD", "CAKE", "BUNS"))
model += 30 * bread + 40 * cake + 18 * buns
model += 4 * bread + 2 * cake + 3 * buns <= 80
model += (oven := bread + 2 * cake + buns <= 32)
model += bread >= 5
for hours in range(20, 80):
    oven.changeRHS(hours)
    assert model.solve(pulp.PULP_CBC_CMD(msg=False)) == 1
print(time.perf_counter() - start)
"""


def seconds_of(script: str, *arguments: str) -> float:
    return float(
        subprocess.run(
            [sys.executable, "-c", script, *arguments], capture_output=True, check=True
        ).stdout
    )


def bench_loop(pairs: int) -> None:
    for solver in ("lp_solve", "highs"):
        times = [
            (seconds_of(OURS, str(BAKERY), solver), seconds_of(PULP)) for _ in range(2 * pairs)
        ]
        ours, base = map(median, zip(*times, strict=True))
        print(f"{'loop':8}{solver:14}{median(a / b for a, b in times):6.2f}{ours:9.3f}{base:10.3f}")


def command_cost(bare_python: Command, pairs: int) -> Comparison:
    command: Command = [Path(sys.executable).with_name("xli-lindo"), "solve", BAKERY]
    cost_of(command)  # leaves the compiled Python files behind
    return compare(command, bare_python, 4 * pairs)
