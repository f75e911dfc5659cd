defaults:
  - method: [majority, delta]
