# @package model.combined
estimator: chips.models.fusion.LogFusion
parts: [edition_ngram, chips_plus]
edition_proof: true
settings: {weight: 0.3}
# Ties go to the earliest, so the grid starts in the middle.
grid:
  weight: [0.3, 0.2, 0.5, 0.1, 1, 0.05, 2, 0]
