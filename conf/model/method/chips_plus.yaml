# @package model.chips_plus
estimator: chips.models.chips_plus.ChipsPlus
edition_proof: true
settings: {penalty: 0.3, window: 2048, excerpt_weight: 0.03, max_features: 2000}
# Ties go to the earliest, so the grid starts in the middle.
grid:
  penalty: [0.3, 0.1, 1, 3]
space:
  penalty: {low: 0.02, high: 10, log: true}
  window: [1024, 2048, 4096]
