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
    parts = without_step_counts(shown).split("...\n")  # such a line stands for any lines
    assert re.fullmatch("(?:.*\n)+".join(map(re.escape, parts)), without_step_counts(printed))


@pytest.mark.parametrize("block", blocks("python"))
def test_python_example(block, with_driver):
    done = python(block, cwd=ROOT, env=with_driver)
    assert done.returncode == 0 and done.stdout, done.stderr


def anchors_of(page):
    headings = re.findall("(?m)^#+ (.*)", page.read_text())
    return [re.sub(r"[^\w -]", "", heading).replace(" ", "-").lower() for heading in headings]


def test_links_lead_somewhere():
    for page in PAGES:
        for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / name if name else page
            assert target.exists(), f"{page.name}: {name}"
            assert not anchor or anchor in anchors_of(target), f"{page.name}: {name}#{anchor}"
