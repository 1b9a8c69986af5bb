"""Read and write LINDO models, in Python or as a plug-in of lp_solve."""

__version__ = "0.1.0"

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .api import dump, dumps, load, loads
    from .diagnostics import LindoError, LindoWarning
    from .library import library_path, register
    from .model import Model
    from .records import Constraint, Variable
    from .solution import Solution
    from .solving import solve
else:
    # Imported on first use: every run of lp_solve passes through this file and pays for it.
    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(__import__(f"{__name__}.{_HOMES[name]}", fromlist=[name]), name)

    def __dir__() -> list[str]:
        return [*globals(), *_HOMES]


_HOMES = {
    **dict.fromkeys(["dump", "dumps", "load", "loads"], "api"),
    **dict.fromkeys(["LindoError", "LindoWarning"], "diagnostics"),
    **dict.fromkeys(["library_path", "register"], "library"),
    **dict.fromkeys(["Constraint", "Variable"], "records"),
    "Model": "model",
    "Solution": "solution",
    "solve": "solving",
}

__all__ = [
    "Constraint",
    "LindoError",
    "LindoWarning",
    "Model",
    "Solution",
    "Variable",
    "dump",
    "dumps",
    "library_path",
    "load",
    "loads",
    "register",
    "solve",
]
