"""A failed write loses nothing and says so."""

import os
import signal
import stat
import subprocess
from pathlib import Path

import pytest
from support import SMALL, needs, python, read, saved

MODEL, REPORT = "-wxli", "-wxlisol"
both_kinds = pytest.mark.parametrize("kind", [MODEL, REPORT])


def write(target, kind=MODEL, *arguments, **options):
    return read(saved(SMALL), "-v1", kind, "xli_LINDO", target, *arguments, **options)


def limited_to_ten_bytes(on_excess):
    import resource

    def prepare():
        signal.signal(signal.SIGXFSZ, on_excess)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10))

    return {"preexec_fn": prepare, "restore_signals": False}


@both_kinds
def test_missing_folder(kind):
    done = write("nowhere/out", kind)
    assert done.stderr == "nowhere/out: error: cannot write the file: No such file or directory\n"


@needs("/dev/full")
@both_kinds
def test_full_device(kind):
    assert "No space left on device" in write("/dev/full", kind).stderr


def test_folder_as_target():
    assert "Is a directory" in write(".").stderr


@needs("limit on the size of a file")
@both_kinds
def test_write_that_fails_halfway_keeps_the_old_file(kind):
    saved("old", "out")
    done = write("out", kind, **limited_to_ten_bytes(signal.SIG_IGN))
    assert "out: error: cannot write the file: File too large" in done.stderr
    assert Path("out").read_text() == "old"
    assert sorted(os.listdir()) == ["model.ltx", "out"]


@needs("limit on the size of a file")
@both_kinds
def test_kill_in_mid_write_keeps_the_old_file(kind):
    write("out", kind)  # so that no compiled Python file is left to be written
    saved("old", "out")
    done = write("out", kind, **limited_to_ten_bytes(signal.SIG_DFL))
    assert done.returncode == -signal.SIGXFSZ
    assert [path.stat().st_size for path in Path().glob(".xli_lindo-*")] == [10]
    assert Path("out").read_text() == "old"


@needs("modes, and links need a privilege")
def test_mode_is_kept_and_link_is_followed():
    os.chmod(saved("old", "real"), 0o640)
    os.symlink("real", "link")
    write("link")
    assert Path("link").is_symlink() and Path("real").read_text() == SMALL
    assert stat.S_IMODE(os.stat("real").st_mode) == 0o640


@needs("umask")
def test_new_file_follows_the_umask():
    write("new", umask=0o027)
    assert stat.S_IMODE(os.stat("new").st_mode) == 0o640


def test_read_only_file_is_not_replaced():
    os.chmod(saved("old", "out"), 0o444)
    os.chmod(".", 0o777)
    done = python(
        "import os\n"
        "from xli_lindo import LindoError, Model, dump\n"
        "dump(Model(), 'imports-the-writer')\n"
        "if os.name == 'posix' and os.geteuid() == 0: os.chroot('.'); os.setuid(65534)\n"
        "dump(Model(), 'other')\n"
        "try: dump(Model(), 'out')\n"
        "except LindoError as error: print(error)"
    )
    assert "Permission denied" in done.stdout and Path("out").read_text() == "old"


@pytest.mark.parametrize(
    "target", ["", "/dev/stdout", pytest.param("/dev/fd/1", marks=needs("/dev/fd")), "printed"]
)
def test_standard_output_stays_in_order_when_it_is_a_file(target):
    with open("printed", "w") as printed:
        write(target, MODEL, "-v3", stdout=printed)
    before, model, after = Path("printed").read_text().partition(SMALL)
    assert before.count("Successfully loaded") == 2 and model and "objective function: 11" in after


@needs("mkfifo")
def test_named_pipe():
    os.mkfifo("pipe")
    with subprocess.Popen(["timeout", "60", "cat", "pipe"], stdout=subprocess.PIPE) as reader:
        write("pipe")
        assert reader.stdout.read().decode() == SMALL
    assert Path("pipe").is_fifo()


def test_model_may_replace_its_own_source():
    read(saved("max 3X+2Y st X+Y<4 X<3 end"), MODEL, "xli_LINDO", "model.ltx")
    assert Path("model.ltx").read_text() == SMALL
