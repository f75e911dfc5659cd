# @package model.delta
estimator: chips.models.delta.Delta
settings: {words: 1000}
# Ties go to the earliest, so the grid starts with the usual choice.
grid:
  words: [1000, 2000, 500, 200]
space:
  words: [1000, 2000, 500, 200, 100, 300, 3000, 5000]
