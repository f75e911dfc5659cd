# @package model.edition_ngram
# The n-gram half of `combined`.
estimator: chips.models.edition_ngram.EditionNgramSvm
reported: false
edition_proof: true
settings: {C: 3, class_weight: balanced, min_df: 2, sublinear_tf: true, solver: auto}
grid:
  C: [3, 1, 10]
space:
  C: {low: 0.3, high: 100, log: true}
