"""xli-lindo install and uninstall"""

import os
import shlex
import shutil
from pathlib import Path

from ..diagnostics import LindoError
from ..library import (
    BARE_NAME,
    LIBRARY_FILE,
    PACKAGE_FOLDERS,
    SEARCH_PATH,
    library_path,
    searching_first,
)
from ..solvers.lp_solve.command import HOW_TO_GET
from .loader import loaded_file
from .probes import probe, prove_solving

SYSTEM_FOLDER = Path("/usr/local/lib")


def link_path(folder: str | None) -> Path:
    if folder is not None:
        return Path(os.path.abspath(os.path.expanduser(folder)), LIBRARY_FILE)
    if os.geteuid() == 0:
        return SYSTEM_FOLDER / LIBRARY_FILE
    return Path.home() / ".local/lib/xli_lindo" / LIBRARY_FILE


def is_ours(link: Path) -> bool:
    """A link to this library, or one left behind by an installation of ours that is gone."""
    if not link.is_symlink():
        return False
    if link.exists():
        return link.samefile(library_path())
    return link.readlink().parent.name in PACKAGE_FOLDERS


def check_ownership(link: Path, force: bool, action: str) -> None:
    if not link.is_symlink() and link.exists() and link.samefile(library_path()):
        raise LindoError(f"{link} is the library itself; choose another folder with --dir")
    if os.path.lexists(link) and not is_ours(link) and not force:
        raise LindoError(
            f"{link} does not belong to this installation; {action} it with --force, or choose "
            "another folder with --dir"
        )


def refresh_loader_cache(link: Path) -> None:
    # -X updates the cache alone, and leaves other libraries' links as they are.
    ldconfig = shutil.which("ldconfig", path="/sbin:/usr/sbin")
    if ldconfig and os.geteuid() == 0 and is_cached_folder(ldconfig, link.parent):
        probe([ldconfig, "-X"])


def is_cached_folder(ldconfig: str, folder: Path) -> bool:
    listing = probe([ldconfig, "-N", "-X", "-v"]).stdout
    folders = (line.partition(":")[0] for line in listing.splitlines() if line.startswith("/"))
    return folder.resolve() in (Path(name).resolve() for name in folders)


def finds_ours(environment: dict[str, str] | None) -> bool:
    try:
        return loaded_file(LIBRARY_FILE, environment).samefile(library_path())
    except (LindoError, OSError):
        return False


def install(folder: str | None, force: bool) -> None:
    link = link_path(folder)
    check_ownership(link, force, "replace")
    link.parent.mkdir(parents=True, exist_ok=True)
    link.unlink(missing_ok=True)
    link.symlink_to(library_path())
    refresh_loader_cache(link)
    print(f"Linked {link} to {library_path()}")

    environment = None
    if not finds_ours(None):
        if ":" in str(link.parent) or ";" in str(link.parent):
            raise LindoError(f"{SEARCH_PATH} cannot hold a folder with ':' or ';'; choose another")
        environment = searching_first(link.parent)
    loaded_file(LIBRARY_FILE, environment)
    if shutil.which("lp_solve"):
        prove_solving(BARE_NAME, environment)
        print(f"lp_solve solved a test model through {BARE_NAME}.")
    else:
        print(f"The library loads. lp_solve is not on the PATH; {HOW_TO_GET}.")
    if environment:
        print("Add this line to your shell's start-up file, such as ~/.profile, and run it now:")
        # An empty entry would stand for the working folder, so the colon comes only with a value.
        rest = f'"${{{SEARCH_PATH}:+:${SEARCH_PATH}}}"'
        print(f"export {SEARCH_PATH}={shlex.quote(str(link.parent))}{rest}")


def uninstall(folder: str | None, force: bool) -> None:
    link = link_path(folder)
    if not os.path.lexists(link):
        print(f"There is no {link}; nothing to do.")
        return
    check_ownership(link, force, "remove")
    link.unlink()
    refresh_loader_cache(link)
    print(f"Removed {link}")
