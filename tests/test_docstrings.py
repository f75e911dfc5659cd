"""The examples in the package's docstrings run, and the public classes are documented in full."""

import doctest
import inspect
import re
import tarfile
from importlib import import_module
from pathlib import Path

import pytest

import chips
from chips import estimators

PACKAGE = Path(chips.__file__).parent
WITH_EXAMPLES = [
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__")
    for path in sorted(PACKAGE.rglob("*.py"))
    if re.search(r"^ *>>> ", path.read_text(encoding="utf-8"), re.M)
]


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_the_examples_give_what_they_show(module, tmp_path, monkeypatch):
    """They run in the stored workspace, which has `chips-tales@champion`, `texts/` and `disputed/`."""
    with tarfile.open(Path(__file__).parent / "stored" / "format-1.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    monkeypatch.chdir(tmp_path)
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    failed, attempted = doctest.testmod(import_module(module), optionflags=flags, verbose=False)
    assert attempted
    assert not failed


@pytest.mark.parametrize("name", estimators.__all__)
def test_an_estimator_documents_each_parameter_its_attributes_and_an_example(name):
    estimator = getattr(estimators, name)
    parameters, _, rest = inspect.getdoc(estimator).partition("\nAttributes\n")
    listed = re.findall(r"^(\w+(?:, \w+)*)(?: : |$)", parameters, re.M)
    assert set(estimator().get_params()) <= set(", ".join(listed).split(", "))
    assert "\nExamples\n" in rest
