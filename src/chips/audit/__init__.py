"""Leaks in a corpus: copies, chapters of one book, names and titles in the text, telling typography."""

from chips.audit.crossings import mark_crossings
from chips.audit.examine import audit_corpus
from chips.audit.grouping import regroup, suggested_works

__all__ = ["audit_corpus", "mark_crossings", "regroup", "suggested_works"]
