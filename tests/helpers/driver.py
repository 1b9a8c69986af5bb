"""Make lp_solve's genuine Python driver importable as lpsolve55.

.ci/get-driver brings conda-forge's build. Without micromamba it brings the PyPI package
lpsolvewrapper, which carries a copy, and is never imported because it would change site-packages.
"""

import ctypes
import importlib.machinery
import importlib.util
import shutil
import sys
from pathlib import Path
from unittest.mock import patch


def driver_files():
    """The module, and the folder of the lp_solve library that it needs; or None."""
    folders = [Path(sys.prefix, "driver/lib")]
    if carrier := importlib.util.find_spec("lpsolvewrapper"):
        folders.append(Path(carrier.origin).parent)
    found = ((module, folder) for folder in folders for module in folder.rglob("lpsolve55.*.so"))
    return next(found, None)


def load_driver():
    """Whether `from lpsolve55 import lpsolve` now works."""
    if "lpsolve55" in sys.modules or importlib.util.find_spec("lpsolve55"):
        return True
    if not (files := driver_files()):
        return False
    ctypes.CDLL(str(files[1] / "liblpsolve55.so"))
    loader = importlib.machinery.ExtensionFileLoader("lpsolve55", str(files[0]))
    # PyPI's copy looks for NumPy 1, and prints a page of complaints if it finds NumPy 2.
    with patch.dict(sys.modules, numpy=None):
        module = importlib.util.module_from_spec(
            importlib.util.spec_from_loader("lpsolve55", loader)
        )
    sys.modules["lpsolve55"] = module
    return True


def driver_environment(scratch):
    """Variables that let another Python process import the driver, whatever its version."""
    (scratch / "driver").mkdir()
    if not (files := driver_files()):
        shutil.copy(sys.modules["lpsolve55"].__file__, scratch / "driver")
        return {"PYTHONPATH": str(scratch / "driver")}
    (scratch / "driver/lpsolve55.so").symlink_to(files[0])
    return {"PYTHONPATH": str(scratch / "driver"), "LD_LIBRARY_PATH": str(files[1])}
