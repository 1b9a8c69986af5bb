"""LINDO's solution report, and the sensitivity analysis behind it."""

from .layout import write_report

__all__ = ["write_report"]
