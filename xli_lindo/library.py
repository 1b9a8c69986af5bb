"""Where the plug-in's shared library is."""

import ctypes
import sys
from pathlib import Path

from .diagnostics import LindoError

BARE_NAME = "xli_LINDO"
LIBRARY_FILE = f"lib{BARE_NAME}.so"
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


def register() -> None:
    """Let lp_solve, inside this process, find the plug-in by its bare name xli_LINDO."""
    try:
        # The loader looks among loaded libraries first, and ours is never unloaded.
        ctypes.CDLL(library_path())
    except OSError as error:
        raise LindoError(f"cannot load the plug-in: {error}; run 'xli-lindo doctor'") from error
