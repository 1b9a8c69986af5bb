"""Ask the system's loader about a library, in a process of its own."""

import sys
from pathlib import Path

from ..diagnostics import LindoError
from .probes import probe

LOAD_AND_LOCATE = """
import ctypes, sys
try:
    library = ctypes.CDLL(sys.argv[1])
    address = ctypes.cast(library.xli_name, ctypes.c_void_p)
except (OSError, AttributeError) as error:
    sys.exit(str(error))
place = (ctypes.c_char_p * 4)()
ctypes.CDLL(None).dladdr(address, place)
sys.stdout.buffer.write(place[0])
"""


def loaded_file(name: str, environment: dict[str, str] | None = None) -> Path:
    """The real file that loads under a name. The error is the loader's own."""
    run = probe([sys.executable, "-I", "-S", "-c", LOAD_AND_LOCATE, name], "", environment)
    if run.returncode:
        raise LindoError(run.stdout.strip() or f"loading {name} ended the process")
    return Path(run.stdout).resolve()
