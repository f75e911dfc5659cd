"""Moved to `checks/`."""

import sys

from chips.audit.checks import books

sys.modules[__name__] = books
