"""Kinds of chart, as inline SVG. They take labels and numbers, and know nothing of runs."""
