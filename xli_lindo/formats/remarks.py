"""The warnings about MPS and LP files, each with its code."""

from collections.abc import Iterable

from xli_lindo.core.diagnostics import LindoWarning

SHOWN = 5


class Remark:
    def __init__(self, code: str, text: str) -> None:
        self.code, self.text = code, text

    def about(self, items: Iterable[str] = ()) -> LindoWarning:
        """Return the warning, with a few of the items in place of its {}."""
        distinct = list(dict.fromkeys(items))
        more = len(distinct) - SHOWN
        listing = ", ".join(distinct[:SHOWN]) + f", and {more} more" * (more > 0)
        return LindoWarning(self.text.format(listing), code=self.code)
