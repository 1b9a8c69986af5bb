"""All words for the user: why a file is refused, and what is doubtful in one that is not."""

from __future__ import annotations

from ...diagnostics import LindoWarning
from .evidence import Evidence
from .warnings import layout, odd_names

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

__all__ = ["Evidence", "note_warnings", "warnings_about"]


def warnings_about(file: Evidence) -> list[LindoWarning]:
    """Every run of lp_solve pays for an import, so most checks are loaded only if they apply."""
    checks: list[Callable[[Evidence], LindoWarning | None]] = [*layout.CHECKS, *odd_names.CHECKS]
    if file.parsed.seen.counts:
        from .warnings import ambiguities, extreme_numbers

        checks += [*ambiguities.CHECKS, *extreme_numbers.CHECKS]
    if file.parsed.statements:
        from .warnings import declarations

        checks += declarations.CHECKS
    if 1 in file.model.integer:
        from .warnings import integer_risks

        checks += integer_risks.checks_for(file)
    return [warning for check in checks if (warning := check(file))]


def note_warnings(file: Evidence) -> list[LindoWarning]:
    from .warnings import unfit_notes

    return [warning for check in unfit_notes.CHECKS if (warning := check(file))]
