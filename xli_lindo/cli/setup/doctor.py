"""xli-lindo doctor"""

import platform
import re
import sys
from collections.abc import Callable
from importlib.util import find_spec

from xli_lindo.cli.console import SUCCESS, WRONG_USE
from xli_lindo.core.diagnostics import LindoError
from xli_lindo.solvers.highs.process import GET_HIGHS
from xli_lindo.system.library import (
    BARE_NAME,
    LIBRARY_FILE,
    library_path,
    name_for_lp_solve,
    refuse_store_python,
)
from xli_lindo.system.programs import find_lp_solve

from .install import is_this_plugin, refuse_rival
from .trial_load import load
from .trial_runs import probe, prove_solving

OLDEST_LP_SOLVE = (5, 5, 2, 5)
SOLVE_IN_DRIVER = """
import sys
from lpsolve55 import lpsolve
lp = lpsolve("read_XLI", sys.argv[1], "/dev/stdin", "", "", 1)
lpsolve("solve", lp)
print("objective", round(lpsolve("get_objective", lp)))
"""


def check_python() -> str:
    refuse_store_python()
    if not find_spec("_cffi_backend"):
        raise LindoError(
            f"cffi is missing; run '{sys.executable} -m pip install cffi'", code="broken-setup"
        )
    loaded = load(library_path())
    if not loaded.has_python:
        raise LindoError(loaded.python, code="broken-setup")
    return f"{platform.python_version()}, {loaded.python}"


def check_library() -> str:
    path = library_path()
    try:
        load(path)
    except LindoError as error:
        raise LindoError(
            f"{error.message}; install xli-lindo again", code="broken-setup"
        ) from error
    return path


def check_lp_solve() -> str:
    command = find_lp_solve()
    output = probe([command, "-h"]).stdout
    version = re.search(r"version (\d+(?:\.\d+){3})", output)
    if not version:
        raise LindoError(
            f"{command} does not run properly ({output.strip()[:300]}); reinstall it",
            code="broken-setup",
        )
    if tuple(map(int, version[1].split("."))) < OLDEST_LP_SOLVE:
        raise LindoError(
            f"{command} is version {version[1]}; install 5.5.2.5 or a later 5.5",
            code="broken-setup",
        )
    return f"{version[1]}, {command}"


def check_plugin() -> str:
    prove_solving(*name_for_lp_solve())
    return "lp_solve solves a model through the library's full path"


def check_bare_name() -> str:
    refuse_rival()
    try:
        found = load(LIBRARY_FILE).path
    except LindoError as error:
        raise LindoError(
            f"{error.message}; run 'xli-lindo install'", code="broken-setup"
        ) from error
    if not is_this_plugin(found):
        raise LindoError(
            f"{BARE_NAME} loads another library, {found}; run 'xli-lindo install'",
            code="broken-setup",
        )
    return f"{BARE_NAME} loads this library"


def check_driver() -> str:
    library, environment = name_for_lp_solve()
    command = [sys.executable, "-P", "-c", SOLVE_IN_DRIVER, library]
    output = probe(command, "MAX 3X ST 2X < 14 END", environment).stdout
    if "objective 21" not in output:
        said = " ".join(output.strip().splitlines()[-1:])
        raise LindoError(
            f"{said or 'it ended the process'}; reinstall lpsolve55 for this Python",
            code="broken-setup",
        )
    return "solves a model through the plug-in"


def doctor() -> int:
    checks: dict[str, Callable[[], str]] = {
        "library": check_library,
        "Python": check_python,
        "lp_solve": check_lp_solve,
        "plug-in": check_plugin,
        "bare name": check_bare_name,
    }
    if find_spec("lpsolve55"):
        checks["lpsolve55"] = check_driver
    status = SUCCESS
    for name, check in checks.items():
        try:
            print(f"ok    {name}: {check()}")
        except LindoError as error:
            print(f"FAIL  {name}: {error.message}")
            status = WRONG_USE
            if name == "library":  # all the rest would fail for that same reason
                break
    if status and find_spec("highspy"):
        print("'xli-lindo solve' works all the same, with HiGHS where lp_solve cannot be used.")
    elif status:
        print(f"'xli-lindo solve' can also do without lp_solve; {GET_HIGHS}")
    if "lpsolve55" not in checks:
        print(
            "none  lpsolve55: not installed, and needed only to drive lp_solve from Python; get it "
            "with 'conda install -c conda-forge lpsolve55'"
        )
    return status
