# @package model.chips_plus
estimator: chips.models.chips_plus.ChipsPlus
edition_proof: true
settings: {penalty: 0.1, window: 2048, excerpt_weight: 0.03, max_features: 2000}
# Ties go to the earliest, so the grid starts in the middle.
grid:
  penalty: [0.1, 0.3, 0.03, 1]
space:
  penalty: {low: 0.01, high: 3, log: true}
  window: [1024, 2048, 4096]
