"""Where the tracking store is, and opening it."""

from chips.moved import left_behind

__getattr__ = left_behind(
    __name__, **dict.fromkeys(("Store", "open_store", "every_page"), f"{__name__}.client")
)
