"""LINDO's solution report."""

from .layout import write_report

__all__ = ["write_report"]
