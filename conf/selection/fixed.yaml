# The given settings and no folds, so no out-of-fold scores and no probabilities.
search: none
