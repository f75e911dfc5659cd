"""Opening the store beside other work: importing MLflow and creating a store take seconds."""

from concurrent.futures import Future, ThreadPoolExecutor
from typing import TYPE_CHECKING

from chips.tracking.address import Address

if TYPE_CHECKING:
    from chips.tracking.store import Store


def begin_opening(address: Address) -> "Future[Store]":
    """Import the numerical libraries first: two threads that import one package may get half of it."""
    thread = ThreadPoolExecutor(1, "store")
    opening = thread.submit(_open, address)
    thread.shutdown(wait=False)
    return opening


def _open(address: Address) -> "Store":
    from chips.tracking.store import open_store

    return open_store(address)
