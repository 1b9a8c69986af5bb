"""The same as preload, for a report."""

# ruff: noqa: F401
from xli_lindo import report

from . import host_result, preload
