"""Moved to `checks/`."""

import sys

from chips.audit.checks import typography

sys.modules[__name__] = typography
