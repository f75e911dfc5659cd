# @package model.fft12_lr
estimator: chips.models.fft12_lr.Fft12Lr
settings: {C: 0.1, class_weight: balanced}
grid:
  C: [0.03, 0.1, 0.3, 1, 3, 10]
  class_weight: [null, balanced]
space:
  C: {low: 0.003, high: 30, log: true}
  class_weight: [null, balanced]
