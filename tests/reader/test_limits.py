"""Huge and hostile input ends in a model or an error, under caps on memory and processor time.

The cap on time is loose: it catches runaway work, and the benchmark measures speed.
"""

import random

import pytest
from support import WINDOWS, needs, read, saved

from xli_lindo import LindoError, loads

SIZE = 10_000_000
HEAD = b"MAX X ST "


def capped(memory=1 << 30):
    if WINDOWS:  # it has no such caps, so only the timeout guards the test
        return None
    import resource

    def prepare():
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
        resource.setrlimit(resource.RLIMIT_CPU, (60, 60))

    return prepare


@pytest.mark.parametrize(
    "filler", [b"+", b"+- ", b" ", b"\n", b"!\n", b"9", b"X", b".", b"(", b"<", b"2E1 ", b"\xe9"]
)
def test_ten_megabytes_of_one_thing(filler):
    done = read(saved(HEAD + b"X + " + filler * (SIZE // len(filler))), preexec_fn=capped())
    assert "model.ltx:" in done.stderr and ": error: " in done.stderr
    assert "memory" not in done.stderr and len(done.stderr) < 2000


@pytest.mark.parametrize("start", [b"", HEAD])
def test_ten_megabytes_of_random_bytes(start):
    done = read(saved(start + random.Random(1).randbytes(SIZE)), preexec_fn=capped())
    assert "binary file" in done.stderr


def test_file_past_the_limit_is_refused_unread():
    with open("model.ltx", "wb") as file:
        file.truncate((1 << 30) + 1)
    assert "limit of 1 GiB" in read("model.ltx", preexec_fn=capped(1 << 28)).stderr


@needs("cap on memory")
def test_lack_of_memory_is_an_error_like_any_other():
    with open("model.ltx", "wb") as file:
        file.write(HEAD)
        file.truncate(1 << 29)
    assert "not enough memory" in read("model.ltx", preexec_fn=capped(1 << 28)).stderr


@pytest.mark.filterwarnings("ignore::xli_lindo.LindoWarning")
@pytest.mark.parametrize(
    "template",
    [
        "MAX {name} ST X<1 END",
        "MAX X ST\n{name}) X<1\nEND",
        "MAX X ST X<1 END GIN {name}",
        "MAX X ST\n{number} X + Y<1\nEND",
        "MAX X ST\nX<{number}\nEND",
        "MAX X ST X<1 END SUB X {number}",
    ],
)
def test_longest_name_and_number(template):
    assert loads(template.format(name="N" * 1000, number="1.".ljust(1000, "0"))).constraints
    with pytest.raises(LindoError, match="limit of 1,000"):
        loads(template.format(name="N" * 1001, number="1.".ljust(1001, "0")))
