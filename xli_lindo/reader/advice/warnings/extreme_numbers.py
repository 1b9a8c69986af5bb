"""Numbers that are too small or too large to do what was meant."""

from ....diagnostics import LindoWarning, quoted
from ...sightings import Seen
from ..evidence import Evidence


def tiny_coefficient(file: Evidence) -> LindoWarning | None:
    def say(name: str) -> str:
        return (
            f"the coefficient of {quoted(name)} is 1e-12 or less in size, so lp_solve takes it "
            "as zero; use a smaller unit"
        )

    return file.about(Seen.TINY_COEFFICIENT, say, True)


def impossible_right_side(file: Evidence) -> LindoWarning | None:
    """X > 1e30"""
    return file.about(Seen.IMPOSSIBLE_SIDE, lambda: "no value can meet this infinite right side")


CHECKS = (tiny_coefficient, impossible_right_side)
