"""From a model's name or folder to the checked model."""

from collections.abc import Mapping
from pathlib import Path

from chips.attribution.model import Model
from chips.attribution.storage import read_model
from chips.tracking.registry.versions import Reference, locked_digest
from chips.tracking.store import local
from chips.tracking.store.address import Address


def load(model: str | Path, workspace: str | Path = ".") -> Model:
    return load_version(model, workspace)[0]


def load_version(model: str | Path, workspace: str | Path = ".") -> tuple[Model, Mapping[str, str]]:
    """The model and its version's tags. A folder has none."""
    if (folder := Path(model).expanduser()).is_dir():
        return read_model(folder), {}
    reference = Reference.parse(str(model))
    address = Address.of(workspace)
    address.require_store()
    if not address.elsewhere:
        local.check_format(address)
        if found := local.find_version(address, reference.name, reference.alias, reference.number):
            run_id, tags = found
            lock = locked_digest(reference, tags)
            folder = address.artefacts / run_id / "artifacts" / "model"
            if folder.is_dir():
                return read_model(folder, lock), tags

    from chips.tracking.registry.registered import Registry
    from chips.tracking.store.client import open_store

    registry = Registry(open_store(address))
    version = registry.version(reference)
    lock = locked_digest(reference, version.tags)
    with registry.files(version) as folder:
        return read_model(folder, lock), version.tags
