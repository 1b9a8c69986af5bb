"""Find and start other programs."""

import shutil
import subprocess
import sys
from typing import Any

from xli_lindo.core.diagnostics import LindoError

# How to start a program that Ctrl-C does not reach.
APART: dict[str, Any]
UNSEEN: dict[str, Any]  # how to start one with no console window of its own
if sys.platform == "win32":
    GET_LP_SOLVE = "unpack lp_solve's 64-bit zip file, and add its folder to the PATH"
    UNSEEN = {"creationflags": subprocess.CREATE_NO_WINDOW}
    APART = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW}
else:
    GET_LP_SOLVE = "'sudo apt install lp-solve', or the package lp_solve of conda-forge"
    APART, UNSEEN = {"start_new_session": True}, {}


def find_lp_solve() -> str:
    command = shutil.which("lp_solve")
    if not command:
        raise LindoError(
            f"lp_solve is not on the PATH; install it: {GET_LP_SOLVE}", code="no-lp-solve"
        )
    return command
