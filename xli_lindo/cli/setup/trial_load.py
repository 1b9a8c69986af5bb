"""Ask the system's loader about a library, and ours about its Python, in a process of its own."""

import json
import sys
from pathlib import Path
from typing import NamedTuple

from xli_lindo import __version__
from xli_lindo.core.diagnostics import LindoError
from xli_lindo.system.library import BARE_NAME

from .trial_runs import probe

LOAD_AND_ASK = """
import ctypes, json, os, sys
try:
    # With this mode, Windows searches as it does for lp_solve.
    library = ctypes.CDLL(sys.argv[1], winmode=0)
    library.xli_name.restype = ctypes.c_char_p
except (OSError, AttributeError) as error:
    sys.exit(str(error))
if sys.platform == "win32":
    path = ctypes.create_unicode_buffer(4096)
    ctypes.windll.kernel32.GetModuleFileNameW(ctypes.c_void_p(library._handle), path, len(path))
    path = path.value
else:
    place = (ctypes.c_char_p * 4)()
    ctypes.CDLL(None).dladdr(ctypes.cast(library.xli_name, ctypes.c_void_p), place)
    path = os.fsdecode(place[0])
text, found = ctypes.create_string_buffer(4096), False
if library.xli_name() == sys.argv[2].encode():  # no other library expects this question
    library.xli_readmodel.restype = ctypes.c_bool
    found = library.xli_readmodel(None, text, None, None, 0)
print(json.dumps([path, found, os.fsdecode(text.value)]))
"""


class Loaded(NamedTuple):
    path: Path  # with links resolved
    has_python: bool
    python: str  # its library, or else what is wrong


def load(name: str, environment: dict[str, str] | None = None) -> Loaded:
    """The error is the system loader's own."""
    command = [sys.executable, "-I", "-S", "-c", LOAD_AND_ASK, name, f"{BARE_NAME} {__version__}"]
    run = probe(command, "", environment)
    if run.returncode:
        raise LindoError(
            run.stdout.strip() or f"loading {name} ended the process", code="broken-setup"
        )
    path, has_python, python = json.loads(run.stdout.splitlines()[-1])
    return Loaded(Path(path).resolve(), has_python, python)
