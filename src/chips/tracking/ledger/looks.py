"""Whether a test may be opened, given the looks that were taken before."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from chips.version import __version__

# Dropping or adding a few texts does not make a new test set.
_SAME_SET = 0.8

# A text's key as the first release read it, with each other key that it has: as it is read now, and by its
# file's bytes, which no change to a reader can move.
Readings = frozenset[tuple[str, str]]


@dataclass(frozen=True)
class Upgrade:
    """The `recipe` that the same command had in the first release, and the `reason` that it has another."""

    recipe: str
    reason: str


@dataclass(frozen=True)
class Request:
    """`recipe` is a digest of all that decides a run's figures: texts, split, methods and settings.

    `texts` are keys of the texts as the first release read them. `former_readings` are further keys that a
    released reader may have given them. They are not recorded, as many texts may share one. `other_locks`
    says, for a release, why the same command had another lock then.
    """

    texts: frozenset[str]
    recipe: str
    reason: str | None = None
    readings: Readings = frozenset()
    upgrade: Upgrade | None = None
    former_readings: Readings = frozenset()
    other_locks: Mapping[str, str] = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class Permission:
    """`look` is None when the test stays closed. `notes` are for the user. See `Entry` for `succeeds`."""

    look: int | None
    repeats: bool = False
    reason: str | None = None
    notes: tuple[str, ...] = ()
    succeeds: int | None = None


@dataclass(frozen=True)
class Entry:
    """`release` is None if the first release wrote it. `succeeds` is the entry whose upgrade it is."""

    number: int
    texts: frozenset[str]
    look: int
    recipe: str
    selected: str
    lock: str
    run_id: str
    time: str
    reason: str | None
    readings: Readings = frozenset()
    release: str | None = None
    succeeds: int | None = None


def text_key(text: str) -> str:
    """By content: neither a name nor the layout of a text changes its key."""
    bare = "".join(text.lower().split()).replace("ş", "ș").replace("ţ", "ț")
    return hashlib.sha256(bare.encode()).hexdigest()[:12]


def text_keys(texts: Iterable[str]) -> frozenset[str]:
    return frozenset(map(text_key, texts))


def decide(entries: Sequence[Entry], request: Request, outcome: tuple[str, str] | None) -> Permission:
    """`outcome` is the digest of the chosen settings and the lock, once they are known."""
    request = replace(request, readings=request.readings | request.former_readings)
    earlier = [entry for entry in entries if _same_set(entry, request)]
    for entry in earlier:
        if entry.recipe == request.recipe and (outcome is None or outcome[0] == entry.selected):
            return _repetition(entry, request, outcome)
    if not earlier:
        seen = len(frozenset().union(*(_found_in(entry, request) for entry in entries)))
        note = f"{seen} of the {len(request.texts)} held-out texts were also in an earlier look's test set."
        return Permission(1, notes=(note,) if seen else ())
    last = max(earlier, key=lambda entry: entry.look)
    look = last.look + 1
    if request.upgrade and (before := _upgraded(earlier, request.upgrade)):
        note = (
            f"This command took look {before.look} (run {before.run_id}) at these held-out texts. Since "
            f"then {request.upgrade.reason}, so this is look {look}."
        )
        return Permission(look, False, request.reason or request.upgrade.reason, (note,), before.number)
    how = "with other settings"
    if last.release != __version__:
        how += " or as an earlier release read them"
    known = f"These held-out texts were already seen {how} (look {last.look}, run {last.run_id})."
    if request.reason:
        return Permission(look, False, request.reason, (f"{known} This is look {look}.",))
    way_on = f'The test stays closed; test.reason="why" opens it again as look {look}.'
    return Permission(None, notes=(f"{known} {way_on}",))


def _repetition(entry: Entry, request: Request, outcome: tuple[str, str] | None) -> Permission:
    notes = [f"This reproduces look {entry.look} (run {entry.run_id}), so it spends no look."]
    if outcome and outcome[1] != entry.lock:
        cause = request.other_locks.get(entry.release or "", "the libraries or processor differ")
        notes.append(f"The settings are that look's but the lock is not: {cause}.")
    return Permission(entry.look, True, entry.reason, tuple(notes))


def _upgraded(earlier: Sequence[Entry], upgrade: Upgrade) -> Entry | None:
    """Each of the first release's looks earns one more, or the new method could be tuned on the test."""
    used = {entry.succeeds for entry in earlier}
    unused = (entry for entry in earlier if entry.release is None and entry.number not in used)
    return next((entry for entry in unused if entry.recipe == upgrade.recipe), None)


def _same_set(entry: Entry, request: Request) -> bool:
    shared = len(_found_in(entry, request))
    holds_it_all = _found_in(request, entry) == entry.texts
    return shared >= _SAME_SET * len(request.texts) or (holds_it_all and 2 * shared >= len(request.texts))


def _found_in(other: Entry | Request, own: Entry | Request) -> frozenset[str]:
    """Those of `own.texts` that `other` has too, under any key."""
    keys = other.texts | {now for _, now in other.readings}
    return own.texts & keys | {first for first, now in own.readings if now in keys}
