"""Where the plug-in's shared library is."""

import ctypes
import os
import sys
from pathlib import Path

from .diagnostics import LindoError

BARE_NAME = "xli_LINDO"
LIBRARY_FILE = f"lib{BARE_NAME}.so"
SEARCH_PATH = "LD_LIBRARY_PATH"
LONGEST_PATH = 250  # lp_solve copies it, unchecked, into 260 bytes
PACKAGE_FOLDERS = ("xli_lindo", "xli_lindo_editable")  # see setup.py


def library_path() -> str:
    """The full path of libxli_LINDO.so, as read_XLI and set_XLI take it."""
    # The package may have been imported from a checkout, which holds no library.
    entries = [Path(entry) for entry in sys.path if Path(entry).is_absolute()]
    folders = [Path(__file__).parent]
    folders += [entry / name for entry in entries for name in PACKAGE_FOLDERS]
    for folder in folders:
        if (folder / LIBRARY_FILE).is_file():
            return str(folder.resolve() / LIBRARY_FILE)
    raise LindoError(f"{LIBRARY_FILE} is not in {folders[0]}; install the package with pip")


def searching_first(folder: str | Path) -> dict[str, str]:
    """An environment in which a program finds the libraries of this folder by their bare names."""
    folders = filter(None, [str(folder), os.environ.get(SEARCH_PATH)])
    return {**os.environ, SEARCH_PATH: os.pathsep.join(folders)}


def name_for_lp_solve() -> tuple[str, dict[str, str]]:
    """A name and an environment with which the lp_solve command loads this very library."""
    path = library_path()
    if len(os.fsencode(path)) > LONGEST_PATH:
        return BARE_NAME, searching_first(os.path.dirname(path))
    return path, dict(os.environ)


def register() -> None:
    """Let lp_solve, inside this process, find the plug-in by its bare name xli_LINDO."""
    try:
        # The loader looks among loaded libraries first, and ours is never unloaded.
        ctypes.CDLL(library_path())
    except OSError as error:
        raise LindoError(f"cannot load the plug-in: {error}; run 'xli-lindo doctor'") from error
