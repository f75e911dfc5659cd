defaults:
  - method: [majority, fft12_lr]
