# One setting each, cross-validated. A trial run should not use up the look.
search: single
opens_test: false
