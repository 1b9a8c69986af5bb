"""Find and run the lp_solve command."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from ..diagnostics import LindoError
from ..library import LIBRARY_FILE, library_path

HOW_TO_GET = "install it: 'sudo apt install lp-solve', or the package lp_solve of conda-forge"
LONGEST_LIBRARY_PATH = 250  # lp_solve copies it, unchecked, into 260 bytes
PROBE_SECONDS = 60


def find_lp_solve() -> str:
    command = shutil.which("lp_solve")
    if not command:
        raise LindoError(f"lp_solve is not on the PATH; {HOW_TO_GET}")
    return command


@contextmanager
def workspace() -> Iterator[tuple[Path, str]]:
    """A scratch folder, and a path to the library that is short enough for lp_solve."""
    with TemporaryDirectory(prefix="xli-lindo-") as name:
        library = library_path()
        if len(os.fsencode(library)) > LONGEST_LIBRARY_PATH:
            Path(name, LIBRARY_FILE).symlink_to(library)
            library = os.path.join(name, LIBRARY_FILE)
        yield Path(name), library


def probe(
    command: list[str], text: str = "", environment: dict[str, str] | None = None
) -> subprocess.CompletedProcess[str]:
    """Run a short command. Its two outputs come back as one."""
    try:
        return subprocess.run(
            command,
            input=text,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            errors="replace",
            env=environment,
            timeout=PROBE_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired as error:
        raise LindoError(f"{command[0]} did not answer in {PROBE_SECONDS} seconds") from error
    except OSError as error:
        raise LindoError(f"cannot run {command[0]}: {error.strerror}") from error


def prove_solving(library: str, environment: dict[str, str] | None = None) -> None:
    """Solve a tiny model through the plug-in."""
    command = [find_lp_solve(), "-S1", "-rxli", library, "/dev/stdin"]
    output = probe(command, "MAX 3X ST 2X < 14 END", environment).stdout
    if not re.search(r"objective function: 21\b", output):
        said = " ".join(line for line in output.splitlines() if line and "Successfully" not in line)
        raise LindoError(f"lp_solve could not use the plug-in: {said or 'it printed nothing'}")
