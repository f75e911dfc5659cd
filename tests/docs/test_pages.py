"""What `make docs` does not check: the README, the reference, the citation and the benchmarks."""

import re
import runpy
from importlib import import_module
from inspect import signature
from pathlib import Path

import pytest
import yaml

import chips
from benchmarks.parts import PARTS

ROOT = Path(__file__).parents[2]


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("link", sorted(set(re.findall(r"\]\(([^)]+)\)", read("README.md")))))
def test_a_link_of_the_readme_leads_to_its_file_and_heading(link):
    file, _, anchor = link.partition("#")
    assert (ROOT / file).is_file()
    if anchor:
        headings = re.findall(r"^#+ (.*)", read(file), re.M)
        assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


def test_the_reference_is_what_the_docstrings_give_and_has_every_public_name():
    page = runpy.run_path(str(ROOT / "docs" / "make_api.py"))["page"]()
    assert page == read("docs/api.md"), "run `make docs`"
    for name in set(chips.__all__) - {"__version__"}:
        assert f"### `chips.{name}`" in page


def test_the_citation_names_this_version():
    assert yaml.safe_load(read("CITATION.cff"))["version"] == chips.__version__


@pytest.mark.parametrize("name", PARTS)
def test_a_benchmark_takes_what_its_part_gives_and_is_documented(name):
    part = PARTS[name]
    signature(getattr(import_module(f"benchmarks.{part.module}"), part.function)).bind(*part.takes)
    assert f"`{name}`" in read("docs/performance.md")
