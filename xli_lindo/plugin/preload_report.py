"""The same as preload, for a report."""

# ruff: noqa: F401
from .. import report
from . import preload, verdict
