"""The models that can be asked directly. MLflow takes seconds to import, so only if there is a store."""

from pathlib import Path

from chips.tracking.store.address import Address


def promoted_models(workspace: Path) -> list[tuple[str, str]]:
    """(NAME/VERSION, its label). By number, so that a case's command repeats it after the alias has moved."""
    address = Address.of(workspace)
    address.require_answer()
    if not address.elsewhere and not address.database.exists():
        return []

    from chips.tracking.registry.registered import Registry
    from chips.tracking.store.client import open_store

    return [
        (
            f"{each['name']}/{each['version']}",
            f"{each['name']}, version {each['version']} ({', '.join(each['aliases'])})",
        )
        for each in Registry(open_store(address)).listing()
        if each["aliases"]
    ]
