from dataclasses import replace

import pytest

from chips.audit import audit_corpus, clean_collection, clean_split, regroup, without_passages
from chips.audit.common_passages import find_common_passages
from chips.corpus.records import Split
from tests.audit.planted import background, chinese, corpus_of, document, joined, of_kind, wrapped
from tests.generated import prose, title

LICENCE = prose("Horea", "licence", 2500)
FOOTER = prose("Horea", "footer", 260).replace("\n", " ").strip() + "\n"
OWN = [prose("Dinu", work, 3000) for work in range(7)]


def carrying(texts, **fields):
    own = [document("Dinu", title(number), text) for number, text in enumerate(texts)]
    return corpus_of(*background(), *own, **{"clean": True, **fields})


def texts_of(documents):
    return sorted(d.text for d in documents if d.author == "Dinu")


def in_the_middle(text):
    first, _, rest = text.partition("\n")
    return f"{first}\n{LICENCE}{rest}"


@pytest.mark.parametrize(
    ("files", "framed"),
    [
        (4, lambda text: text + LICENCE),
        (4, lambda text: LICENCE + text),
        (4, lambda text: f"*** {FOOTER}{text}{LICENCE}"),
        (7, lambda text: text + FOOTER),
        (7, in_the_middle),
    ],
)
def test_files_under_one_notice_stay_apart_and_read_as_their_clean_twins(files, framed):
    corpus = carrying(map(framed, OWN[:files]))
    audited = audit_corpus(corpus)
    assert joined(regroup(corpus, audited, merge_books=False)) == []
    cleaned, split = clean_split(corpus, Split(corpus.documents, (), ()), audited)
    assert texts_of(split.train) == texts_of(cleaned.documents) == sorted(OWN[:files])
    (finding,) = of_kind(cleaned.findings, "cleaned")
    assert len(finding.files) == files
    assert [d.as_released or d.text for d in cleaned.documents] == [d.text for d in corpus.documents]


def test_short_messages_under_a_longer_disclaimer_are_no_editions_of_it():
    messages = [prose("Dinu", work, 200) for work in range(12)]
    corpus = carrying(text + prose("Horea", "disclaimer", 700) for text in messages)
    assert joined(regroup(corpus, audit_corpus(corpus), merge_books=False)) == []
    assert texts_of(clean_collection(corpus).documents) == sorted(messages)


@pytest.mark.parametrize("clean", [True, False])
def test_a_notices_typography_is_a_leak_only_where_it_is_read(clean):
    corpus = carrying((text + LICENCE.replace(",", " ~") for text in OWN), clean=clean)
    assert bool(of_kind(audit_corpus(corpus), "typography")) != clean


def test_nothing_is_cut_where_cleaning_is_off():
    corpus = carrying((text + LICENCE for text in OWN), clean=False)
    split = Split(corpus.documents, (), ())
    assert clean_split(corpus, split, audit_corpus(corpus)) == (corpus, split)
    assert clean_collection(corpus) is corpus


def test_held_out_texts_are_cleaned_but_decide_nothing():
    corpus = carrying(text + LICENCE for text in OWN)
    own = tuple(d for d in corpus.documents if d.author == "Dinu")
    others = tuple(background())
    _, split = clean_split(corpus, Split(others + own[:3], (), own[3:]), audit_corpus(corpus))
    assert set(texts_of(split.test)) < set(OWN)
    cleaned, _ = clean_split(corpus, Split(others + own[:1], (), own[1:]), audit_corpus(corpus))
    assert cleaned.common_passages is None


def test_a_disputed_text_loses_the_passage_however_it_is_set():
    passages = find_common_passages(carrying(text + LICENCE for text in OWN).documents)
    bare = prose("Brad", "disputed", 2000)
    for copy in (LICENCE, wrapped(LICENCE).upper(), LICENCE[:1000] + " 1 May 1901 " + LICENCE[1000:]):
        cut = without_passages(copy + bare, passages)
        assert (cut.text, cut.characters) == (bare, len(copy))
        assert f"{len(copy):,} characters" in cut.warning
    inline = without_passages(f"{bare.strip()} {LICENCE.strip()} Quux quux.\n", passages)
    assert inline.text == bare + "Quux quux.\n"
    for text in (bare, bare + LICENCE[:70], ""):
        assert without_passages(text, passages) == without_passages(text, None)
    alone = without_passages(LICENCE, passages)
    assert alone.text == LICENCE
    assert "nothing but" in alone.warning


def test_an_authors_formula_inside_a_paragraph_stays():
    texts = [prose("Dinu", work, 6000).replace(" ", f" {FOOTER.strip()} ", 1) for work in range(7)]
    corpus = carrying(prose("Dinu", -work, 200).strip() + " " + text for work, text in enumerate(texts, 1))
    assert of_kind(audit_corpus(corpus), "boilerplate")
    assert find_common_passages(corpus.documents) is None


def test_a_collection_is_cleaned_whole_in_a_script_without_spaces():
    texts = [chinese(seed, 900) for seed in range(5)]
    corpus = carrying(text + chinese("notice", 400) for text in texts[:2])
    nameless = tuple(document("", str(i), t + chinese("notice", 400)) for i, t in enumerate(texts[2:]))
    cleaned = clean_collection(replace(corpus, unattributed=nameless))
    assert texts_of(cleaned.documents) == sorted(texts[:2])
    assert [d.text for d in cleaned.unattributed] == texts[2:]
