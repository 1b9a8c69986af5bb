"""The @rule decorator, which gives a warning its code, and the running of a module's rules."""

from __future__ import annotations

from xli_lindo.core.diagnostics import LindoWarning
from xli_lindo.reader.rule_context import RuleContext

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from types import ModuleType

    Rule = Callable[[RuleContext], LindoWarning | None]

RULES: dict[str, list[tuple[str, bool, Rule]]] = {}  # by the name of their module


def rule(code: str, for_lp_solve: bool = False) -> Callable[[Rule], Rule]:
    """Register a rule. One that is `for_lp_solve` matters only where nothing proves the answer."""

    def register(find: Rule) -> Rule:
        RULES.setdefault(find.__module__, []).append((code, for_lp_solve, find))
        return find

    return register


def run_rules(file: RuleContext, *modules: ModuleType) -> list[LindoWarning]:
    warnings = []
    for module in modules:
        for code, for_lp_solve, find in RULES[module.__name__]:
            if (file.options.for_lp_solve or not for_lp_solve) and (warning := find(file)):
                warning.code = code
                warnings.append(warning)
    return warnings
