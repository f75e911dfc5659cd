"""Speed, quality of answers and scale. `python -m benchmarks --help` says how to run them."""
