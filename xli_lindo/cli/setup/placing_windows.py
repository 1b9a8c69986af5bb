"""On Windows, the bare name is a copy of the library, with a record of its package and Python."""

import os
import shutil
import sys
from pathlib import Path

from xli_lindo.system.library import LIBRARY_FILE, library_path
from xli_lindo.system.saving import save, save_text

NAMES = (LIBRARY_FILE,)
PACKAGE_LINE = "package = "  # c_shim/find_python_windows.c reads the record


def default_folder() -> Path:
    """Beside lp_solve.exe, which looks there first, if the user may write there."""
    if lp_solve := shutil.which("lp_solve"):
        folder = Path(lp_solve).parent
        probe = folder / f".xli_lindo-{os.getpid()}.tmp"
        try:
            probe.touch()  # os.access knows nothing of Windows's rights
            probe.unlink()
            return folder
        except OSError:
            pass
    return Path(os.environ.get("LOCALAPPDATA") or Path.home(), "xli_lindo")


def is_ours(copy: Path) -> bool:
    """A copy for this package, or one left behind by an installation of ours that is gone."""
    try:
        first_line = copy.with_suffix(".txt").read_text("utf-8", "replace").partition("\n")[0]
    except OSError:
        return False
    original = Path(first_line.removeprefix(PACKAGE_LINE), LIBRARY_FILE)
    is_this_one = not original.exists() or original.samefile(library_path())
    return first_line.startswith(PACKAGE_LINE) and is_this_one


def place(copies: list[Path]) -> str:
    (copy,), library = copies, Path(library_path())
    save(str(copy), [library.read_bytes()])
    save_text(
        str(copy.with_suffix(".txt")),
        [f"{PACKAGE_LINE}{library.parent}\npython = {sys.base_prefix}\n"],
    )
    return f"Copied {library} to {copy}"


def remove(copies: list[Path]) -> None:
    for copy in copies:
        copy.unlink()
        copy.with_suffix(".txt").unlink(missing_ok=True)


def search_advice(folder: Path) -> str:
    return (
        "Add this folder to your Path, under 'Edit environment variables for your account' in the "
        f"Start menu, and open a new window:\n{folder}"
    )
