"""Places that can be read in two ways, with the choice that was made."""

from ....diagnostics import LindoWarning, quoted
from ...sightings import Seen
from ..evidence import Evidence


def missing_end(file: Evidence) -> LindoWarning | None:
    return file.about(Seen.NO_END, lambda: "END is missing; add it if the file is not cut off here")


def title_that_hides_a_row(file: Evidence) -> LindoWarning | None:
    """TITLE plan X < 4"""
    message = "this whole line is taken as the title; start a constraint on a line of its own"
    return file.about(Seen.RELATION_IN_TITLE, lambda: message)


def subscript_taken_as_label(file: Evidence) -> LindoWarning | None:
    """A(1) + B < 4"""
    complaint = (
        "is taken as the row's label, not as a variable; a variable's name cannot hold ')', so "
        "use square brackets or none"
    )
    return file.about(Seen.LABEL_WITH_BRACKET, lambda label: f"{quoted(label)} {complaint}", True)


def ruler(file: Evidence) -> LindoWarning | None:
    """-----"""
    message = "these dashes are taken as signs; if they are a ruler, put '!' before them"
    return file.about(Seen.DASHES, lambda: message)


def spilled_right_side(file: Evidence) -> LindoWarning | None:
    """X < 4 + Y or X < 1 000, where the next line completes a second row."""
    complaint = (
        "is taken as the start of the next constraint, because only one number may stand on the "
        "right side; if it belongs to this one, move it to the left"
    )
    return file.about(Seen.SPILLED_SIDE, lambda tail: f"{quoted(tail)} {complaint}")


def borrowed_right_side(file: Evidence) -> LindoWarning | None:
    """X <, and on the next line 2 Y < 8."""
    message = (
        "this number is taken as the right side of the constraint above; if it is a coefficient, "
        "give that constraint its right side"
    )
    return file.about(Seen.BORROWED_SIDE, lambda: message)


def e_as_variable(file: Evidence) -> LindoWarning | None:
    """2E+3F, where E is a variable elsewhere."""

    def say(with_e: str, other: str) -> str:
        return (
            f"{quoted(with_e)} is taken as a variable here, not as an exponent; put a blank "
            f"before it to confirm that, or before {quoted(other)} for an exponent"
        )

    return file.about(Seen.E_AS_VARIABLE, say)


def e_as_exponent(file: Evidence) -> LindoWarning | None:
    """2E1A, where neither E1A nor A is a variable elsewhere."""

    def say(with_e: str, other: str) -> str:
        return (
            f"this is taken as a number with an exponent, times {quoted(other)}; put a blank "
            f"before {quoted(with_e)} if that is the variable"
        )

    return file.about(Seen.E_AS_EXPONENT, say)


def two_letter_cases(file: Evidence) -> LindoWarning | None:
    """Corn and CORN"""

    def say(later: str, first: str) -> str:
        both = f"{quoted(first)} and {quoted(later)}"
        if file.source.case_matters:
            return (
                f"{both} are kept apart, because lp_solve's C plug-in wrote this file; "
                "-ignorecase makes them one variable, as in LINDO"
            )
        return (
            f"{both} are one variable, because LINDO ignores letter case; spell them alike, "
            "or keep them apart with -casesensitive"
        )

    return file.about(Seen.TWO_CASES, say, True) if file.options.case_sensitive is None else None


CHECKS = (
    missing_end,
    title_that_hides_a_row,
    subscript_taken_as_label,
    ruler,
    spilled_right_side,
    borrowed_right_side,
    e_as_variable,
    e_as_exponent,
    two_letter_cases,
)
