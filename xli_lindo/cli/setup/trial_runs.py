"""Try a part of the set-up in a process of its own."""

import re
import subprocess

from xli_lindo.core.diagnostics import LindoError
from xli_lindo.system.programs import UNSEEN, find_lp_solve

PROBE_SECONDS = 60


def probe(
    command: list[str], text: str = "", environment: dict[str, str] | None = None
) -> subprocess.CompletedProcess[str]:
    """Run a short command. Its two outputs come back as one."""
    try:
        return subprocess.run(
            command,
            input=text,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
            env=environment,
            timeout=PROBE_SECONDS,
            check=False,
            **UNSEEN,
        )
    except subprocess.TimeoutExpired as error:
        raise LindoError(
            f"{command[0]} did not answer in {PROBE_SECONDS} seconds", code="broken-setup"
        ) from error
    except OSError as error:
        raise LindoError(
            f"cannot run {command[0]}: {error.strerror}", code="broken-setup"
        ) from error


def prove_solving(library: str, environment: dict[str, str] | None = None) -> None:
    """Solve a tiny model through the plug-in."""
    command = [find_lp_solve(), "-S1", "-rxli", library, "/dev/stdin"]
    output = probe(command, "MAX 3X ST 2X < 14 END", environment).stdout
    if not re.search(r"objective function: 21\b", output):
        said = " ".join(line for line in output.splitlines() if line and "Successfully" not in line)
        raise LindoError(
            f"lp_solve could not use the plug-in: {said or 'it printed nothing'}",
            code="broken-setup",
        )
