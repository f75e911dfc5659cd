# @package model.combined
estimator: chips.models.fusion.LogFusion
parts: [edition_ngram, chips_plus]
edition_proof: true
settings: {weight: 0.35}
# Ties go to the earliest, so the grid starts in the middle.
grid:
  weight: [0.35, 0.5, 0.25, 0.75, 0.15, 1, 1.5, 0.05]
