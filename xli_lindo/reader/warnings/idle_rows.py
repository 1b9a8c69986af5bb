"""A row that does nothing, because a variable is at least 0 unless it is told otherwise."""

from xli_lindo.core.diagnostics import LindoWarning, quoted
from xli_lindo.core.flat_model import INF
from xli_lindo.reader.rule_context import SHOWN, RuleContext

from .registry import rule

PLAIN = 100  # with a larger coefficient, the row is about a resource and not about the variable
MOST_ROWS = 2000  # a larger model was written by a program


@rule("missing-free")
def missing_free(file: RuleContext) -> LindoWarning | None:
    """A > -10"""
    model, found = file.model, []
    for row in range(len(model.relations)) if len(model.relations) <= MOST_ROWS else ():
        if model.row_starts[row + 1] - model.row_starts[row] == 1:
            ((column, value),) = model.entries(row)
            lower, upper = model.row_limits(row)
            least = (
                (lower if value > 0 else upper) / value
                if 0 < abs(value) <= PLAIN and lower != upper
                else 0
            )
            if (
                -INF < least < 0
                and not model.lower[column]
                and not model.is_declared_binary(column)
            ):
                found.append((row, column))
    typed = (
        {file.parsed.columns[name] for word, _, name, *_ in file.parsed.statements if word == "SLB"}
        if found
        else set()
    )
    found = [(row, column) for row, column in found if column not in typed]
    if not found:
        return None
    names = [quoted(model.column_names[column]) for _, column in found[:SHOWN]]
    message = (
        f"this row does nothing, because {names[0]} is at least 0 by default; to let it be "
        f"negative, write FREE {names[0][1:-1]} after END"
    )
    return file.warning(
        message, [file.row_offset(row) for row, _ in found[:SHOWN]], names, len(found)
    )
