"""`chips models`."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from chips.atomic import json_text
from chips.cli.arguments import parse_options
from chips.cli.progress import StandardError
from chips.report.terminal import number, text_table
from chips.tracking.store.address import Address

HELP = """
Usage: chips models [name=NAME] [format=table|json] [workspace=FOLDER]

Each version's files are checked against its lock. Its state is locked, refused (changed, missing or too
new) or incomplete (its registration broke off). Scores are those of the version's default method.
"""


@dataclass
class Options:
    name: str | None = None
    format: Literal["table", "json"] = "table"
    workspace: str = "."


def run(arguments: Sequence[str]) -> int:
    options = parse_options(Options, arguments)
    address = Address.of(options.workspace)
    versions = []
    address.require_answer()
    if address.elsewhere or address.database.exists():
        from chips.tracking.registry.registered import Registry
        from chips.tracking.store.client import open_store

        versions = Registry(open_store(address)).listing(options.name)
    if options.format == "json":
        print(json_text(versions), end="")
    else:
        print(_tables(versions) if versions else f"No models in {address}. `chips train` registers one.")
    for version in versions:
        if version["problem"]:
            StandardError().warn(version["problem"])
    return 0


def _tables(versions: list[dict[str, Any]]) -> str:
    header = (
        "model",
        "aliases",
        "method",
        "CV macro-F1",
        "test accuracy",
        "test macro-F1",
        "look",
        "lock",
        "state",
    )
    rows = [
        (
            *(f"{each['name']}/{each['version']}", ", ".join(each["aliases"]) or "-", each["method"]),
            *(number(each[key]) for key in ("cv_macro_f1", "test_accuracy", "test_macro_f1")),
            *(each["test_look"] or "untested", each["lock"][:12], each["state"]),
        )
        for each in versions
    ]
    moves = sorted(
        (each["name"], move["number"], move["time"], move["alias"], move["previous"] or "-", move["version"])
        for each in versions
        for move in each["promotions"]
    )
    history = (
        "\n\n" + text_table(("promotions of", "no.", "time", "alias", "from", "to"), moves) if moves else ""
    )
    return text_table(header, rows) + history
