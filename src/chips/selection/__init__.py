"""The search and the choices that it makes, from out-of-fold scores: development works only."""
