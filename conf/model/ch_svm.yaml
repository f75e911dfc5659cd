defaults:
  - method: [majority, ch_svm]
