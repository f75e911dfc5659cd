"""The confidence of every method but `style` and `delta`, which stays as it was released."""
