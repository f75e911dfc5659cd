defaults:
  - method: [majority, ch_svm, fft12_lr, chips_f, chips_r]
