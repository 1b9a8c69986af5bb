"""Solve an integer model, and go on until no known doubt about the answer is left.

The solver does the searching. We put its rounded values back into the rows, demand a better
solution where it may have missed one, and split the model where its tolerance has misled it.
"""

from functools import cached_property
from itertools import product

from xli_lindo.core import derived_models
from xli_lindo.core.derived_models import Limits
from xli_lindo.core.flat_model import GREATER, INF, LESS, FlatModel
from xli_lindo.core.integrality import cost_step, integer_columns
from xli_lindo.host.risks import free_integers
from xli_lindo.solvers import GREATEST_EFFORT, Claim, Solver, Status
from xli_lindo.solvers.monitor import SolveMonitor

from .big_m import switches_of, with_smaller_m
from .linear import Answer, solve_linear
from .point import Point
from .ray import find_ray

MISLEADING_M = 5e7  # times the least coefficient of its row
MOST_SWITCHES = 10
MOST_SIGNS = 5
PATIENCE_SECONDS = 10.0
SECONDS_AFTER_A_STOP = 1.0

UNSETTLED = "the solver's values stop fitting the constraints once the integers are rounded"
HUGE_M = "a big M this large can hide a better solution from the solver; use a smaller one"
NO_RAY = "the solver calls the model unbounded, but no direction was found that proves it"

Branch = dict[int, Limits]


class Unbounded(Exception):
    """The relaxation is, so the model is unbounded if it has any solution."""

    def __init__(self, ray: dict[int, float]) -> None:
        self.ray = ray


