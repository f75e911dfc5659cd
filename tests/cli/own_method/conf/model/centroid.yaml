defaults:
  - method: [majority]
  - _self_

centroid:
  estimator: centroid.Centroid
  grid:
    power: [0.5, 1]
