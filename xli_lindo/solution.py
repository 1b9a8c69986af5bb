"""What a solve returns."""

from .analysis.result import Result
from .report import write_report
from .report.data import data_of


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
    conflict: None
    ray: dict[str, float] | None
    remarks: list[str]

    def __init__(self, result: Result, solver: str) -> None:
        self._result = result
        vars(self).update(data_of(result), solver=solver)

    def __str__(self) -> str:
        return write_report(self._result)

    def __repr__(self) -> str:
        objective = "" if self.objective is None else f", objective {self.objective:z.7g}"
        return f"<Solution {self.status}{objective}>"
