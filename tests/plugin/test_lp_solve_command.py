"""The stock lp_solve command, with the plug-in under its bare name."""

import os
import shutil
import signal
import socket
import subprocess
import time
from contextlib import suppress
from pathlib import Path

import pytest
from support import (
    BY_BARE_NAME,
    LIBRARY,
    LP_SOLVE,
    SMALL,
    WINDOWS,
    needs,
    optimum,
    read,
    run,
    saved,
)

WORKED_EXAMPLES = {
    145: "MAX 10 STD + 15 DLX SUBJECT TO STD < 10 DLX < 12 STD + 2 DLX < 16 END",
    29: "MIN 5X + Y ST X+Y>5 X-Y>7 END FREE Y",
    66: "MAX 11X + 10Y ST 2X + Y < 12 X - 3Y > 1 END GIN X GIN Y",
    112: "MAX -100X + 20A + 12B ST A - 10X < 0 A + B < 11 B < 7 END INT X",
    2000: "MAX 20X + 30Y ST X + 2Y < 120 END SLB X 20 SUB X 50 SLB Y 40 SUB Y 70",
    2050: "TITLE A title\nMAX 20X + 30Y ST X < 50 Y < 60 X + 2Y < 120 END",
}
NO_END = SMALL.removesuffix("END\n")


@pytest.mark.parametrize(("best", "text"), WORKED_EXAMPLES.items())
def test_worked_example_of_the_specification(best, text):
    done = read(saved(text, "input.lpt"), "-rxliopt", "-strict", "-wxli", "xli_LINDO", "output.lpt")
    assert (optimum(done), done.stderr) == (best, "")
    assert optimum(read("output.lpt")) == best


def test_refused_file():
    done = read(saved("MAX X\nST\nX > Y%s%n\nEND", "%s%n.ltx"))
    assert done.returncode > 0 and "objective" not in done.stdout
    assert done.stderr.startswith("%s%n.ltx:3:5: error: ") and "| X > Y%s%n\n" in done.stderr


def test_warnings_follow_the_verbosity():
    assert "warning: END is missing" in read(saved(NO_END)).stderr
    assert read(saved(NO_END), "-v2").stderr == ""
    assert "error" in read(saved(""), "-v1").stderr


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["missing.ltx"], "missing.ltx: error: no such file"),
        (["."], "is a folder"),
        ([""], "no file was named"),
        pytest.param(["/dev/zero"], "binary file", marks=needs("/dev/zero")),
        (["model.ltx", "-rxlidata", "model.ltx"], "no separate data file"),
        (["model.ltx", "-rxliopt", "-x"], "-strict, -casesensitive, -ignorecase, -encoding NAME"),
        (["model.ltx", "-rxliopt", "-encoding"], "needs a name"),
        (["model.ltx", "-rxliopt", "-encoding klingon"], "unknown encoding 'klingon'"),
        (["model.ltx", "-rxliopt", "-encoding zlib"], "unknown encoding"),
        (["model.ltx", "-rxliopt", "-casesensitive -ignorecase"], "not both"),
    ],
)
def test_wrong_arguments(arguments, says):
    saved(SMALL)
    done = read(*arguments)
    assert says in done.stderr and "Unable to read model" in done.stderr


@pytest.mark.parametrize(
    "name",
    [
        "no extension",
        "año 1.ltx",
        pytest.param("latin\udce9.ltx", marks=needs("names that are no text")),
    ],
)
def test_any_file_name_in_any_locale(name):
    done = read(saved(SMALL, name), "-wxli", "xli_LINDO", f"{name}.out", env={"LC_ALL": "C"})
    assert optimum(done) == 11 and Path(f"{name}.out").read_text() == SMALL


def test_standard_input_as_pipe_and_file():
    assert optimum(read("/dev/stdin", input=SMALL)) == 11
    with open(saved(SMALL)) as file:
        assert optimum(read("/dev/stdin", stdin=file)) == 11


@needs("socket as a standard stream")
def test_standard_input_as_socket():
    ours, theirs = socket.socketpair()
    with ours, theirs:
        ours.sendall(SMALL.encode())
        ours.shutdown(socket.SHUT_WR)
        assert optimum(read("/dev/stdin", stdin=theirs)) == 11


@needs("link without a privilege")
def test_through_a_relative_link_with_an_empty_environment():
    os.symlink(LIBRARY, "libxli_LINDO.so")
    assert optimum(run("env", "-i", LP_SOLVE, "-rxli", "./xli_LINDO", saved(SMALL))) == 11


def test_environment_and_working_folder_have_no_say():
    for module in ("re", "encodings", "sitecustomize", "_cffi_backend", "xli_lindo", "os", "json"):
        saved("open('ran', 'w')", f"{module}.py")
    saved("home = /nowhere", "pyvenv.cfg")
    here = os.getcwd()
    wrong = dict.fromkeys(["PYTHONHOME", "PYTHONPATH", "PATH", "VIRTUAL_ENV", "HOME"], here)
    wrong |= BY_BARE_NAME if WINDOWS else {}
    wrong |= {"PYTHONMALLOC": "x", "PYTHONIOENCODING": "x", "PYTHONEXECUTABLE": f"{here}/python"}
    done = read(
        saved(SMALL), "-wxli", "xli_LINDO", "out", "-wxlisol", "xli_LINDO", "sol", env=wrong
    )
    assert (optimum(done), done.stderr) == (11, "")
    assert not Path("ran").exists() and Path("sol").exists()


def test_library_copied_out_of_its_package_says_what_to_do():
    done = run(LP_SOLVE, "-rxli", shutil.copy(LIBRARY, os.getcwd()), saved(SMALL))
    assert done.stderr.count("cannot start Python") == 1 and "xli-lindo install" in done.stderr
    assert done.returncode > 0


def opened_once_read(pipe, host):
    """A plain open would wait for ever if the host ended before it opened the other end."""
    while host.poll() is None:
        with suppress(OSError):
            return open(os.open(pipe, os.O_WRONLY | os.O_NONBLOCK), "w")
        time.sleep(0.01)
    pytest.fail(host.stderr.read().decode())


@needs("mkfifo")
def test_ctrl_c_stops_a_long_read():
    os.mkfifo("pipe")
    command = [LP_SOLVE, "-rxli", LIBRARY, "pipe"]
    with subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as host:
        with opened_once_read("pipe", host):
            host.send_signal(signal.SIGINT)
            assert host.wait(60) == -signal.SIGINT
        assert host.stderr.read() == b""
