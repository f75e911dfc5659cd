"""`top=`, which the commands check before they load anything."""

from chips.errors import ChipsError


def check_top(top: int | None) -> None:
    if top is not None and (isinstance(top, bool) or not isinstance(top, int) or top < 1):
        raise ChipsError(f"top={top} must be a whole number from 1 up: how many authors `ranking` keeps.")
