"""A program written against a release keeps working. `make.py` wrote the lists."""

import json
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

from tests.released.make import arguments

RELEASED = [
    pytest.param(module, names, id=f"{path.stem}:{module}")
    for path in sorted(Path(__file__).parent.glob("*.json"))
    for module, names in json.loads(path.read_bytes()).items()
]


def takes_every_call(old, new):
    """Whether each call that fitted the `old` arguments fits the `new` ones, with the same meaning."""
    old, new = old.split(), new.split()
    by_place = [[word.rstrip("=") for word in words if word[0] != "*"] for words in (old, new)]
    optional = {word.strip("*=") for word in new if word.endswith("=") or word.startswith(("**", "..."))}
    required = {word.strip("*=") for word in new} - optional
    return (
        by_place[1][: len(by_place[0])] == by_place[0]
        and {word.strip("*=") for word in old} <= required | optional
        and required <= {word.strip("*") for word in old if not word.endswith("=")}
    )


@pytest.mark.parametrize(("module", "names"), RELEASED)
def test_a_released_name_imports_from_its_old_path_and_takes_its_old_arguments(module, names):
    found = import_module(module)
    for name, old in names.items():
        value = reduce(getattr, name.split("."), found)
        assert not old or takes_every_call(old, arguments(value)), f"{name}({old}) is now {arguments(value)}"


@pytest.mark.parametrize(
    ("new", "fits"),
    [
        ("a b= *c=", True),
        ("a= b= c= d=", True),
        ("a b= *c= *d", False),
        ("a b *c=", False),
        ("b= a= *c=", False),
        ("a *b= *c=", False),
        ("a b=", False),
    ],
)
def test_the_comparison_notices_each_kind_of_break(new, fits):
    assert takes_every_call("a b= *c=", new) is fits
