"""An edition's spelling that only some authors' files have, and that a model would learn."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from chips.audit.spelling_survey import Survey
from chips.corpus.records import Document, Finding

_PAIRS = 10


def find_spelling(documents: Sequence[Document], survey: Survey) -> list[Finding]:
    """One finding for all the conventions, with the files of the two authors who differ most."""
    if not survey.conventions:
        return []
    authors = survey.authors
    message = f"The texts differ in spelling, as between {' and '.join(authors)}: {survey.examples}."
    conventions = [
        {
            "authors": list(each.authors),
            "pairs": list(map(list, each.pairs[:_PAIRS])),
            "share": round(each.share, 4),
        }
        for each in survey.conventions
    ]
    files = tuple(document.file for document in documents if document.author in authors)
    details = {"authors": list(authors), "regular": not survey.far_apart, "conventions": conventions}
    return [Finding("spelling", files, message, details=details)]


def mark_spelt_names(books: list[Finding], survey: Survey) -> list[Finding]:
    """One author's "Vnited" is everybody's "United", and so is no sign of one book."""
    if not survey.respelling or not books:
        return books
    forms = Counter(map(survey.respelling.word, survey.words))

    def is_spelling(book: Finding) -> bool:
        names = (survey.respelling.word(name.lower()) for name in book.details["names"])
        return book.details["evidence"] == ["the same people"] and any(forms[name] > 1 for name in names)

    return [replace(b, details={**b.details, "by_spelling": True}) if is_spelling(b) else b for b in books]
