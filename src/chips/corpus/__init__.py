"""Readers, works, splits and the audit."""
