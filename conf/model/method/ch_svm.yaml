# @package model.ch_svm
estimator: chips.models.ch_svm.ChSvm
settings: {window: 1024, overlap: half, C: 0.03, class_weight: balanced, min_count: 20, solver: auto}
grid:
  window: [768, 1024, 1280]
  overlap: [0, half]
  C: [0.03, 0.1, 0.3, 1, 3]
  class_weight: [null, balanced]
space:
  window: [512, 768, 1024, 1280, 1536, 2048, 3072]
  overlap: [0, half]
  C: {low: 0.001, high: 10, log: true}
  class_weight: [null, balanced]
