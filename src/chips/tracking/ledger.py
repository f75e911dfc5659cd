"""The record of every look at held-out texts.

Entry N is the experiment `chips/ledger/N`, with the look in its tags. Creating an experiment is atomic and
its name stays taken after deletion. So whoever creates entry N has seen all before it, on any kind of
store, and deleting things in the UI resets nothing.
"""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime

from mlflow.entities import ViewType

from chips.errors import require_format
from chips.tracking.store import Store, every_page

FORMAT = 1

_PREFIX = "chips/ledger/"
_KEYS_IN_A_TAG = 350
# Dropping or adding a few texts does not make a new test set.
_SAME_SET = 0.8


@dataclass(frozen=True)
class Request:
    """`recipe` is a digest of all that decides a run's figures: texts, split, methods and settings."""

    texts: frozenset[str]
    recipe: str
    reason: str | None = None


@dataclass(frozen=True)
class Permission:
    """`look` is None when the test stays closed. `notes` are for the user."""

    look: int | None
    repeats: bool = False
    reason: str | None = None
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Entry:
    number: int
    texts: frozenset[str]
    look: int
    recipe: str
    selected: str
    lock: str
    run_id: str
    time: str
    reason: str | None


def text_keys(texts: Iterable[str]) -> frozenset[str]:
    """By content: neither a name nor the layout of a text changes its key."""
    bare = ("".join(text.split()).replace("ş", "ș").replace("ţ", "ț") for text in map(str.lower, texts))
    return frozenset(hashlib.sha256(text.encode()).hexdigest()[:12] for text in bare)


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
        return _decide(self.entries(), request, None)

    def record(self, request: Request, selected: str, lock: str, run_id: str) -> Permission:
        """Claim a look before the test is opened. `selected` is a digest of the chosen settings."""
        number = 0
        while True:
            entries = self.entries()
            permission = _decide(entries, request, (selected, lock))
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
            )
            if self._store.create_experiment(f"{_PREFIX}{number:04}", _tags(entry)):
                self._store.make_durable()
                return permission


def _decide(entries: list[Entry], request: Request, outcome: tuple[str, str] | None) -> Permission:
    earlier = [entry for entry in entries if _same_set(entry.texts, request.texts)]
    for entry in earlier:
        if entry.recipe == request.recipe and (outcome is None or outcome[0] == entry.selected):
            notes = [f"This reproduces look {entry.look} (run {entry.run_id}), so it spends no look."]
            if outcome and outcome[1] != entry.lock:
                notes.append(
                    "The settings are that look's but the lock is not: the libraries or processor differ."
                )
            return Permission(entry.look, True, entry.reason, tuple(notes))
    if not earlier:
        seen = len(request.texts & frozenset().union(*(entry.texts for entry in entries)))
        note = f"{seen} of the {len(request.texts)} held-out texts were also in an earlier look's test set."
        return Permission(1, notes=(note,) if seen else ())
    last = max(earlier, key=lambda entry: entry.look)
    known = (
        f"These held-out texts were already seen with other settings (look {last.look}, run {last.run_id})."
    )
    if request.reason:
        return Permission(last.look + 1, False, request.reason, (f"{known} This is look {last.look + 1}.",))
    way_on = f'The test stays closed; test.reason="why" opens it again as look {last.look + 1}.'
    return Permission(None, notes=(f"{known} {way_on}",))


def _same_set(earlier: frozenset[str], now: frozenset[str]) -> bool:
    shared = len(earlier & now)
    return shared >= _SAME_SET * len(now) or (shared == len(earlier) and 2 * shared >= len(now))


def _tags(entry: Entry) -> dict[str, str]:
    keys = sorted(entry.texts)
    facts = {name: value for name, value in vars(entry).items() if name not in ("texts", "reason")}
    return {
        "chips_ledger": json.dumps({"format": FORMAT, **facts}),
        **({"reason": entry.reason} if entry.reason else {}),
        **{f"texts.{i}": " ".join(keys[i : i + _KEYS_IN_A_TAG]) for i in range(0, len(keys), _KEYS_IN_A_TAG)},
        "mlflow.note.content": f"CHiPS's record of look {entry.look} at a test set (run {entry.run_id}).",
    }


def _entry(name: str, tags: dict[str, str]) -> Entry:
    facts = json.loads(tags["chips_ledger"])
    require_format(f"The ledger entry {name}", facts.pop("format", None), FORMAT)
    texts = frozenset(key for tag, keys in tags.items() if tag.startswith("texts.") for key in keys.split())
    return Entry(texts=texts, reason=tags.get("reason"), **facts)
