# @package model.ngram
estimator: chips.models.ngram.NgramSvm
settings: {C: 3, class_weight: balanced, min_df: 2, sublinear_tf: true, solver: auto}
grid:
  C: [0.03, 0.1, 0.3, 1, 3, 10]
  class_weight: [null, balanced]
  min_df: [1, 2]
  sublinear_tf: [false, true]
space:
  C: {low: 0.01, high: 100, log: true}
  class_weight: [null, balanced]
  min_df: {low: 1, high: 5}
  sublinear_tf: [false, true]
