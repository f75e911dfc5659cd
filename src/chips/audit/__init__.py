"""Leaks in a corpus: copies, chapters of one book, names and titles in the text, telling typography.

`checks/` has a file for each check, and `examine.py` runs them. `grouping.py` and `common_passages.py` act on
what they find, and `numbered.py` regroups numbered files for a question. The other files are their tools.
"""

from chips.audit.common_passages import clean_collection, clean_split
from chips.audit.crossings import mark_crossings
from chips.audit.cutting import without_passages
from chips.audit.examine import audit_corpus
from chips.audit.grouping import regroup, suggested_works
from chips.audit.numbered import regroup_numbered

__all__ = [
    "audit_corpus",
    "clean_collection",
    "clean_split",
    "mark_crossings",
    "regroup",
    "regroup_numbered",
    "suggested_works",
    "without_passages",
]
