"""The option texts of -rxliopt, -wxliopt and -wxlisolopt."""

from __future__ import annotations

from xli_lindo.core.diagnostics import LindoError, quoted

TYPE_CHECKING = False
if TYPE_CHECKING:
    from xli_lindo.analysis.request import Request
    from xli_lindo.reader import Options


def unknown(word: str, known: str) -> LindoError:
    return LindoError(
        f"unknown option {quoted(word)}; known here: {known}", "xli_LINDO", code="wrong-usage"
    )


def reader_options(text: str) -> Options:
    from xli_lindo.reader import Options

    options = Options()
    words = iter(text.split())
    for word in words:
        if word == "-strict":
            options.strict = True
        elif word in ("-casesensitive", "-ignorecase"):
            wanted = word == "-casesensitive"
            if options.case_sensitive not in (None, wanted):
                raise LindoError(
                    "give -casesensitive or -ignorecase, not both", "xli_LINDO", code="wrong-usage"
                )
            options.case_sensitive = wanted
        elif word == "-encoding":
            options.encoding = next(words, None)
            if options.encoding is None:
                raise LindoError(
                    "-encoding needs a name, as in -encoding cp1250",
                    "xli_LINDO",
                    code="wrong-usage",
                )
        else:
            raise unknown(word, "-strict, -casesensitive, -ignorecase, -encoding NAME")
    return options


def report_request(text: str) -> Request:
    from xli_lindo.analysis.request import Request

    flags, para = set(), None
    words = iter(text.split())
    for word in words:
        if word == "-para":
            para = next(words, ""), next(words, "")
            if not para[1]:
                raise LindoError(
                    "-para needs a row and a value, as in -para CAP 10",
                    "xli_LINDO",
                    code="wrong-usage",
                )
        elif word in ("-noranges", "-tableau"):
            flags.add(word)
        else:
            raise unknown(word, "-noranges, -tableau, -para ROW VALUE")
    return Request("-noranges" not in flags, "-tableau" in flags, para)


def single_flag(text: str, flag: str) -> bool:
    """Whether the one option that a job knows was given."""
    words = text.split()
    for word in words:
        if word != flag:
            raise unknown(word, flag)
    return bool(words)
