"""The manual's transcripts and Python examples are what the product does."""

import os
import re
import subprocess
import sys

import pytest
from support import BY_BARE_NAME, ROOT, python

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(language):
    pattern = re.compile(rf"^```{language}\n(.*?)^```$", re.MULTILINE | re.DOTALL)
    return [
        pytest.param(b, id=page.name) for page in PAGES for b in pattern.findall(page.read_text())
    ]


def without_step_counts(text):
    return re.sub(r"(STEP|ITERATIONS=) +\d+", "", text)


@pytest.mark.parametrize("block", blocks("console"))
def test_transcript(block):
    command, _, shown = block.removeprefix("$ ").partition("\n")
    path = os.pathsep.join([os.path.dirname(sys.executable), (os.environ | BY_BARE_NAME)["PATH"]])
    env = BY_BARE_NAME | {"PATH": path}
    printed = subprocess.run(
        command,
        shell=True,
        cwd=ROOT,
        env=os.environ | env,
        text=True,
        timeout=120,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ).stdout
    assert without_step_counts(printed) == without_step_counts(shown)


@pytest.mark.parametrize("block", blocks("python"))
def test_python_example(block, with_driver):
    done = python(block, cwd=ROOT, env=with_driver)
    assert done.returncode == 0 and done.stdout, done.stderr


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\(([^)#]+)", page.read_text()):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
