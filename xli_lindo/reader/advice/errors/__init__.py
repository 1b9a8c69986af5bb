"""Why the grammar stopped, and how to mend the file. Nothing here runs for a correct one."""

from ....diagnostics import LindoError
from ...options import Options
from ...parse.state import Stuck
from ...text.source import Source
from .causes import find_cause
from .other_formats import CPLEX, recognise
from .strict import extension_errors, typography_errors


def syntax_error(stuck: Stuck, source: Source, options: Options) -> LindoError:
    if options.strict:
        for error in (*typography_errors(source), *extension_errors(stuck.parser, source)):
            return error
    place, message = find_cause(stuck)
    if other := recognise(source):
        # A LINDO file with a stray colon looks just like CPLEX's, so keep that cause too.
        message = f"this looks like {other}" + (f". As LINDO: {message}" if other == CPLEX else "")
    return source.error(place, message)
