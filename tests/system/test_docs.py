"""The examples in the docs work as they stand, and links lead somewhere."""

import re
import shlex
import shutil
import subprocess
import sys

import pytest

from tests.inputs import ROOT

DOCS = ROOT / "docs"


def blocks(page, language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", (DOCS / page).read_text("utf-8"))


def test_the_python_examples_run(tmp_path):
    shutil.copy(DOCS / "simulated_wind.csv", tmp_path)
    script = "\n".join(blocks("python.md", "python"))
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("block", blocks("tutorial.md", "console"), ids=lambda block: block[2:18])
def test_the_tutorials_commands_print_what_it_shows(block):
    command, *shown = block.splitlines()
    arguments = [sys.executable, "-m", *shlex.split(command)[1:]]
    done = subprocess.run(arguments, cwd=DOCS, capture_output=True, check=True, encoding="utf-8")
    printed = " ".join(done.stdout.split())
    assert shown
    assert [line for line in shown if " ".join(line.split()) not in printed] == []


@pytest.mark.parametrize("page", [*ROOT.glob("*.md"), *DOCS.glob("*.md")], ids=lambda p: p.name)
def test_links_lead_to_a_file_and_a_heading(page):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        linked = page.parent / name if name else page
        assert linked.exists(), name
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", linked.read_text("utf-8").lower())
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]
