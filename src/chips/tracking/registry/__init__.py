"""Registered models: packaging, versions, promotion, loading and serving."""

from chips.moved import left_behind

__getattr__ = left_behind(
    __name__, **dict.fromkeys(("PROMOTION_TAG", "Registry", "read_promotion"), f"{__name__}.registered")
)
