"""`chips promote`."""

from collections.abc import Sequence
from dataclasses import dataclass

from chips.cli.arguments import parse_options
from chips.report.terminal import printable
from chips.tracking.registry.versions import Reference
from chips.tracking.store.address import Address

HELP = """
Usage: chips promote model=NAME/VERSION [alias=champion] [allow_untested=true] [workspace=FOLDER]

The version's lock is checked first. To roll back, promote the older version.
"""


@dataclass
class Options:
    model: str
    alias: str = "champion"
    allow_untested: bool = False
    workspace: str = "."


def run(arguments: Sequence[str]) -> int:
    options = parse_options(Options, arguments)
    reference = Reference.parse(options.model)
    address = Address.of(options.workspace)
    address.require_store()

    from chips.tracking.registry.promotion import promote
    from chips.tracking.registry.registered import Registry
    from chips.tracking.store.client import open_store

    entry = promote(Registry(open_store(address)), reference, options.alias, options.allow_untested)
    before = {None: "new", entry["version"]: "unchanged"}.get(
        entry["previous"], f"was version {entry['previous']}"
    )
    print(printable(f"{reference.name}@{options.alias} is version {entry['version']} ({before})."))
    return 0
