"""Solvers of `LinearSVC`'s objective: one against the rest, squared hinge, penalised intercept."""
