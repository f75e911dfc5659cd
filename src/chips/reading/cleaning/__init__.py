"""Leaves out of a text what its author did not write. A file for each kind; `steps` runs them."""
