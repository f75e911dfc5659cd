"""Runs, the ledger and the registry: the only package that imports MLflow."""
