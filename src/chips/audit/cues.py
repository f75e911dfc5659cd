"""Moved to `checks/`."""

import sys

from chips.audit.checks import cues
from chips.audit.checks.cues import cut_edge_lines as cut_edge_lines
from chips.audit.checks.cues import mask_names_and_titles as mask_names_and_titles

sys.modules[__name__] = cues
