"""Thousands of accounts with a few messages each, cut from real texts.

An account is one stretch of one author's works. Many accounts therefore share a real author, and an account's
messages share a subject, so the task is hard in one way and easy in another.
"""

import csv
import random
from collections.abc import Iterable, Sequence
from pathlib import Path

KNOWN_MESSAGES = 10
_CHARACTERS = 600
# The messages of an account, of which the last is kept for asking.
_MESSAGES = KNOWN_MESSAGES + 1


def cut_accounts(texts: Iterable[str], count: int) -> list[list[str]]:
    """Each account's messages, shuffled. Fewer accounts are the first of more."""
    stretch = _MESSAGES * _CHARACTERS
    accounts = [
        [text[at : at + _CHARACTERS] for at in range(start, start + stretch, _CHARACTERS)]
        for text in texts
        for start in range(0, len(text) - stretch + 1, stretch)
    ]
    rng = random.Random(0)
    rng.shuffle(accounts)
    if len(accounts) < count:
        raise ValueError(f"The texts give {len(accounts):,} accounts, and {count:,} are needed.")
    return [rng.sample(messages, _MESSAGES) for messages in accounts[:count]]


def name_of(account: int) -> str:
    return f"account{account:05}"


def write_known(accounts: Sequence[Sequence[str]], path: Path) -> Path:
    rows = [(name_of(n), text) for n, own in enumerate(accounts) for text in own[:KNOWN_MESSAGES]]
    return _write(path, ("author", "text"), rows)


def write_disputed(accounts: Sequence[Sequence[str]], path: Path) -> Path:
    """A message of each account, with its name as the `id`."""
    return _write(path, ("id", "text"), [(name_of(n), own[-1]) for n, own in enumerate(accounts)])


def _write(path: Path, header: tuple[str, str], rows: Sequence[tuple[str, str]]) -> Path:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header, *rows])
    return path
