"""Lets `python -m src.VERB` run this checkout's code, whether or not it is installed."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent))
