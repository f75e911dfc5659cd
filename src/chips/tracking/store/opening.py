"""Opening the store beside other work: importing MLflow and creating a store take seconds."""

import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from typing import TYPE_CHECKING

from chips.tracking.store.address import Address

if TYPE_CHECKING:
    from chips.tracking.store.client import Store

_CREATE = (
    "import gc, os, sys; gc.disable(); sys.path[:] = sys.argv[2:]; "
    "from chips.tracking.store import opening; "
    "opening._open(opening.Address.of(sys.argv[1])); os._exit(0)"
)


@contextmanager
def creating_aside(address: Address) -> Iterator[None]:
    """Have a second process create a new store, while this one is busy with its own imports.

    Whoever opens the store waits for its lock. If the process fails, they create it and meet the error.
    """
    with ExitStack() as stack:
        if not address.elsewhere and not address.database.exists():
            command = [sys.executable, "-P", "-c", _CREATE, str(address.workspace), *sys.path]
            silent = subprocess.DEVNULL
            with suppress(OSError):
                stack.enter_context(subprocess.Popen(command, stdin=silent, stdout=silent, stderr=silent))
        yield


def begin_opening(address: Address) -> "Future[Store]":
    """Import the numerical libraries first: two threads that import one package may get half of it."""
    thread = ThreadPoolExecutor(1, "store")
    opening = thread.submit(_open, address)
    thread.shutdown(wait=False)
    return opening


def _open(address: Address) -> "Store":
    from chips.tracking.store.client import open_store

    return open_store(address)
