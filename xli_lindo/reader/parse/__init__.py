"""The grammar. It records what it sees and where it stops, and words no message."""

from ..options import Options
from ..text.source import Source
from . import grammar, statements
from .state import Parsed, Parser


def parse(source: Source, options: Options) -> Parsed:
    """Raises Stuck."""
    parser = Parser(source.code, options.strict)
    end = grammar.model(parser)
    if parser.doubts:
        from .exponents import settle_doubts

        first_pass, parser = parser, Parser(source.code, options.strict)
        parser.not_exponents = settle_doubts(first_pass, source.identity, parser.seen)
        end = grammar.model(parser)
    statements.statements(parser, end)
    return parser
