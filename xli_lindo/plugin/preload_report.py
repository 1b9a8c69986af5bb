"""The same as preload, for a report."""

# ruff: noqa: F401
from .. import report, request
from . import preload, verdict
