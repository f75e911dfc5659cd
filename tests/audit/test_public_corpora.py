import pytest

from chips.audit import audit_corpus, mark_crossings
from chips.corpus.config import CorpusConfig, SplitConfig
from chips.corpus.load import load_corpus
from chips.corpus.split import make_split
from chips.report.audit_summary import summary
from tests.audit.planted import of_kind


@pytest.fixture(scope="module")
def ro_stories(shared):
    corpus = load_corpus(CorpusConfig("ro_stories", "ro_stories", str(shared / "data/ro-stories")))
    return corpus, mark_crossings(audit_corpus(corpus), make_split(corpus, SplitConfig(), 42, True))


def test_the_overlap_across_the_papers_split_is_found(ro_stories):
    pair = ("Bacalbasa_TextScrisDeMina.txt", "Bacalbasa_CasaDeNebuni.txt")
    (found,) = [finding for finding in ro_stories[1] if finding.files == pair]
    assert found.crosses_split
    assert found.details["shares"] == pytest.approx([1, 2 / 3], abs=0.06)


def test_the_papers_one_exact_copy_does_not_touch_the_test(ro_stories):
    (exact,) = [finding for finding in of_kind(ro_stories[1], "duplicate") if finding.details["exact"]]
    assert exact.crosses_split is False


@pytest.mark.parametrize("stem", ["Slavici_Mara", "Sebastian_Accidentul", "Filimon_CiocoiiVechiSiNoi"])
def test_each_novel_is_one_book(ro_stories, stem):
    corpus, findings = ro_stories
    chapters = tuple(d.file for d in corpus.documents if d.file.startswith(stem))
    assert chapters in [finding.files for finding in of_kind(findings, "same_book")]


def test_titles_that_start_with_a_small_word_are_no_book(ro_stories):
    in_books = [file for finding in of_kind(ro_stories[1], "same_book") for file in finding.files]
    assert not [
        f for f in in_books if f.startswith(("Demetrescu_Un", "Iorga_Un", "Vlahuta_Pe", "Iorga_Spre"))
    ]


def test_the_plain_matches_are_those_of_a_case_blind_search(ro_stories):
    corpus, findings = ro_stories
    plain = [f.files[0] for f in of_kind(findings, "author_name") if f.details["match"] == "plain"]
    assert plain == [d.file for d in corpus.documents if d.author.lower() in d.text.lower()]
    assert len(plain) == 130


def test_the_summary_fits_a_screen(ro_stories):
    lines = summary(*ro_stories).splitlines()
    assert len(lines) <= 50
    assert max(map(len, lines)) <= 120


def test_separate_novels_are_neither_copies_nor_books(shared):
    corpus = load_corpus(CorpusConfig(path=str(shared / "data/eltec-fra")))
    assert len(corpus.documents) == 30
    assert of_kind(audit_corpus(corpus), "duplicate", "overlap", "same_book") == []


def test_yearly_addresses_are_no_book():
    corpus = load_corpus(CorpusConfig("sotu", "sotu", min_works=7))
    findings = audit_corpus(corpus)
    assert of_kind(findings, "author_name")
    assert of_kind(findings, "duplicate", "same_book") == []
