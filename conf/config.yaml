defaults:
  - schema
  - _self_
  - corpus: sotu
  - model: full
  - selection: paper
  - compute: local

seed: 42
split:
  test: 0.15
test:
  enabled: ${selection.opens_test}
