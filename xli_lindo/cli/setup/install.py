"""xli-lindo install and uninstall"""

import os
import sys
from pathlib import Path

from xli_lindo.core.diagnostics import LindoError
from xli_lindo.system.library import (
    BARE_NAME,
    LIBRARY_FILE,
    SEARCH_PATH,
    library_path,
    refuse_store_python,
    searching_first,
)
from xli_lindo.system.programs import GET_LP_SOLVE, find_lp_solve, lp_solve_on_path

from .trial_load import load
from .trial_runs import prove_solving

if sys.platform == "win32":
    from . import placing_windows as placing
else:
    from . import placing_linux as placing


def places(folder: str | None, force: bool, action: str) -> list[Path]:
    """The files that the bare name loads. Raises if one of them is not ours to touch."""
    library = library_path()
    chosen = placing.default_folder() if folder is None else Path(folder).expanduser()
    paths = [Path(os.path.abspath(chosen), name) for name in placing.NAMES]
    for path in paths:
        if not path.is_symlink() and path.exists() and path.samefile(library):
            raise LindoError(
                f"{path} is the library itself; choose another folder with --dir",
                code="wrong-usage",
            )
        if os.path.lexists(path) and not placing.is_ours(path) and not force:
            raise LindoError(
                f"{path} does not belong to this installation; {action} it with --force, or choose "
                "another folder with --dir",
                code="foreign-library",
            )
    return paths


def is_this_plugin(path: Path) -> bool:
    return path.samefile(library_path()) or placing.is_ours(path)


def refuse_rival() -> None:
    if (rival := placing.found_first()) and not is_this_plugin(rival):
        message = (
            f"lp_solve loads {rival} before any other, and that is not this plug-in; lp_solve's "
            "zip file brings an old one. 'xli-lindo install --force' replaces it, and keeps it "
            "for uninstall"
        )
        raise LindoError(message, code="foreign-library")


def finds_ours(environment: dict[str, str] | None) -> bool:
    try:
        return is_this_plugin(load(LIBRARY_FILE, environment).path)
    except (LindoError, OSError):
        return False


def install(folder: str | None, force: bool) -> None:
    refuse_store_python()
    lp_solve = lp_solve_on_path() and find_lp_solve()
    if not (
        force
        and (folder is None or Path(folder).resolve() == Path(lp_solve or "").resolve().parent)
    ):
        refuse_rival()
    paths = places(folder, force, "replace")
    home = paths[0].parent
    home.mkdir(parents=True, exist_ok=True)
    print(placing.place(paths))

    environment = None
    if not finds_ours(None):
        if os.pathsep in str(home) or ";" in str(home):
            raise LindoError(
                f"{SEARCH_PATH} cannot hold a folder with '{os.pathsep}' or ';'; choose another",
                code="wrong-usage",
            )
        environment = searching_first(home)
    loaded = load(LIBRARY_FILE, environment)
    if not is_this_plugin(loaded.path):
        raise LindoError(
            f"{BARE_NAME} still loads {loaded.path}; remove that file", code="broken-setup"
        )
    if not loaded.has_python:
        raise LindoError(loaded.python, code="broken-setup")
    if lp_solve:
        prove_solving(BARE_NAME, environment)
        print(f"lp_solve solved a test model through {BARE_NAME}.")
    else:
        print(f"The library loads. lp_solve is not on the PATH; install it: {GET_LP_SOLVE}.")
    if environment:
        print(placing.search_advice(home))


def uninstall(folder: str | None, force: bool) -> None:
    paths = places(folder, force, "remove")
    if present := list(filter(os.path.lexists, paths)):
        placing.remove(present)
        print("Removed", " and ".join(map(str, present)))
        if present[0].exists():
            print("The library that was there before is back.")
    else:
        print(f"There is no {paths[0]}; nothing to do.")
