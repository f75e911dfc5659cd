"""The development works, their folds, and the measures of out-of-fold scores."""
