"""The first release's models name this module as their loader, and the second's loader calls it."""

from chips.tracking.chips_loader import hide_bundled_copies
from chips.tracking.registry.packaging import save_pyfunc
from chips.tracking.registry.serving import ServedModel, load_served

__all__ = ["ServedModel", "save_pyfunc"]


def _load_pyfunc(data_path: str) -> ServedModel:
    hide_bundled_copies()
    return load_served(data_path)
