"""Folds, the search and out-of-fold scores: development works only."""
