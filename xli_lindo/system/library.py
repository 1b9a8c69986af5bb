"""Where the plug-in's shared library is, and how lp_solve is told to load it."""

import ctypes
import os
import sys
from pathlib import Path

from xli_lindo.core.diagnostics import LindoError

BARE_NAME = "xli_LINDO"
PACKAGE_FOLDERS = ("xli_lindo", "xli_lindo_editable")  # see setup.py
EXCUSE_FILE = "no-plugin.txt"
LONGEST_PATH = 250  # lp_solve copies it, unchecked, into 260 bytes

if sys.platform == "win32":
    LIBRARY_FILE, SEARCH_PATH = f"{BARE_NAME}.dll", "PATH"
else:
    LIBRARY_FILE, SEARCH_PATH = f"lib{BARE_NAME}.so", "LD_LIBRARY_PATH"


def library_path() -> str:
    """The full path of the plug-in's library, as read_XLI and set_XLI take it."""
    # The package may have been imported from a checkout, which holds no library.
    entries = [Path(entry) for entry in sys.path if Path(entry).is_absolute()]
    folders = [Path(__file__).parent.parent]
    folders += [entry / name for entry in entries for name in PACKAGE_FOLDERS]
    for folder in folders:
        if (folder / LIBRARY_FILE).is_file():
            return str(folder.resolve() / LIBRARY_FILE)
        if (folder / EXCUSE_FILE).is_file():
            raise LindoError(
                f"there is no plug-in: {(folder / EXCUSE_FILE).read_text('utf-8')}",
                code="no-plugin",
            )
    raise LindoError(
        f"{LIBRARY_FILE} is not in {folders[0]}; install the package with pip", code="no-plugin"
    )


def searching_first(folder: str | Path) -> dict[str, str]:
    """An environment in which a program finds the libraries of this folder by their bare names."""
    folders = filter(None, [str(folder), os.environ.get(SEARCH_PATH)])
    return {**os.environ, SEARCH_PATH: os.pathsep.join(folders)}


def name_for_lp_solve() -> tuple[str, dict[str, str]]:
    """A name and an environment with which the lp_solve command loads this very library."""
    path = library_path()
    # On Windows, lp_solve gets its arguments without the letters that its code page lacks.
    if len(os.fsencode(path)) > LONGEST_PATH or (sys.platform == "win32" and not path.isascii()):
        return BARE_NAME, searching_first(os.path.dirname(path))
    return path, dict(os.environ)


def register() -> None:
    """Let lp_solve, inside this process, find the plug-in by its bare name xli_LINDO."""
    try:
        # The loader looks among loaded libraries first, and this one stays loaded.
        ctypes.CDLL(library_path())
    except OSError as error:
        raise LindoError(
            f"cannot load the plug-in: {error}; run 'xli-lindo doctor'", code="broken-setup"
        ) from error
