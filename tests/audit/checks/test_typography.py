from dataclasses import replace

import pytest

from chips.audit import audit_corpus
from chips.text.normalise import AsTyped
from tests.audit.planted import background, corpus_of, document, of_kind, unaccented, wrapped


def typography(edit, chosen):
    documents = [document(d.author, d.title, edit(d.text)) if chosen(d) else d for d in background()]
    return of_kind(audit_corpus(corpus_of(*documents)), "typography")


@pytest.mark.parametrize(
    ("edit", "trait"),
    [
        (wrapped, "are hard-wrapped"),
        (unaccented, "lack diacritics"),
        (str.lower, "have no capitals"),
        (lambda text: text.replace(", ", ",\u00a0"), "contain U+00A0 (no-break space)"),
        (lambda text: text.replace(", ", " , "), "put a space before punctuation"),
        (lambda text: text.replace(", ", "--"), "write a dash as two hyphens"),
    ],
)
def test_one_authors_typography_is_reported_but_not_everyones(edit, trait):
    (found,) = typography(edit, lambda d: d.author == "Brad")
    assert (found.details["trait"], found.details["authors"]) == (trait, ["Brad"])
    assert found.files == tuple(sorted(d.file for d in background() if d.author == "Brad"))
    assert typography(edit, lambda d: True) == []


def test_the_one_author_without_a_trait_is_reported():
    (found,) = typography(wrapped, lambda d: d.author != "Brad")
    assert (found.details["trait"], found.details["authors"]) == ("are not hard-wrapped", ["Brad"])


def test_a_trait_spread_over_the_authors_gives_none_away():
    some_titles = {d.title for d in background()[:2]}
    assert typography(wrapped, lambda d: d.title in some_titles) == []


def test_marks_that_the_authors_typed_are_no_leak():
    marked = [
        replace(d, text=d.text.replace(",", " ~")) if d.author == "Alba" else d for d in background(4, 4)
    ]
    corpus = corpus_of(*marked)
    assert of_kind(audit_corpus(corpus), "typography")
    assert not of_kind(audit_corpus(replace(corpus, normalisation=AsTyped())), "typography")
