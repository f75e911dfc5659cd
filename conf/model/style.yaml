defaults:
  - method: [majority, style]
