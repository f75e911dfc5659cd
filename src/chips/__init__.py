"""CHiPS: authorship attribution from character histograms and positional signals."""

__version__ = "1.0.0"
