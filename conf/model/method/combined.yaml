# @package model.combined
estimator: chips.models.fusion.LogFusion
parts: [edition_ngram, chips_plus]
edition_proof: true
settings: {weight: 0.5}
# Ties go to the earliest, so the grid starts in the middle.
grid:
  weight: [0.5, 0.75, 0.35, 1, 0.25, 1.5, 2, 0.1]
