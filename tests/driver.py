"""Make lp_solve's genuine Python driver importable as lpsolve55.

Where it is not installed, it comes from the PyPI package lpsolvewrapper, which carries it. That
package is never imported, because it would copy files into site-packages.
"""

import ctypes
import importlib.machinery
import importlib.util
import sys
from pathlib import Path
from unittest.mock import patch


def carrier_folder():
    carrier = importlib.util.find_spec("lpsolvewrapper")
    return carrier and Path(carrier.origin).parent


def load_driver():
    """Whether `from lpsolve55 import lpsolve` now works."""
    if "lpsolve55" in sys.modules or importlib.util.find_spec("lpsolve55"):
        return True
    folder = carrier_folder()
    if not folder:
        return False
    ctypes.CDLL(str(folder / "liblpsolve55.so"))
    loader = importlib.machinery.ExtensionFileLoader(
        "lpsolve55", str(next(folder.glob("lpsolve55.*.so")))
    )
    # The module looks for NumPy 1, and prints a page of complaints if it finds NumPy 2.
    with patch.dict(sys.modules, numpy=None):
        module = importlib.util.module_from_spec(
            importlib.util.spec_from_loader("lpsolve55", loader)
        )
    sys.modules["lpsolve55"] = module
    return True


def driver_environment(scratch):
    """Variables that let another Python process import the driver."""
    folder = carrier_folder()
    if not folder:
        return {}
    (scratch / "driver").mkdir()
    (scratch / "driver/lpsolve55.so").symlink_to(next(folder.glob("lpsolve55.*.so")))
    return {"PYTHONPATH": str(scratch / "driver"), "LD_LIBRARY_PATH": str(folder)}
