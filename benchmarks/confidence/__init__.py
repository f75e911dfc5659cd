"""Fitting the carried calibration, and measuring confidence on small and unlike cases."""
