"""HiGHS in WebAssembly as a Solver, and the progress of a solve.

A stop ends the browser's worker, so each better solution is told to the page as soon as it comes.
"""

import json
from collections.abc import Callable
from operator import mul
from typing import Any

from xli_lindo.core.flat_model import INF, FlatModel
from xli_lindo.solvers import Poll
from xli_lindo.solvers.highs import Highs, Problem, Reply
from xli_lindo.solvers.monitor import SolveMonitor

SECONDS_BETWEEN_NEWS = 0.2


class BrowserSolve:
    def __init__(
        self, model: FlatModel, run_highs: Callable[..., Any], tell: Callable[[str], None]
    ) -> None:
        self.model, self.run_highs, self.tell = model, run_highs, tell
        self.solver, self.monitor = Highs(self.run), SolveMonitor()
        self.monitor.show = self.show
        self.due, self.least_cost = SECONDS_BETWEEN_NEWS, INF

    def run(self, problem: Problem, poll: Poll) -> Reply:
        # JSON has no infinity, but JavaScript reads this number as one.
        text = json.dumps(problem).replace("Infinity", "1e999")
        reply: Reply = json.loads(self.run_highs(text, poll, self.take_solution))
        return reply

    def take_solution(self, text: str) -> None:
        values = json.loads(text)
        cost = sum(map(mul, self.model.costs, values)) * (-1 if self.model.maximize else 1)
        if cost < self.least_cost:
            self.least_cost = cost
            self.tell(json.dumps({"values": values}))

    def show(self, monitor: SolveMonitor) -> None:
        if monitor.elapsed() >= self.due:
            self.due = monitor.elapsed() + SECONDS_BETWEEN_NEWS
            self.tell(json.dumps({"best": monitor.best, "bound": monitor.bound}))
