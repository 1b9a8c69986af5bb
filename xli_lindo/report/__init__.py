"""LINDO's solution report."""

from .lindo_report import write_report

__all__ = ["write_report"]
