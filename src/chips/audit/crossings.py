"""Which findings lie on both sides of the test boundary."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from chips.corpus.records import Finding, Split


def mark_crossings(findings: Sequence[Finding], split: Split) -> tuple[Finding, ...]:
    """Sets `crosses_split`, and lists each finding's test files in `details["held_out"]`.

    Training and validation are one side, since both are trained on. An author's name crosses when that
    author's files have it on both sides: it is then both learnt and rewarded.
    """
    is_test = {d.file: False for d in split.development} | {d.file: True for d in split.test}
    named: dict[str | None, list[str]] = defaultdict(list)
    for finding in findings:
        if finding.kind == "author_name":
            named[finding.details.get("author")] += finding.files
    sides_named = {author: {is_test.get(file) for file in files} for author, files in named.items()}
    marked = []
    for finding in findings:
        sides = {is_test.get(file) for file in finding.files}
        if finding.kind == "author_name":
            sides = sides_named[finding.details.get("author")]
        details = {**finding.details, "held_out": [file for file in finding.files if is_test.get(file)]}
        marked.append(replace(finding, crosses_split={True, False} <= sides, details=details))
    return tuple(marked)
