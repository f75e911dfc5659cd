"""The record of every look at held-out texts.

Entry N is the experiment `chips/ledger/N`, with the look in its tags. Creating an experiment is atomic and
its name stays taken after deletion. So whoever creates entry N has seen all before it, on any kind of
store, and deleting things in the UI resets nothing.
"""

import json
from collections.abc import Iterable
from datetime import UTC, datetime

from mlflow.entities import ViewType

from chips.errors import require_format
from chips.tracking.ledger.looks import Entry, Permission, Request, decide, text_keys
from chips.tracking.store.client import Store, every_page
from chips.version import __version__

__all__ = ["FORMAT", "Entry", "Ledger", "Permission", "Request", "text_keys"]

FORMAT = 1

_PREFIX = "chips/ledger/"
# The first release refuses any other key here, and may share the store. What came later has tags of its own.
_FACTS = ("number", "look", "recipe", "selected", "lock", "run_id", "time")
_WORDS_IN_A_TAG = {"texts": 350, "readings": 175}


class Ledger:
    def __init__(self, store: Store) -> None:
        self._store = store

    def entries(self) -> list[Entry]:
        # Found by a tag and not by name, so that renaming one in the UI does not hide it.
        found = every_page(
            self._store.client.search_experiments,
            view_type=ViewType.ALL,
            filter_string="tags.chips_ledger LIKE '%'",
        )
        return sorted((_entry(each.name, each.tags) for each in found), key=lambda entry: entry.number)

    def foresee(self, request: Request) -> Permission:
        """What `record` would say now. Spends nothing."""
        return decide(self.entries(), request, None)

    def record(self, request: Request, selected: str, lock: str, run_id: str) -> Permission:
        """Claim a look before the test is opened. `selected` is a digest of the chosen settings."""
        number = 0
        while True:
            entries = self.entries()
            permission = decide(entries, request, (selected, lock))
            if permission.look is None or permission.repeats:
                return permission
            number = max([number, *(entry.number for entry in entries)]) + 1
            time = datetime.now(UTC).isoformat(timespec="seconds")
            entry = Entry(
                number,
                request.texts,
                permission.look,
                request.recipe,
                selected,
                lock,
                run_id,
                time,
                permission.reason,
                request.readings,
                __version__,
                permission.succeeds,
            )
            if self._store.create_experiment(f"{_PREFIX}{number:04}", _tags(entry)):
                self._store.make_durable()
                return permission


def _tags(entry: Entry) -> dict[str, str]:
    optional = {"reason": entry.reason, "release": entry.release, "succeeds": entry.succeeds}
    return {
        "chips_ledger": json.dumps({"format": FORMAT, **{name: getattr(entry, name) for name in _FACTS}}),
        **{name: str(value) for name, value in optional.items() if value},
        **_packed("texts", entry.texts),
        **_packed("readings", map(":".join, entry.readings)),
        "mlflow.note.content": f"CHiPS's record of look {entry.look} at a test set (run {entry.run_id}).",
    }


def _entry(name: str, tags: dict[str, str]) -> Entry:
    facts = json.loads(tags["chips_ledger"])
    require_format(f"The ledger entry {name}", facts.pop("format", None), FORMAT)
    pairs = (word.partition(":") for word in _unpacked("readings", tags))
    return Entry(
        texts=frozenset(_unpacked("texts", tags)),
        reason=tags.get("reason"),
        readings=frozenset((first, now) for first, _, now in pairs),
        release=tags.get("release"),
        succeeds=int(tags["succeeds"]) if "succeeds" in tags else None,
        **facts,
    )


def _packed(name: str, words: Iterable[str]) -> dict[str, str]:
    ordered = sorted(words)
    size = _WORDS_IN_A_TAG[name]
    return {f"{name}.{i}": " ".join(ordered[i : i + size]) for i in range(0, len(ordered), size)}


def _unpacked(name: str, tags: dict[str, str]) -> list[str]:
    return [word for tag, words in tags.items() if tag.startswith(f"{name}.") for word in words.split()]