class Search:
    def __init__(self, model: FlatModel, solver: Solver, monitor: SolveMonitor) -> None:
        self.model, self.solver, self.monitor = model, solver, monitor
        self.integers = integer_columns(model)
        self.step = cost_step(model)
        self.switches: dict[int, set[int]] = {}
        self.steps = 0
        self.best: Point | None = None
        self.duals: list[float] | None = None  # of the best point's LP with the integers fixed
        self.doubt = ""  # why the best point, or the lack of one, is not proven
        self.patience: float | None = None  # when to give up on work that may never end

    def run(self) -> None:
        """Raises Stopped or Unbounded. Otherwise `best` and `doubt` hold the outcome."""
        bounded = derived_models.with_implied_bounds(derived_models.with_rounded_bounds(self.model))
        root = bounded and derived_models.with_whole_rows(bounded)
        if root is None:
            return
        if self.monitor.show and any(root.costs):
            claim = self.solver.solve(derived_models.relaxation(root), 0, self.monitor.poll)
            self.monitor.bound = claim.objective if claim.status is Status.OPTIMAL else None
        root = self.choose_switches(root)
        # A search among free integers may never end, even where the rows limit them.
        free = free_integers(root)[:MOST_SIGNS]
        signs = product([(-INF, -1.0), (0.0, INF)], repeat=len(free))
        branches = [dict(zip(free, limits, strict=True)) for limits in signs]
        while branches and not (self.best and not any(self.model.costs)):
            if len(self.switches) > MOST_SWITCHES and self.is_out_of_patience():
                self.doubt = HUGE_M
                return
            branch = branches.pop()
            node = derived_models.with_fixed_integers_removed(
                derived_models.with_bounds(root, branch)
            )
            if not derived_models.is_plainly_infeasible(node):
                branches += [branch | part for part in self.explore(node, is_root=not branch)]
        if self.best and not any(self.model.costs):
            self.doubt = ""

    def choose_switches(self, root: FlatModel) -> FlatModel:
        """No solver is safe with a big M, so its row is left out until its switches are fixed.

        Where there are too many to try out, that is done only for an M that is known to mislead.
        """
        self.switches = switches_of(root)
        if len(self.switches) > MOST_SWITCHES and switches_of(root, MISLEADING_M):
            root = with_smaller_m(root)
            if switches_of(root, MISLEADING_M):
                self.ask(root, 0, shows_progress=True)  # any solution's cost limits the quantities
                root = with_smaller_m(self.with_cutoff(root))
            self.switches = switches_of(root)
        if len(self.switches) > MOST_SWITCHES:
            self.switches = switches_of(root, MISLEADING_M)
        return root

    @cached_property
    def ray(self) -> dict[int, float] | None:
        return find_ray(self.model, self.solver, self.monitor)

    def explore(self, node: FlatModel, is_root: bool) -> list[Branch]:
        """Settle a part of the model, or return the parts into which it must be split."""
        switches = [j for j in self.switches if node.lower[j] < node.upper[j]]
        dropped = set().union(*(self.switches[j] for j in switches))
        relaxed = derived_models.without_rows(node, dropped) if dropped else node
        effort, doubt = 0, ""
        while effort <= GREATEST_EFFORT and not (effort and self.is_out_of_patience()):
            before = self.best
            claim = self.ask(relaxed, effort, shows_progress=is_root and not dropped)
            if claim.status is Status.UNBOUNDED and self.ray:
                raise Unbounded(self.ray)
            if claim.values is not None and self.could_improve(claim.objective):
                parts = self.split(node, claim.values, switches)
                if claim.status is Status.OPTIMAL and parts:
                    return parts
                claim.doubt = claim.doubt or UNSETTLED
            elif claim.status in (Status.UNBOUNDED, Status.FAILED) and switches:
                return parts_around(node, switches[0], node.lower[switches[0]])
            if claim.status in (Status.OPTIMAL, Status.INFEASIBLE) and not claim.doubt:
                return []
            if self.best and not any(self.model.costs):
                return []
            doubt = NO_RAY if claim.status is Status.UNBOUNDED else claim.doubt or doubt
            effort += self.best is before
        self.doubt = self.doubt or doubt
        return []

    def ask(self, model: FlatModel, effort: int, shows_progress: bool) -> Claim:
        """Solve for what beats the best point so far, and take what that gives."""
        monitor = self.monitor
        monitor.check()

        def poll(best: float | None, bound: float | None) -> bool:
            if shows_progress:
                monitor.best = monitor.best if best is None else best
                monitor.bound = monitor.bound if bound is None else bound
            return monitor.poll() or (effort > 0 and self.is_out_of_patience())

        # Without a step the row proves nothing and costs time, but it keeps a deep search nearby.
        model = self.with_cutoff(model) if self.step or effort else model
        claim = self.solver.solve(model, effort, poll)
        self.steps += claim.steps
        if claim.values is not None:
            self.offer(claim.values)
        if claim.status is Status.STOPPED:
            monitor.check()
            claim.doubt = ""  # the doubt that led to this attempt stands
            claim.values = None
        return claim

    def is_out_of_patience(self) -> bool:
        """Without a time limit, the extra work gets a multiple of the time that led to it."""
        elapsed = self.monitor.elapsed()
        if self.patience is None:
            self.patience = PATIENCE_SECONDS + 5 * elapsed
        return self.monitor.deadline == INF and elapsed > self.patience

    def with_cutoff(self, model: FlatModel) -> FlatModel:
        if not self.best:
            return model
        gain = 0.9 * self.step or -100 * self.noise(self.best)
        side = self.best.objective - model.objective_constant - self.best.sense * gain
        terms = {column: cost for column, cost in enumerate(model.costs) if cost}
        return derived_models.with_row(model, terms, GREATER if model.maximize else LESS, side)

    def noise(self, point: Point) -> float:
        return self.step / 2 or 1e-7 + 1e-8 * point.objective_size

    def could_improve(self, objective: float) -> bool:
        best = self.best
        return not best or best.sense * (best.objective - objective) > self.noise(best)

    def rounded(self, values: list[float]) -> list[float]:
        return [
            float(round(v)) if whole else v
            for v, whole in zip(values, self.model.integer, strict=True)
        ]

    def offer(self, values: list[float]) -> None:
        """Take these integers, with the best values for the rest, if they beat the best point."""
        model, values = self.model, self.rounded(values)
        point: Point | None = Point(model, values)
        assert point
        if any(map(point.is_violated, self.integers)):
            return
        duals: list[float] | None = [0.0] * len(model.relations)
        if not point.is_feasible():
            point = None
        if len(self.integers) < len(values):
            answer = self.complete(values)
            duals = answer.prices and answer.prices[len(values) :]
            if answer.status is Status.INFEASIBLE:
                return
            if answer.point:
                exact = Point(model, self.rounded(answer.point.values[: len(values)]))
                # The solver's own values stay, if they are as good and as exact.
                is_same = (
                    point and abs(point.objective - exact.objective) <= 1e-11 * exact.objective_size
                )
                point = point if is_same or not exact.is_feasible() else exact
        if point and self.could_improve(point.objective):
            self.best, self.duals = point, duals
            if any(model.costs):
                self.monitor.best = point.objective

    def complete(self, values: list[float]) -> Answer:
        """Solve the LP that is left once the integers are fixed."""
        held = derived_models.with_bounds(self.model, {j: (values[j],) * 2 for j in self.integers})
        rest = derived_models.relaxation(derived_models.with_fixed_integers_removed(held))
        monitor = SolveMonitor(SECONDS_AFTER_A_STOP) if self.monitor.poll() else self.monitor
        return solve_linear(rest, self.solver, monitor)

    def split(self, node: FlatModel, values: list[float], switches: list[int]) -> list[Branch]:
        """Around the integer that is most to blame for values that promise more than they give."""
        if not switches and self.is_out_of_patience():
            return []
        point = Point(self.model, self.rounded(values))
        blame = {j: 0.0 for j in switches or self.integers if node.lower[j] < node.upper[j]}
        for row in range(len(self.model.relations)):
            if point.is_violated(point.columns + row):
                for column, value in self.model.entries(row):
                    if column in blame:
                        blame[column] = max(blame[column], abs(value) * point.sizes[column])
        if not blame:
            return []
        column = max(blame, key=lambda j: (blame[j], abs(node.costs[j]) * point.sizes[j]))
        return parts_around(node, column, point.values[column])


def parts_around(node: FlatModel, column: int, value: float) -> list[Branch]:
    lower, upper = node.lower[column], node.upper[column]
    value = min(max(value, lower), upper)
    parts = [(lower, value - 1), (value + 1, upper), (value, value)]
    return [{column: part} for part in parts if part[0] <= part[1]]
