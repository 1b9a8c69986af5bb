"""Why a model is infeasible: an irreducible set of rows and bounds, and the rows that cure it."""

from collections.abc import Collection
from contextlib import suppress

from xli_lindo.core import derived_models
from xli_lindo.core.flat_model import INF, FlatModel
from xli_lindo.proof.farkas import Member, Part, find_contradiction, members_of
from xli_lindo.solvers import Solver
from xli_lindo.solvers.monitor import SolveMonitor, Stopped

from .outcome import find_outcome
from .result import Conflict, Outcome, Result

SECONDS = 15.0
SECONDS_FOR_ONE_SEARCH = 1.0
MOST_TO_TEST = 40  # a larger set rests on its proof alone
FEW_ROWS = 5

NOT_MINIMAL = (
    "The set of rows and bounds may not be minimal: not all of it could be tested in time."
)
NOT_ALL_SUFFICIENT = (
    "Some rows may cure the model although they are not marked: not all could be tested in time."
)
NO_CONFLICT = "No set of rows and bounds that contradict each other was confirmed in time."


def add_conflict(result: Result, solver: Solver, monitor: SolveMonitor) -> None:
    diagnosis = Diagnosis(result.model, solver, monitor)
    with monitor.at_most(SECONDS), suppress(Stopped):
        diagnosis.find_set()
        diagnosis.find_sufficient_rows()
    if diagnosis.members is None:
        result.remarks.append(NO_CONFLICT)
        return
    result.conflict = diagnosis.conflict(diagnosis.members)
    result.remarks += [NOT_MINIMAL] * (not diagnosis.is_minimal)
    result.remarks += [NOT_ALL_SUFFICIENT] * (not diagnosis.has_all_sufficient)


class Diagnosis:
    """At any moment, `members` is a set that has been shown to be infeasible."""

    def __init__(self, model: FlatModel, solver: Solver, monitor: SolveMonitor) -> None:
        self.model, self.solver, self.monitor = derived_models.without_costs(model), solver, monitor
        self.everything = members_of(model)
        self.members: list[Member] | None = None
        self.blames_integers = self.is_minimal = self.has_all_sufficient = False
        self.sufficient: list[int] = []

    def find_set(self) -> None:
        relaxed = derived_models.relaxation(self.model)
        if proven := find_contradiction(relaxed, self.everything, self.solver, self.monitor):
            self.members = proven
            self.prefer_bounds(proven)
            if len(self.members) > MOST_TO_TEST:
                self.is_minimal = True
                return
        elif self.is_infeasible(relaxed, self.everything) is False:
            if not any(self.model.integer):
                return
            self.members, self.blames_integers = self.everything, True
        else:
            self.members = self.everything
        self.shrink(self.model if self.blames_integers else relaxed, self.members)

    def prefer_bounds(self, members: list[Member]) -> None:
        """People look for the fault in the rows, so let bounds stand in for rows where they can."""
        bounds = [member for member in self.everything if member.part is not Part.ROW]
        rows = [member for member in members if member.part is Part.ROW]
        for row in rows if 1 < len(rows) <= MOST_TO_TEST else ():
            if row in members:
                rest = [other for other in members if other.part is Part.ROW and other != row]
                used = {j for other in rest for j in self.model.terms(other.number)}
                rest += [bound for bound in bounds if bound.number in used]
                members = find_contradiction(self.model, rest, self.solver, self.monitor) or members
                self.members = members

    def shrink(self, model: FlatModel, members: list[Member]) -> None:
        """Drop ever smaller blocks while the rest is infeasible. Bounds go last."""
        size, is_sure = max(1, len(members) // 4), True
        while size:
            at = 0
            while at < len(members):
                rest = members[:at] + members[at + size :]
                verdict = self.is_infeasible(model, rest)
                if verdict:
                    self.members = members = rest
                else:
                    at += size
                    is_sure &= size > 1 or verdict is False
            size //= 2
        self.is_minimal = is_sure

    def find_sufficient_rows(self) -> None:
        """Such a row is in every conflict, so each further one narrows the candidates."""
        candidates = [member for member in self.members or () if member.part is Part.ROW]
        is_sure = True
        while candidates:
            row = candidates.pop(0)
            rest = [member for member in self.everything if member != row]
            verdict = self.is_infeasible(self.model, rest)
            is_sure &= verdict is not None
            if verdict is False:
                self.sufficient.append(row.number)
            elif verdict and len(candidates) > FEW_ROWS:
                other = set(find_contradiction(self.model, rest, self.solver, self.monitor) or rest)
                candidates = [member for member in candidates if member in other]
        self.has_all_sufficient = is_sure

    def is_infeasible(self, model: FlatModel, members: Collection[Member]) -> bool | None:
        """None if that could not be settled."""
        self.monitor.check()
        with self.monitor.within(SECONDS_FOR_ONE_SEARCH if any(model.integer) else INF):
            result = find_outcome(submodel(model, members), self.solver, self.monitor, None)
        return False if result.point else result.outcome is Outcome.INFEASIBLE or None

    def conflict(self, members: list[Member]) -> Conflict:
        rows, lower, upper = (sorted(m.number for m in members if m.part is p) for p in Part)
        used = {j for row in rows for j in self.model.terms(row)}.union(lower, upper)
        integers = [j for j in sorted(used) if self.blames_integers and self.model.integer[j]]
        return Conflict(rows, lower, upper, sorted(self.sufficient), integers)


def submodel(model: FlatModel, members: Collection[Member]) -> FlatModel:
    """Only these rows and bounds, and only the columns that they use."""
    rows = {m.number: model.terms(m.number) for m in members if m.part is Part.ROW}
    bounds = [member for member in members if member.part is not Part.ROW]
    used = sorted({j for terms in rows.values() for j in terms}.union(m.number for m in bounds))
    places = {column: place for place, column in enumerate(used)}
    columns = FlatModel()
    for column in used:
        columns.add_column("")
        columns.lower[-1], columns.integer[-1] = -INF, model.integer[column]
    for part, column in bounds:
        if part is Part.LOWER:
            columns.lower[places[column]] = model.lower[column]
        else:
            columns.upper[places[column]] = model.upper[column]
    return derived_models.with_rows_as(
        columns,
        (
            ({places[j]: a for j, a in terms.items()}, model.row_limits(row))
            for row, terms in rows.items()
        ),
    )
