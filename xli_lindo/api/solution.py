"""What a solve returns."""

import os
from typing import Any, NamedTuple

from xli_lindo.analysis.result import Result
from xli_lindo.core.arguments import as_path
from xli_lindo.report import write_report
from xli_lindo.report.data import data_of


class Conflict(NamedTuple):
    """Rows, and bounds by variable, that contradict each other."""

    rows: list[str]
    lower_bounds: list[str]
    upper_bounds: list[str]
    sufficient: list[str]
    integers: list[str]


class Solution:
    """The outcome of xli_lindo.solve. What the solve did not give is empty or None.

    A row goes by its label, or by its LINDO number as a string. str() gives LINDO's report.
    """

    status: str
    solver: str
    objective: float | None
    values: dict[str, float]
    reduced_costs: dict[str, float]
    slacks: dict[str, float]
    dual_prices: dict[str, float]
    cost_ranges: dict[str, tuple[float, float]]
    right_side_ranges: dict[str, tuple[float, float]]
    conflict: Conflict | None
    ray: dict[str, float] | None
    tableau: dict[str, Any] | None
    parametrics: dict[str, Any] | None
    remarks: list[str]
    proven: bool
    bound: float | None

    def __init__(self, result: Result, solver: str, with_para: bool) -> None:
        self._result, self._with_para = result, with_para
        data = data_of(result)
        vars(self).update(data, solver=solver)
        self.conflict = data["conflict"] and Conflict(**data["conflict"])

    def plot(self, path: str | os.PathLike[str]) -> None:
        """Draw the parametrics if they were asked for, and otherwise a model of two variables."""
        from xli_lindo.report.picture import save_picture

        save_picture(self._result, as_path(path, "the picture"), self._with_para)

    def __str__(self) -> str:
        return write_report(self._result)

    def __repr__(self) -> str:
        objective = "" if self.objective is None else f", objective {self.objective:z.7g}"
        return f"<Solution {self.status}{objective}>"
