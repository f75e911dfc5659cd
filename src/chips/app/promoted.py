"""The models that can be asked directly. MLflow takes seconds to import, so only if there is a store."""

from pathlib import Path

from chips.tracking.address import Address


def promoted_models(workspace: Path) -> list[tuple[str, str]]:
    """(NAME@ALIAS, its label)."""
    address = Address.of(workspace)
    address.require_answer()
    if not address.elsewhere and not address.database.exists():
        return []

    from chips.tracking.registry import Registry
    from chips.tracking.store import open_store

    return [
        (f"{each['name']}@{alias}", f"{each['name']}, version {each['version']} ({alias})")
        for each in Registry(open_store(address)).listing()
        for alias in each["aliases"]
    ]
