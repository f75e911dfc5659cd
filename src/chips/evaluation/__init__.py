"""Metrics, intervals and ablations."""
