"""What a Model shows of one variable or one constraint, and the checks on a new one."""

from collections.abc import Iterable
from typing import Any, Literal, NamedTuple, Protocol, TypeVar

from xli_lindo.core.arguments import as_bound, as_coefficient, as_flag, as_text, wrong
from xli_lindo.core.diagnostics import LindoError
from xli_lindo.core.flat_model import INF

Relation = Literal["<=", ">=", "="]


class Terms(Protocol):
    """Coefficients by name: a dict, a pandas Series, or anything else with items()."""

    def items(self) -> Iterable[tuple[Any, Any]]: ...


class Variable(NamedTuple):
    name: str
    cost: float
    lower: float
    upper: float
    integer: bool


class Constraint(NamedTuple):
    terms: dict[str, float]
    relation: Relation
    right_side: float
    name: str
    other_side: float | None


Record = TypeVar("Record", Variable, Constraint)


def checked_variable(given: Variable) -> Variable:
    return Variable(
        as_text(given.name, "a variable's name"),
        as_coefficient(given.cost, "cost"),
        as_bound(given.lower, "lower"),
        as_bound(given.upper, "upper"),
        as_flag(given.integer, "integer"),
    )


def checked_constraint(given: Constraint) -> Constraint:
    if not callable(getattr(given.terms, "items", None)):
        raise wrong("terms", "a dict from variables' names to coefficients", given.terms)
    if not isinstance(given.relation, str) or given.relation not in ("<=", ">=", "="):
        raise wrong("the relation", "'<=', '>=' or '='", given.relation)
    pairs = list(given.terms.items())
    terms = {
        as_text(name, "a key of terms"): as_coefficient(value, "a coefficient")
        for name, value in pairs
    }
    if len(terms) < len(pairs):
        raise LindoError(
            "terms names a variable twice; add its coefficients up", code="wrong-argument"
        )
    side, other = as_bound(given.right_side, "right_side"), given.other_side
    if other is not None:
        other = as_bound(other, "other_side")
        width = other - side if given.relation == ">=" else side - other
        if given.relation == "=" or not 0 < width < INF:
            raise LindoError(
                "other_side needs finite sides: below that of a '<=', or above that of a '>='",
                code="wrong-argument",
            )
    return Constraint(terms, given.relation, side, as_text(given.name, "a row's name"), other)


def replaced(record: Record, fields: dict[str, Any]) -> Record:
    for field in fields:
        if field not in record._fields:
            known = ", ".join(record._fields)
            raise LindoError(
                f"a {type(record).__name__} has no field {field!r}; it has {known}",
                code="wrong-argument",
            )
    return record._replace(**fields)
