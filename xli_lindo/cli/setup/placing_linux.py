"""On Linux, the bare name is a link to the library."""

import os
import shlex
import shutil
from pathlib import Path

from xli_lindo.system.library import LIBRARY_FILE, PACKAGE_FOLDERS, SEARCH_PATH, library_path

from .trial_runs import probe

NAMES = (LIBRARY_FILE, LIBRARY_FILE.lower())  # programs from Windows spell it xli_lindo


def default_folder() -> Path:
    return Path("/usr/local/lib") if os.geteuid() == 0 else Path.home() / ".local/lib/xli_lindo"


def found_first() -> Path | None:
    """The loader looks in no folder of lp_solve's own."""
    return None


def is_ours(link: Path) -> bool:
    """A link to this library, or one left behind by an installation of ours that is gone."""
    if not link.is_symlink():
        return False
    if link.exists():
        return link.samefile(library_path())
    return link.readlink().parent.name in PACKAGE_FOLDERS


def place(links: list[Path]) -> str:
    for link in links:
        link.unlink(missing_ok=True)
        link.symlink_to(library_path())
    refresh_loader_cache(links[0].parent)
    return f"Linked {links[0]} to {library_path()}"


def remove(links: list[Path]) -> None:
    for link in links:
        link.unlink(missing_ok=True)
    refresh_loader_cache(links[0].parent)


def refresh_loader_cache(folder: Path) -> None:
    # -X updates the cache alone, and leaves other libraries' links as they are.
    ldconfig = shutil.which("ldconfig", path="/sbin:/usr/sbin")
    if ldconfig and os.geteuid() == 0 and is_cached_folder(ldconfig, folder):
        probe([ldconfig, "-X"])


def is_cached_folder(ldconfig: str, folder: Path) -> bool:
    listing = probe([ldconfig, "-N", "-X", "-v"]).stdout
    folders = (line.partition(":")[0] for line in listing.splitlines() if line.startswith("/"))
    return folder.resolve() in (Path(name).resolve() for name in folders)


def search_advice(folder: Path) -> str:
    # An empty entry would stand for the working folder, so the colon comes only with a value.
    rest = f'"${{{SEARCH_PATH}:+:${SEARCH_PATH}}}"'
    return (
        "Add this line to your shell's start-up file, such as ~/.profile, and run it now:\n"
        f"export {SEARCH_PATH}={shlex.quote(str(folder))}{rest}"
    )
