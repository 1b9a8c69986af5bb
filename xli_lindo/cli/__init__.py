"""The xli-lindo command."""

import argparse
import os
import sys

from xli_lindo import __version__
from xli_lindo.analysis.request import Request
from xli_lindo.core.diagnostics import LindoError
from xli_lindo.plugin import option_text as plugin_options
from xli_lindo.reader import Options
from xli_lindo.reader.text.decoding import decode_as
from xli_lindo.solvers.choice import NAMES
from xli_lindo.system.library import library_path
from xli_lindo.system.terminal import CLOSED_PIPE, expanded

from .check import check
from .console import WRONG_USE, prepare_streams, show, write_result
from .convert import FORMATS, convert
from .lp_solve_flags import Flags
from .setup.doctor import doctor
from .setup.install import install, uninstall
from .solve import Job, solve

INTERRUPTED, BROKEN_PIPE = 130, 141  # as a shell reports these signals

EXAMPLES = """\
examples:
  xli-lindo solve plan.ltx                 print LINDO's report
  xli-lindo solve plan.ltx --timeout 60    stop after a minute, with the best solution
  xli-lindo solve plan.ltx -- -noint       pass options on to lp_solve
  xli-lindo check --strict *.ltx           look for mistakes, without lp_solve
  xli-lindo convert plan.ltx plan.mps      write the model for another solver
  xli-lindo install                        let 'lp_solve -rxli xli_LINDO' find the plug-in
  xli-lindo doctor                         find out why something does not load

exit status:
  0 success, 1 a mistake in a file, 2 wrong usage or set-up, 3 no optimum
"""


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="xli-lindo",
        description="Solve, check and convert LINDO models, and set up the plug-in for lp_solve.",
        epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)

    solving = command("solve", "solve a model, and print LINDO's report")
    solving.epilog = "Arguments after -- go to lp_solve."
    solving.add_argument("file", metavar="FILE", help="a LINDO file, or - for standard input")
    add_flag(solving, "noranges", "leave the ranges out of the report")
    add_flag(solving, "tableau", "add the final tableau")
    solving.add_argument(
        "--para",
        "-para",
        nargs=2,
        metavar=("ROW", "VALUE"),
        help="add the parametrics for taking that row's right side to VALUE",
    )
    solving.add_argument(
        "--plot",
        metavar="FILE",
        help="draw the parametrics, or a model of two variables, as .png, .svg or .pdf",
    )
    solving.add_argument("--solver", choices=NAMES, help="by default lp_solve where it works")
    add_flag(solving, "json", "print the solution as JSON")
    solving.add_argument("--timeout", type=seconds, metavar="SECONDS", help="for all the work")
    checking = command("check", "print the errors and warnings of LINDO files")
    checking.add_argument("files", metavar="FILE", nargs="+", help="or - for standard input")
    add_flag(checking, "deny-warnings", "exit with 1 on a warning too")
    converting = command("convert", "convert between LINDO, MPS and lp_solve's LP format")
    for name, flag, stream in (("source", "from", "input"), ("target", "to", "output")):
        converting.add_argument(
            name, metavar=name.upper(), help=f"a file, or - for standard {stream}"
        )
        converting.add_argument(
            f"--{flag}", choices=FORMATS, dest=f"{name}_format", help="by default its extension"
        )
    for reading in (solving, checking, converting):
        add_flag(reading, "strict", "allow only what the specification allows")
        case = reading.add_mutually_exclusive_group()
        add_flag(case, "casesensitive", "keep x and X apart")
        add_flag(case, "ignorecase", "take x and X as one variable, without a warning")
        reading.add_argument("--encoding", "-encoding", metavar="NAME", help="such as cp1250")

    command("path", "print the path of the plug-in's library")
    for linking in (
        command("install", "put the library where lp_solve finds it by its bare name"),
        command("uninstall", "undo that"),
    ):
        linking.add_argument("--dir", metavar="FOLDER", help="the folder to put it in")
        linking.add_argument(
            "--force", action="store_true", help="even if the file there is somebody else's"
        )
    command("doctor", "test each part of the set-up, and say how to mend it")
    return parser


def add_flag(parser: argparse._ActionsContainer, name: str, summary: str) -> None:
    """With one dash too, as -rxliopt spells it."""
    parser.add_argument(f"--{name}", f"-{name}", action="store_true", help=summary)


def reader_options(given: argparse.Namespace) -> Options:
    case_sensitive = True if given.casesensitive else False if given.ignorecase else None
    if given.encoding is not None:
        decode_as(b"", given.encoding, "xli-lindo")  # an unknown one is no fault of the file
    return Options(given.strict, case_sensitive, given.encoding)


def seconds(text: str) -> float:
    if not float(text) >= 0:
        raise ValueError
    return float(text)


def run_solve(given: argparse.Namespace, flags: Flags) -> int:
    if flags.words and given.solver == "highs":
        raise LindoError(
            "the arguments after '--' are for lp_solve; leave them out with HiGHS",
            code="wrong-usage",
        )
    options = reader_options(given)
    request = Request(not given.noranges, given.tableau, given.para)
    if flags.reading is not None:
        options = plugin_options.reader_options(flags.reading)
    if flags.reporting is not None:
        request = plugin_options.report_request(flags.reporting)
    return solve(
        Job(
            given.file, options, request, flags, given.solver, given.timeout, given.json, given.plot
        )
    )


def run(arguments: list[str]) -> int:
    passed_on: list[str] = []
    if arguments[:1] == ["solve"] and "--" in arguments:
        split = arguments.index("--")
        arguments, passed_on = arguments[:split], arguments[split + 1 :]
    for at, word in enumerate(arguments[:-2]):
        if word in ("--para", "-para"):  # with a blank, argparse takes even -1e3 for a value
            arguments[at + 2] = " " + arguments[at + 2]
    given = make_parser().parse_args(arguments)
    match given.command:
        case "solve":
            return run_solve(given, Flags(passed_on))
        case "check":
            return check(expanded(given.files), reader_options(given), given.deny_warnings)
        case "convert":
            formats = given.source_format, given.target_format
            return convert(given.source, given.target, formats, reader_options(given))
        case "install":
            install(given.dir, given.force)
        case "uninstall":
            uninstall(given.dir, given.force)
        case "doctor":
            return doctor()
        case _:
            write_result(f"{library_path()}\n")
    return 0


def main() -> int:
    prepare_streams()
    try:
        status = run(sys.argv[1:])
        print(end="", flush=True)
    except KeyboardInterrupt:
        os._exit(INTERRUPTED)  # at once: a usual exit would wait for a solver's thread
    except LindoError as error:
        show(LindoError(error.message, error.filename or "xli-lindo", code=error.code))
        return WRONG_USE
    except OSError as error:
        # Or Python would try the unwritten output again as it exits, and print that failure.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        if error.errno in CLOSED_PIPE and not error.filename:
            return BROKEN_PIPE
        show(
            LindoError(
                error.strerror or str(error),
                str(error.filename or "xli-lindo"),
                code="system-error",
            )
        )
        return WRONG_USE
    return status
