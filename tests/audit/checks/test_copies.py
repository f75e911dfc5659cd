import pickle
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn.feature_extraction.text import TfidfVectorizer

from chips.audit import audit_corpus, regroup
from chips.audit.cosine import pair_cosines
from chips.audit.letters import Letters, fold
from chips.audit.shingles import sample_each, sample_shingles
from tests.audit.planted import (
    background,
    chinese,
    corpus_of,
    document,
    joined,
    of_kind,
    starring,
    unaccented,
    wrapped,
)
from tests.generated import NAMES, prose, title

STORY = prose("Alba", "story", 6000)


def misprinted(text, rate, seed=0):
    rng = random.Random(seed)
    return "".join(rng.choice("kqx") if rng.random() < rate else c for c in text)


def audited(*documents):
    corpus = corpus_of(*documents)
    findings = audit_corpus(corpus)
    return findings, joined(regroup(corpus, findings, merge_books=True))


def test_a_clean_corpus_has_no_findings():
    assert audit_corpus(corpus_of(*background(8, 8))) == ()


@pytest.mark.parametrize("texts", [[], [""], ["", ""], ["a"], ["…\n", "?\n"], ["\ud800 x", "😀" * 400]])
def test_texts_with_next_to_nothing_are_no_overlap(texts):
    findings, _ = audited(*(document("Alba", title(i), text) for i, text in enumerate(texts)))
    assert not of_kind(findings, "overlap", "same_book")


@pytest.mark.parametrize(
    ("edition", "kind"),
    [
        (str, "duplicate"),
        (wrapped, "duplicate"),
        (str.upper, "duplicate"),
        (unaccented, "duplicate"),
        (lambda text: text.replace('"', "«").replace(",", " ;"), "duplicate"),
        (lambda text: text.replace("â", "î"), "overlap"),
        (lambda text: misprinted(text, 0.02), "overlap"),
        (lambda text: text[2000:2600], "overlap"),
        (lambda text: text[:2500] + prose("Alba", "more", 5000), "overlap"),
        (lambda text: prose("Alba", "before", 40_000) + wrapped(text), "overlap"),
    ],
)
def test_another_edition_is_found_and_joined(edition, kind):
    findings, works = audited(
        *background(), document("Alba", "Old", STORY), document("Alba", "New", edition(STORY))
    )
    (found,) = of_kind(findings, "duplicate", "overlap")
    assert (found.kind, set(found.files)) == (kind, {"Alba_Old.txt", "Alba_New.txt"})
    assert works == [["New", "Old"]]
    assert pickle.loads(pickle.dumps(findings)) == findings


@pytest.mark.parametrize("share", [0.3, 0.5, 0.8])
def test_shares_are_close_to_the_planted_ones(share):
    whole = prose("Alba", "whole", 20_000)
    findings, _ = audited(
        document("Alba", "Whole", whole), document("Alba", "Cut", whole[: int(share * len(whole))])
    )
    assert findings[0].files == ("Alba_Cut.txt", "Alba_Whole.txt")
    assert findings[0].details["shares"] == pytest.approx([1, share], abs=0.03)


def test_an_excerpt_is_found_in_a_script_without_spaces():
    texts = [chinese(seed) for seed in range(6)]
    documents = [document("鲁迅", title(i), text) for i, text in enumerate(texts)]
    assert audited(*documents, document("鲁迅", "Cut", texts[0][500:900]))[1] == [sorted(["Cut", title(0)])]


def test_one_text_under_two_authors_is_reported_and_not_joined():
    findings, works = audited(*background(), document("Alba", "Mine", STORY), document("Brad", "Ours", STORY))
    assert findings[0].details["authors"] == ["Alba", "Brad"]
    assert "different authors" in findings[0].message
    assert works == []


@pytest.mark.parametrize(
    ("authors", "works", "size"), [(3, 70, 1500), (1, 8, 1500), (2, 2, 1500), (2, 6, 15_000)]
)
def test_a_licence_joins_nothing_and_hides_no_copy(authors, works, size):
    licence = starring(prose("Horea", "licence", size), "Fundația", "Arhiva", "Proiectul")
    texts = {(a, title(w)): prose(a, w, 1000) for a in NAMES[:authors] for w in range(works)}
    texts["Alba", "Copy"] = misprinted(texts["Alba", title(0)], 0.005)
    documents = [document(*key, text + licence) for key, text in texts.items()]
    findings, groups = audited(*documents, document("Grui", "Free"), document("Grui", "Open"))
    assert groups == [sorted(["Copy", title(0)])]
    assert of_kind(findings, "boilerplate")[0].files == tuple(sorted(d.file for d in documents))


def test_short_quotations_do_not_chain_texts():
    texts = [prose("Alba", work) for work in range(8)]
    findings, works = audited(*(document("Alba", title(i), texts[i - 1][:300] + texts[i]) for i in range(8)))
    assert (of_kind(findings, "overlap"), works) == ([], [])


def test_many_editions_make_one_work_from_a_linear_number_of_pairs():
    editions = [document("Alba", title(i), misprinted(STORY, 0.001, i)) for i in range(40)]
    findings, works = audited(*editions, document("Brad", "Other"))
    assert [len(work) for work in works] == [40]
    assert len(of_kind(findings, "overlap")) < 3 * 40


def test_chapters_are_found_in_their_collected_volume():
    chapters = [prose("Alba", work) for work in range(12)]
    parts = [document("Alba", title(i), text) for i, text in enumerate(chapters)]
    findings, works = audited(*parts, document("Alba", "Collected", "".join(chapters)))
    assert (len(of_kind(findings, "overlap")), [len(work) for work in works]) == (12, [13])


def test_the_cosine_equals_scikit_learns():
    texts = [
        STORY,
        STORY[:3000],
        wrapped(STORY).replace("\n", "\n \u00a0"),
        chinese(1),
        chinese(1)[:900],
        "abc",
    ]
    texts += [d.text for d in background()]
    pairs = [(0, 1), (2, 0), (3, 4), (0, 3), (0, 5), (5, 5), (1, 8)]
    vectors = TfidfVectorizer(analyzer="char", ngram_range=(5, 5), lowercase=False).fit_transform(texts)
    expected = (vectors @ vectors.T).toarray()
    assert pair_cosines(texts, pairs) == pytest.approx([expected[pair] for pair in pairs], abs=1e-12)


@given(st.text())
def test_each_folded_letter_knows_its_place(text):
    letters = Letters(text)
    assert np.all(np.diff(letters.places) >= 0)
    assert letters.string == "".join(fold(text[place]) for place in np.unique(letters.places))


def test_folding_removes_case_accents_and_ligatures():
    assert fold("Œuvre, STRAßE; Țărână ﬁ Łódź — Ἀθῆνας 12") == "oeuvrestrassetaranafilodzαθηνασ12"


@given(st.lists(st.text("abkt ", max_size=120), min_size=1, max_size=6))
def test_texts_in_one_batch_have_the_shingles_that_each_has_alone(texts):
    points = [Letters(text).points for text in texts]
    alone = [sample_shingles(own, 2)[0].tolist() for own in points]
    assert [hashes.tolist() for hashes in sample_each(points, 2)] == alone


@given(st.text())
def test_a_title_is_folded_as_a_text_is(text):
    assert fold(text) == Letters(text).string
