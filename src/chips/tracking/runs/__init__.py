"""Logging runs, and ending those that a process left open."""

from chips.moved import left_behind

__getattr__ = left_behind(
    __name__, **dict.fromkeys(("Content", "RunWriter", "WholeRun", "close_broken_runs"), f"{__name__}.writer")
)
