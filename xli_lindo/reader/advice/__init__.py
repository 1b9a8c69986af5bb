"""All words for the user: why a file is refused, and what is doubtful in one that is not."""

from __future__ import annotations

from ...diagnostics import LindoWarning
from .evidence import Evidence
from .usage import Usage
from .warnings import layout, lost_brackets, odd_names

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

__all__ = ["Evidence", "note_warnings", "warnings_about"]


def warnings_about(file: Evidence) -> list[LindoWarning]:
    """Every run of lp_solve pays for an import, so most checks are loaded only if they apply."""
    checks: list[Callable[[Evidence], LindoWarning | None]] = [
        *layout.CHECKS,
        *lost_brackets.CHECKS,
        *odd_names.CHECKS,
    ]
    if file.parsed.seen.counts:
        from .warnings import ambiguities, extreme_numbers, skipped_commands

        checks += [*ambiguities.CHECKS, *extreme_numbers.CHECKS, *skipped_commands.CHECKS]
    if file.parsed.statements:
        from .warnings import declarations

        checks += declarations.CHECKS
    if 1 in file.model.integer:
        from .warnings import integer_risks

        checks += integer_risks.checks_for(file)
    warnings = [warning for check in checks if (warning := check(file))]
    usage = Usage(file)
    if rare := usage.suspects():
        from .warnings.misspelt_names import misspelt_name

        warnings += filter(None, [misspelt_name(file, usage, rare, warnings)])
    return warnings


def note_warnings(file: Evidence) -> list[LindoWarning]:
    from .warnings import unfit_notes

    return [warning for check in unfit_notes.CHECKS if (warning := check(file))]
