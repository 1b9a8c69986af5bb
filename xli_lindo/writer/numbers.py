"""Numbers as text: as short as possible, and never with an exponent."""

from __future__ import annotations

from math import frexp, ldexp

from ..model import HUGE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

INFINITY = "1" + "0" * 30
HOST_PRECISION = 1e-12


def exact(value: float) -> str:
    """The shortest text that reads back as this very value."""
    if abs(value) >= HUGE:
        return INFINITY if value > 0 else "-" + INFINITY
    return without_exponent(repr(value + 0.0).removesuffix(".0"))


def without_exponent(text: str) -> str:
    if "e" not in text:
        return text
    mantissa, _, exponent = text.partition("e")
    sign = "-" if mantissa.startswith("-") else ""
    digits = mantissa.lstrip("-").replace(".", "")
    point = int(exponent) + 1
    if point <= 0:
        return f"{sign}0.{'0' * -point}{digits}"
    if point >= len(digits):
        return sign + digits.ljust(point, "0")
    return f"{sign}{digits[:point]}.{digits[point:]}"


def rounded(size: float) -> str:
    """A coefficient that lp_solve has rounded, as it was most likely typed."""
    if size.is_integer() and size < 1e15:  # lp_solve keeps these as they are
        return str(int(size))
    if abs(size - 1) < 1.01 * HOST_PRECISION:  # and would turn this into 1 when it reads it
        return "1"
    # Twelve digits can be one off in the last place, so try eleven against lp_solve's grid.
    text = f"{size:.11g}"
    if abs(float(text) - size) > ldexp(0.501 * HOST_PRECISION, frexp(size)[1]):
        text = f"{size:.12g}"
    return without_exponent(text) if float(text) < HUGE else "9" * 12 + "0" * 18


def all_rounded(sizes: Sequence[float]) -> list[str]:
    """The same as `rounded` for each, several times faster."""
    texts = ("%.12g " * len(sizes) % tuple(sizes)).split()
    return [
        rounded(size) if "e" in text or (len(text) > 11 and text[-1] in "19") else text
        for size, text in zip(sizes, texts, strict=True)
    ]
