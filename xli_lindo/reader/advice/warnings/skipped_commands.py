"""Commands in a script that ask for something which skipping them does not give."""

from ....diagnostics import LindoWarning, quoted
from ...sightings import Seen
from ..evidence import Evidence


def tableau(file: Evidence) -> LindoWarning | None:
    message = "this command is skipped; 'xli-lindo solve --tableau' prints the tableau"
    return None if "--tableau" in file.options.flags else file.about(Seen.TABLEAU, lambda: message)


def parametrics(file: Evidence) -> LindoWarning | None:
    message = "this command is skipped; 'xli-lindo solve --para ROW VALUE' prints the parametrics"
    return None if "--para" in file.options.flags else file.about(Seen.PARAMETRICS, lambda: message)


def divert(file: Evidence) -> LindoWarning | None:
    def say(name: str) -> str:
        return (
            f"DIVERT is skipped, and {quoted(name) if name else 'its file'} is not written, "
            "because a model file never opens another file; redirect the report with '>'"
        )

    return file.about(Seen.DIVERT, say)


CHECKS = (tableau, parametrics, divert)
