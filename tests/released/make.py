"""Lists a release's public names and their arguments: `python -m tests.released.make COMMIT`."""

import inspect
import json
import pkgutil
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

HERE = Path(__file__).parent


def arguments(function):
    """Each parameter as `name`, `name=` if it has a default, after `*` if it goes by keyword only."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except ValueError:  # an exception that takes what its built-in parent takes
        return ""
    stars = {inspect.Parameter.KEYWORD_ONLY: "*", inspect.Parameter.VAR_POSITIONAL: "..."}
    stars[inspect.Parameter.VAR_KEYWORD] = "**"
    return " ".join(
        stars.get(each.kind, "") + each.name + ("" if each.default is each.empty else "=")
        for each in parameters
    )


def public_names(module):
    for name, value in vars(module).items():
        own = getattr(value, "__module__", None) == module.__name__
        constant = name.isupper() and re.search(rf"^(?:\w+, )*{name}\b", inspect.getsource(module), re.M)
        if name.startswith("_") or not (own or constant or name in getattr(module, "__all__", ())):
            continue
        yield name, arguments(value) if callable(value) and own else ""
        for member in vars(value) if own and inspect.isclass(value) else ():
            if not member.startswith(("_", "set_")) or member == "set_threshold":
                found = getattr(value, member)
                yield f"{name}.{member}", arguments(found) if callable(found) else ""


def listing():
    modules = ["chips"]
    modules += [each.name for each in pkgutil.walk_packages(import_module("chips").__path__, "chips.")]
    return {module: dict(public_names(import_module(module))) for module in modules}


if __name__ == "__main__":
    commit = sys.argv[1]
    with TemporaryDirectory() as scratch:
        archive = subprocess.run(["git", "archive", commit, "src"], check=True, capture_output=True).stdout
        subprocess.run(["tar", "-x", "-C", scratch], input=archive, check=True)
        sys.path.insert(0, f"{scratch}/src")
        (HERE / f"{commit}.json").write_text(json.dumps(listing(), indent=1) + "\n", encoding="utf-8")
