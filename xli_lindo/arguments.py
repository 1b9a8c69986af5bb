"""Check what a caller passes, and give it the form that a model holds."""

import operator
from collections.abc import Mapping
from typing import Any, TypeVar

from .diagnostics import LindoError, printable
from .flat import HUGE, INF
from .records import Constraint, Variable

Record = TypeVar("Record", Variable, Constraint)


def wrong(what: str, wanted: str, value: object) -> LindoError:
    return LindoError(f"{what} must be {wanted}, not {printable(repr(value)[:60])}")


def as_text(value: object, what: str) -> str:
    if not isinstance(value, str):
        raise wrong(what, "a str", value)
    return value


def as_flag(value: Any, what: str) -> bool:
    if value not in (True, False, None):
        raise wrong(what, "True or False", value)
    return bool(value)


def as_number(value: Any, what: str) -> float:
    try:
        if (number := float(value)) == number:
            return number
    except (TypeError, ValueError, OverflowError):
        pass
    raise wrong(what, "a number", value)


def as_bound(value: object, what: str) -> float:
    number = as_number(value, what)
    return number if abs(number) < HUGE else number * INF


def as_coefficient(value: object, what: str) -> float:
    if not abs(number := as_number(value, what)) < HUGE:
        raise wrong(what, "less than 1e30 in size", value)
    return number


def as_row(value: Any) -> str | int:
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise wrong("a row", "its label, or its LINDO number as an int", value)
    return operator.index(value)


def checked_variable(given: Variable) -> Variable:
    return Variable(
        as_text(given.name, "a variable's name"),
        as_coefficient(given.cost, "cost"),
        as_bound(given.lower, "lower"),
        as_bound(given.upper, "upper"),
        as_flag(given.integer, "integer"),
    )


def checked_constraint(given: Constraint) -> Constraint:
    if not isinstance(given.terms, Mapping):
        raise wrong("terms", "a dict from variables' names to coefficients", given.terms)
    if not isinstance(given.relation, str) or given.relation not in ("<=", ">=", "="):
        raise wrong("the relation", "'<=', '>=' or '='", given.relation)
    terms = {
        as_text(name, "a key of terms"): as_coefficient(value, "a coefficient")
        for name, value in given.terms.items()
    }
    side, other = as_bound(given.right_side, "right_side"), given.other_side
    if other is not None:
        other = as_bound(other, "other_side")
        width = other - side if given.relation == ">=" else side - other
        if given.relation == "=" or not 0 < width < INF:
            raise LindoError(
                "other_side needs finite sides: below that of a '<=', or above that of a '>='"
            )
    return Constraint(terms, given.relation, side, as_text(given.name, "a row's name"), other)


def replaced(record: Record, fields: dict[str, Any]) -> Record:
    for field in fields:
        if field not in record._fields:
            known = ", ".join(record._fields)
            raise LindoError(f"a {type(record).__name__} has no field {field!r}; it has {known}")
    return record._replace(**fields)
