"""Exit statuses and messages of the command."""

import os
import sys

from ..diagnostics import Diagnostic

SUCCESS, MISTAKE, WRONG_USE, NO_OPTIMUM = range(4)


def show(diagnostic: Diagnostic) -> None:
    colour = sys.stderr.isatty() and not os.environ.get("NO_COLOR") and os.getenv("TERM") != "dumb"
    print(diagnostic.render(colour), file=sys.stderr)


def input_path(argument: str) -> str:
    return "/dev/stdin" if argument == "-" else argument
