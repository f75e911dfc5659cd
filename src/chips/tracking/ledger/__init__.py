"""The record of every look at held-out texts, and the rule that allows one."""

from chips.moved import left_behind

__getattr__ = left_behind(
    __name__,
    **dict.fromkeys(
        ("FORMAT", "Entry", "Ledger", "Permission", "Request", "text_keys"), f"{__name__}.entries"
    ),
)
