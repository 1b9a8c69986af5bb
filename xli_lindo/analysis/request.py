"""What a user asks a report to hold, in the user's own terms."""

from xli_lindo.core.diagnostics import LindoError, quoted
from xli_lindo.core.flat_model import HUGE, FlatModel
from xli_lindo.core.lookup import Index, find_row

from .requested import Wishes


class Request:
    def __init__(
        self,
        ranges: bool = True,
        tableau: bool = False,
        para: tuple[str | int, str | float] | None = None,
    ) -> None:
        self.ranges, self.tableau = ranges, tableau
        self.para = para and (para[0], right_side(para[1]))

    def wishes_for(self, model: FlatModel) -> Wishes:
        """Raises for an unknown row."""
        return Wishes(
            self.ranges,
            self.tableau,
            self.para and (find_row(Index(model.row_names, "row"), self.para[0]), self.para[1]),
        )


def right_side(value: str | float) -> float:
    try:
        if abs(float(value)) < HUGE:
            return float(value)
    except (TypeError, ValueError):
        pass
    raise LindoError(
        f"the new right side must be a finite number, not {quoted(str(value).strip())}",
        code="wrong-argument",
    )
