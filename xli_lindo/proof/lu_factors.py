"""A sparse LU factorisation, to solve one square system for many sparse right sides."""

from heapq import heapify, heappop, heappush

from xli_lindo.solvers.monitor import SolveMonitor

Vector = dict[int, float]
Links = list[list[tuple[int, float]]]

PIVOT_THRESHOLD = 0.05  # a pivot's least size, relative to the largest in its equation
STEPS_BETWEEN_LOOKS = 50_000  # at the time limit
CANCELLED = 1e-10  # a difference this small, relative to its parts, is rounding noise


class TooMuchWork(Exception):
    """The budget of steps is spent."""


class Singular(Exception):
    """The equations have no unique solution."""


class Budget:
    """A count of arithmetic steps rather than a clock, so that a report is the same anywhere."""

    def __init__(self, steps: int, monitor: SolveMonitor) -> None:
        self.left, self.monitor = steps, monitor

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise TooMuchWork
        if self.left % STEPS_BETWEEN_LOOKS < steps:
            self.monitor.check()


def difference(old: float, change: float) -> float:
    new = old - change
    return new if abs(new) > CANCELLED * abs(old) else 0.0


class Factors:
    def __init__(self, equations: list[Vector], budget: Budget) -> None:
        """Factorise, using up `equations`. Unknowns are numbered from 0."""
        size = len(equations)
        holders: list[set[int]] = [set() for _ in range(size)]
        for number, equation in enumerate(equations):
            for unknown in equation:
                holders[unknown].add(number)
        self.step_of: dict[int, int] = {}  # by equation
        self.pivots: list[tuple[int, float]] = []  # unknown and value, by step
        eliminations: Links = []

        # Short equations and rare unknowns first: they cause the least fill-in.
        queue = [(len(equation), number) for number, equation in enumerate(equations)]
        heapify(queue)
        lone = [unknown for unknown in range(size) if len(holders[unknown]) == 1]
        while len(self.pivots) < size:
            if lone:
                unknown = lone.pop()
                if len(holders[unknown]) != 1:
                    continue
                (number,) = holders[unknown]
            else:
                length, number = heappop(queue)
                if number in self.step_of or length != len(equations[number]):
                    continue
                unknown = choose_pivot(equations[number], holders)
            self.step_of[number] = len(self.pivots)
            equation = equations[number]
            for held in equation:
                holders[held].discard(number)
            self.pivots.append((unknown, equation.pop(unknown)))
            budget.spend(len(holders[unknown]) * (len(equation) + 1))
            eliminations.append(eliminate(equations, holders, number, *self.pivots[-1]))
            for other, _ in eliminations[-1]:
                heappush(queue, (len(equations[other]), other))
            lone += [held for held in equation if len(holders[held]) == 1]

        # Both sweeps then run upwards: the backward one counts its steps from the end.
        self.forward = [[(self.step_of[e], factor) for e, factor in step] for step in eliminations]
        self.backward: Links = [[] for _ in range(size)]
        solved_at = {unknown: step for step, (unknown, _) in enumerate(self.pivots)}
        for number, step in self.step_of.items():
            for unknown, value in equations[number].items():
                later = solved_at[unknown]
                self.backward[size - 1 - later].append(
                    (size - 1 - step, value / self.pivots[later][1])
                )

    def solve(self, right_side: Vector, budget: Budget) -> Vector:
        last = len(self.pivots) - 1
        vector = {self.step_of[number]: value for number, value in right_side.items()}
        vector = sweep(vector, self.forward, budget)
        vector = sweep(
            {last - step: value for step, value in vector.items()}, self.backward, budget
        )
        solution = {}
        for place, value in vector.items():
            unknown, pivot = self.pivots[last - place]
            solution[unknown] = value / pivot
        return solution


def choose_pivot(equation: Vector, holders: list[set[int]]) -> int:
    if not equation:
        raise Singular
    least = PIVOT_THRESHOLD * max(map(abs, equation.values()))
    stable = (unknown for unknown, value in equation.items() if abs(value) >= least)
    return min(stable, key=lambda unknown: len(holders[unknown]))


def eliminate(
    equations: list[Vector], holders: list[set[int]], number: int, unknown: int, pivot: float
) -> list[tuple[int, float]]:
    """Remove an unknown from the other equations. Returns each with the multiple subtracted."""
    multiples = []
    for other in sorted(holders[unknown]):
        target = equations[other]
        factor = target.pop(unknown) / pivot
        multiples.append((other, factor))
        for held, value in equations[number].items():
            if new := difference(target.get(held, 0.0), factor * value):
                target[held] = new
                holders[held].add(other)
            elif target.pop(held, None) is not None:
                holders[held].discard(other)
    holders[unknown].clear()
    return multiples


def sweep(vector: Vector, links: Links, budget: Budget) -> Vector:
    """Solve a unit triangular system, visiting only the places that become non-zero."""
    pending = sorted(vector)
    result = {}
    steps = 0
    while pending:
        place = heappop(pending)
        if value := vector[place]:
            result[place] = value
            steps += len(links[place]) + 1
            for later, factor in links[place]:
                if later in vector:
                    vector[later] = difference(vector[later], factor * value)
                else:
                    vector[later] = -factor * value
                    heappush(pending, later)
    budget.spend(steps)
    return result
