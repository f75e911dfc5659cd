# @package _global_
defaults:
  - method: [majority, ch_svm, fft12_lr, chips_f, chips_r, ngram, chips_plus, edition_ngram, combined, style]

analysis:
  ablations: true
