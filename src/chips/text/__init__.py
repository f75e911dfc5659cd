"""Normalisation, windows and character classes."""
