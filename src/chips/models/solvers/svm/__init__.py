"""Solvers of `LinearSVC`'s objective: one against the rest, squared hinge, penalised intercept.

liblinear fits one author and one setting at a time, each from nothing. In a search these share the work on
the samples, and each setting starts from the one before. Beyond their range they hand over to liblinear.
"""
