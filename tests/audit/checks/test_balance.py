from dataclasses import replace

from chips.audit import audit_corpus
from chips.report.audit_summary import warnings
from tests.audit.planted import corpus_of, document, of_kind
from tests.generated import prose, title


def shelf(author, works, size=600):
    return [document(author, title(work), prose(author, work, size)) for work in range(works)]


def imbalance(*documents, **fields):
    return of_kind(audit_corpus(corpus_of(*documents, **fields)), "unequal_authors")


def test_many_more_works_are_reported_and_warned_of():
    (found,) = imbalance(*shelf("Alba", 30, 300), *shelf("Brad", 3, 3000), *shelf("Cerna", 12))
    assert "Alba has 30 works, far more than Brad (3)." in found.message
    assert "characters" not in found.message
    assert found.details["authors"] == ["Brad"]
    assert warnings([found]) == [found.message]


def test_much_more_text_is_reported_though_the_works_are_equal():
    (found,) = imbalance(*shelf("Alba", 3, 6000), *shelf("Brad", 3))
    assert "characters, far more than Brad" in found.message
    assert found.details["works"] == {"Alba": 3, "Brad": 3}


def test_a_mild_difference_chapters_and_held_out_texts_are_no_imbalance():
    assert not imbalance(*shelf("Alba", 9), *shelf("Brad", 3))
    chapters = [replace(d, work="Alba__Book") for d in shelf("Alba", 12, 300)]
    assert not imbalance(*chapters, *shelf("Brad", 2, 2000))
    many = shelf("Alba", 20)
    assert not imbalance(*many, *shelf("Brad", 3), held_out=frozenset(d.file for d in many[3:]))
