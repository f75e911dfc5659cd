# @package model.style
estimator: chips.models.style.classifier.Style
edition_proof: true
settings: {penalty: 0.05, max_features: 20000}
grid:
  penalty: [0.05]
space:
  penalty: {low: 0.01, high: 1, log: true}
