# @package model.chips_r
estimator: chips.models.reranker.Reranker
parts: [ch_svm, fft12_lr, chips_f]
settings:
  {policy: ch_svm, C: 0.03, class_weight: null, non_anchor_weight: 2, anchor_margin: 0.08, reranker_margin: 0}
grid:
  policy: [ch_svm, chips_f, reciprocal_rank]
  C: [0.03, 0.1, 0.3, 1, 3]
  class_weight: [null, balanced]
  non_anchor_weight: [1, 2, 4]
  # null is the gate that is always open; it is tried once, so there are 33 gates.
  anchor_margin: [null, 0.02, 0.05, 0.08, 0.1, 0.15, 0.2, 0.3, 0.5]
  reranker_margin: [0, 0.05, 0.1, 0.2]
