"""Figures for a paper, drawn by matplotlib. Lengths are in points."""
