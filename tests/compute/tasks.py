"""Tasks that workers can import."""

import os
import signal

import numpy as np
from threadpoolctl import threadpool_info

from chips.errors import ChipsError

_arrivals = []


class Parcel:
    """Counts how often a process has unpacked one of its name."""

    def __init__(self, name):
        self.name = name

    def __setstate__(self, state):
        vars(self).update(state)
        _arrivals.append(self.name)


def arrivals(parcel):
    return _arrivals.count(parcel.name)


def row_sum(table, row):
    return float(np.sum(table["rows"][row]))


def echo(value):
    return value


def refuse(message):
    raise ChipsError(message)


def blas_threads():
    return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}


def die():
    os.kill(os.getpid(), signal.SIGTERM)


def die_once(value, mark):
    if not mark.exists():
        mark.touch()
        os.kill(os.getpid(), signal.SIGKILL)
    return value


def process(_):
    return os.getpid()
