"""Moved to `checks/`."""

import sys

from chips.audit.checks import copies

sys.modules[__name__] = copies
