"""Why the grammar stopped, and how to mend the file. Nothing here runs for a correct one."""

from itertools import islice

from xli_lindo.core.diagnostics import LindoError
from xli_lindo.reader.options import Options
from xli_lindo.reader.parse.state import Stuck
from xli_lindo.reader.text.source import Source

from .cause_finders import find_cause
from .characters import CHARACTER_ADVICE
from .other_formats import CPLEX, recognise
from .recovery import independent_causes

NOT_EQUAL = "\u2260"


def syntax_errors(stuck: Stuck, source: Source, options: Options) -> list[LindoError]:
    """Leaves the parser at the end of what it could read."""
    if other := recognise(source):
        place, message = find_cause(stuck)
        # A LINDO file with a stray colon looks just like CPLEX's, so keep that cause too.
        message = f"this looks like {other}" + (f". As LINDO: {message}" if other == CPLEX else "")
        raise source.error(place, message) from None
    causes = islice(independent_causes(stuck), options.most_errors)
    return [not_equal(source.error(*cause)) for cause in causes]


def not_equal(error: LindoError) -> LindoError:
    """The code lacks the comments, so a row that ends in one is mended here."""
    rest = error.source_line[(error.column or 1) - 1 :].lstrip()
    if not rest.startswith("!=") or not error.message.startswith("expected a relation"):
        return error
    message = f"'!=' starts a comment, and {CHARACTER_ADVICE[NOT_EQUAL]}"
    column = len(error.source_line) - len(rest) + 1
    return LindoError(message, error.filename, error.line, column, error.source_line)
