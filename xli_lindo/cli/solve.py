"""xli-lindo solve"""

import codecs
import subprocess
import sys

from ..diagnostics import LindoError
from ..reader import Options
from .console import MISTAKE, NO_OPTIMUM, SUCCESS, input_path
from .lp_solve import find_lp_solve, prove_solving, workspace

ERRORS_AND_WARNINGS = "-v3"
LOAD_NOTICE = b"set_XLI: Successfully loaded"


def option_text(options: Options) -> str:
    words = ["-strict"] if options.strict else []
    if options.case_sensitive is not None:
        words.append("-casesensitive" if options.case_sensitive else "-ignorecase")
    if options.encoding:
        words += ["-encoding", codecs.lookup(options.encoding).name]  # a spelling without blanks
    return " ".join(words)


def solve(file: str, options: Options, with_ranges: bool, passed_on: list[str]) -> int:
    with workspace() as (folder, library):
        report_path = folder / "report"
        command = [find_lp_solve(), "-S0", ERRORS_AND_WARNINGS]
        command += ["-rxli", library, input_path(file), "-rxliopt", option_text(options)]
        command += ["-wxlisol", library, str(report_path)]
        command += ["-wxlisolopt", "" if with_ranges else "-noranges", *passed_on]
        # Descriptors stay open for a file such as /dev/fd/63, which a shell's <(...) gives.
        run = subprocess.run(command, stdout=subprocess.PIPE, close_fds=False, check=False)
        printed = run.stdout.splitlines(keepends=True)
        remarks = b"".join(line for line in printed if not line.startswith(LOAD_NOTICE))

        if b"List of options:" in remarks:
            raise LindoError(
                "lp_solve refused the arguments after '--'; 'lp_solve -h' lists its own"
            )
        sys.stderr.buffer.write(remarks)
        sys.stderr.flush()
        if run.returncode < 0:
            raise LindoError(f"lp_solve was ended by signal {-run.returncode}")
        if not report_path.exists():
            return failure_status(library, run.returncode)
        report = report_path.read_bytes()
    sys.stdout.buffer.write(report)
    return SUCCESS if b"OPTIMUM FOUND" in report.partition(b"\n")[0] else NO_OPTIMUM


def failure_status(library: str, exit_status: int) -> int:
    """lp_solve fails alike for a bad file and for a plug-in that does not load; tell them apart."""
    try:
        prove_solving(library)
    except LindoError as error:
        raise LindoError("the plug-in does not load; run 'xli-lindo doctor'") from error
    if exit_status == 0:
        raise LindoError("lp_solve wrote no report; check the arguments after '--'")
    return MISTAKE
