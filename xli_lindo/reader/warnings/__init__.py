"""What is doubtful in a file that can be read. Each warning is one small function."""

from __future__ import annotations

from xli_lindo.core.diagnostics import LindoWarning
from xli_lindo.reader.rule_context import RuleContext

from . import line_layout, lost_brackets, odd_names
from .rare_names import NameUsage

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


def warnings_about(file: RuleContext) -> list[LindoWarning]:
    """Every run of lp_solve pays for an import, so most checks are loaded only if they apply."""
    checks: list[Callable[[RuleContext], LindoWarning | None]] = [
        *line_layout.CHECKS,
        *lost_brackets.CHECKS,
        *odd_names.CHECKS,
    ]
    if file.parsed.events.counts:
        from . import ambiguities, extreme_numbers, skipped_commands

        checks += [*ambiguities.CHECKS, *extreme_numbers.CHECKS, *skipped_commands.CHECKS]
    if file.parsed.statements:
        from . import doubtful_statements

        checks += doubtful_statements.CHECKS
    if 1 in file.model.integer:
        from . import integer_risks

        checks += integer_risks.checks_for(file)
    warnings = [warning for check in checks if (warning := check(file))]
    usage = NameUsage(file)
    if rare := usage.suspects():
        from .misspelt_names import misspelt_name

        warnings += filter(None, [misspelt_name(file, usage, rare, warnings)])
    return warnings


def note_warnings(file: RuleContext) -> list[LindoWarning]:
    from . import unfit_notes

    return [warning for check in unfit_notes.CHECKS if (warning := check(file))]
