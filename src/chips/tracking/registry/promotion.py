"""Moving an alias, and keeping a true record of it."""

import json
import re
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from datetime import UTC, datetime
from typing import Any

from mlflow.exceptions import MlflowException

from chips.digest import digest
from chips.errors import ChipsError
from chips.tracking.registry.registered import PROMOTION_TAG, Registry, read_promotion
from chips.tracking.registry.versions import FORMAT, UNTESTED, Reference
from chips.tracking.store.local import setup_lock

# A promotion is four small requests. A turn held for longer belongs to a process that died.
_ABANDONED_SECONDS = 30


def promote(registry: Registry, reference: Reference, alias: str, allow_untested: bool) -> dict[str, Any]:
    """Returns the history's new entry. If the alias was there already, `previous` equals `version`."""
    if not re.fullmatch(r"[\w-]{1,255}", alias, re.ASCII) or re.fullmatch(r"(?i)latest|v\d+", alias):
        raise ChipsError(
            f"alias={alias} is not allowed. Use letters, digits, - and _, but not `latest` or `v1`."
        )
    version = registry.version(reference)
    registry.verify(version)
    if version.tags.get("test_look", UNTESTED) == UNTESTED and not allow_untested:
        raise ChipsError(
            f"{reference} was never scored on held-out works. Promote a tested version (see `chips models`), "
            "or add allow_untested=true."
        )
    client = registry.client
    name = version.name
    number = int(version.version)
    with _turn(registry, name):
        model = client.get_registered_model(name)
        keys = sorted(key for key in model.tags if key.startswith(PROMOTION_TAG))
        if keys and not (last := read_promotion(name, model.tags[keys[-1]]))["done"]:  # its process died
            if str(model.aliases.get(last["alias"])) == str(last["version"]):
                client.set_registered_model_tag(name, keys[-1], json.dumps({**last, "done": True}))
            else:
                client.delete_registered_model_tag(name, keys.pop())
        previous = int(model.aliases[alias]) if alias in model.aliases else None
        now = datetime.now(UTC).isoformat(timespec="seconds")
        entry = {"format": FORMAT, "alias": alias, "version": number, "previous": previous, "time": now}
        if previous != number:
            entry["number"] = int(keys[-1].removeprefix(PROMOTION_TAG)) + 1 if keys else 1
            key = f"{PROMOTION_TAG}{entry['number']:06}"
            client.set_registered_model_tag(name, key, json.dumps({**entry, "done": False}))
            client.set_registered_model_alias(name, alias, str(number))
            client.set_registered_model_tag(name, key, json.dumps({**entry, "done": True}))
    registry.store.make_durable()
    return entry


def _turn(registry: Registry, name: str) -> AbstractContextManager:
    address = registry.store.address
    return (
        _lease(registry, f"chips_promoting_{digest(name)[:12]}") if address.elsewhere else setup_lock(address)
    )


@contextmanager
def _lease(registry: Registry, token: str) -> Iterator[None]:
    """Machines that share only a store take turns by creating an empty registered model."""
    holder = None
    since = time.monotonic()
    while not registry.create_model(token):
        with suppress(MlflowException):  # the holder may finish at any moment
            created = registry.client.get_registered_model(token).creation_timestamp
            if created != holder:
                holder = created
                since = time.monotonic()
            elif time.monotonic() - since > _ABANDONED_SECONDS:
                registry.client.delete_registered_model(token)
        time.sleep(0.1)
    try:
        yield
    finally:
        registry.client.delete_registered_model(token)
