"""On Windows, the bare name is a copy of the library, with a record of its package and Python."""

import os
import sys
from itertools import count
from pathlib import Path

from xli_lindo.system.library import LIBRARY_FILE, library_path
from xli_lindo.system.programs import lp_solve_on_path
from xli_lindo.system.saving import save, save_text

NAMES = (LIBRARY_FILE,)
PACKAGE_LINE = "package = "  # c_shim/find_python_windows.c reads the record


def default_folder() -> Path:
    """Beside lp_solve.exe, which looks there first, if the user may write there."""
    if lp_solve := lp_solve_on_path():
        folder = Path(lp_solve).parent
        if (folder / LIBRARY_FILE).exists():
            return folder  # no other folder could win against that
        probe = folder / f".xli_lindo-{os.getpid()}.tmp"
        try:
            probe.touch()  # os.access knows nothing of Windows's rights
            probe.unlink()
            return folder
        except OSError:
            pass
    return Path(os.environ.get("LOCALAPPDATA") or Path.home(), "xli_lindo")


def found_first() -> Path | None:
    """Return the library beside lp_solve.exe, which wins against any on the PATH."""
    lp_solve = lp_solve_on_path()
    beside = Path(lp_solve).with_name(LIBRARY_FILE) if lp_solve else None
    return beside if beside and beside.exists() else None


def backup_of(copy: Path) -> Path:
    return Path(f"{copy}.old")


def is_of_our_kind(library: Path) -> bool:
    """Each of our releases has the record's name in it."""
    return library.with_suffix(".txt").name.lower().encode() in library.read_bytes().lower()


def is_ours(copy: Path) -> bool:
    """A copy for this package, or one left behind by an installation of ours that is gone."""
    try:
        first_line = copy.with_suffix(".txt").read_text("utf-8", "replace").partition("\n")[0]
        # Unpacking lp_solve's zip file again puts its own library back, and leaves our record.
        if copy.exists() and not is_of_our_kind(copy):
            return False
    except OSError:
        return False
    original = Path(first_line.removeprefix(PACKAGE_LINE), LIBRARY_FILE)
    is_this_one = not original.exists() or original.samefile(library_path())
    return first_line.startswith(PACKAGE_LINE) and is_this_one


def place(copies: list[Path]) -> str:
    (copy,), library = copies, Path(library_path())
    kept = ""
    if copy.exists() and not is_of_our_kind(copy):
        backup = backup_of(copy)
        if backup.exists() and backup.read_bytes() != copy.read_bytes():
            backup.rename(next(p for n in count(2) if not (p := Path(f"{backup}{n}")).exists()))
        save(str(backup), [copy.read_bytes()])
        kept = f"\nThe old library is kept as {backup.name}, and uninstall puts it back."
    save(str(copy), [library.read_bytes()])
    save_text(
        str(copy.with_suffix(".txt")),
        [f"{PACKAGE_LINE}{library.parent}\npython = {sys.base_prefix}\n"],
    )
    return f"Copied {library} to {copy}{kept}"


def remove(copies: list[Path]) -> None:
    for copy in copies:
        copy.unlink()
        copy.with_suffix(".txt").unlink(missing_ok=True)
        if backup_of(copy).exists():
            backup_of(copy).rename(copy)


def search_advice(folder: Path) -> str:
    return (
        "Add this folder to your Path, under 'Edit environment variables for your account' in the "
        f"Start menu, and open a new window:\n{folder}"
    )
