defaults:
  - method: [majority, ngram]
