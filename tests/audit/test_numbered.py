import random

import pytest

import chips
from chips.audit import audit_corpus, regroup_numbered
from chips.audit.numbered import works_of_one_author
from chips.corpus.config import CorpusConfig
from chips.corpus.load import load_candidates
from chips.report.audit_warnings import Advice

AUTHORS = ("Ann", "Bob", "Cyd")


def _words(seed, count):
    rng = random.Random(seed)
    return ["".join(rng.choices("abdefgiklmnoprstu", k=6)) for _ in range(count)]


def _text(author, number, subject):
    words = _words("all", 150) + _words(author, 20) + (_words(f"{author}{subject}", 40) if subject else [])
    return " ".join(random.Random(f"{author}{number}").choices(words, k=300)) + "."


def _corpus(folder, name, subjects, **keys):
    for author in AUTHORS:
        for number, subject in enumerate(subjects, start=1):
            file = folder / author / f"{name.format(author=author, number=number)}.txt"
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(_text(author, number, subject))
    return regroup_numbered(load_candidates(CorpusConfig(path=str(folder), **keys)))


def _sizes(corpus):
    works = [document.work for document in corpus.documents if document.author == "Ann"]
    return sorted(works.count(work) for work in set(works))


def _said(corpus):
    advice = Advice.on([*corpus.findings, *audit_corpus(corpus)])
    assert advice.warnings == []
    return advice.notes


@pytest.mark.parametrize("name", ["letter-{number:02}", "letters/{number}", "memo-{number}"])
@pytest.mark.parametrize("subjects", ["abcdefgh", [None] * 8])
def test_numbered_letters_are_separate_works(tmp_path, name, subjects):
    corpus = _corpus(tmp_path, name, subjects)
    assert _sizes(corpus) == [1] * 8
    (line,) = _said(corpus)
    assert "24 numbered files count as separate works" in line
    assert "corpus.grouping=parts" in line


@pytest.mark.parametrize("name", ["{number:02}", "{author}_essay_{number}", "letter-{number}"])
def test_files_that_run_on_are_joined_up_to_each_change_of_subject(tmp_path, name):
    corpus = _corpus(tmp_path, name, "aaabbbbbcccc")
    assert _sizes(corpus) == [3, 4, 5]
    (line,) = _said(corpus)
    assert "36 numbered files count as 9 works" in line
    assert "corpus.grouping=none" in line


@pytest.mark.parametrize("subjects", ["aaaabbbb", [None] * 8, "ab"])
def test_a_title_keeps_its_parts(tmp_path, subjects):
    corpus = _corpus(tmp_path, "Tale of {author}s-{number}", subjects)
    assert _sizes(corpus) == [len(subjects)]
    assert [finding.kind for finding in corpus.findings] == ["grouping"]


def test_a_title_does_not_join_many_unrelated_texts(tmp_path):
    for author in AUTHORS:
        (tmp_path / author).mkdir()
        for number in range(1, 9):
            (tmp_path / author / f"{author}land-{number}.txt").write_text(
                _text("all", author + str(number), author + str(number))
            )
    assert _sizes(regroup_numbered(load_candidates(CorpusConfig(path=str(tmp_path))))) == [1] * 8


def test_one_authors_files_are_grouped_against_other_peoples_texts():
    others = [_text(author, number, number) for author in AUTHORS[1:] for number in range(1, 6)]
    texts = {
        f"essay_{number}.txt": _text("Ann", number, subject) for number, subject in enumerate("aaabbbcccddd")
    }
    assert works_of_one_author(texts, others) == [list(texts)[first : first + 3] for first in (0, 3, 6, 9)]


def test_the_users_word_wins(tmp_path):
    assert _sizes(_corpus(tmp_path / "a", "letter-{number}", "abcdef", grouping="parts")) == [6]
    assert _sizes(_corpus(tmp_path / "b", "{number}", "aaabbb", grouping="none")) == [1] * 6
    works = tmp_path / "works.csv"
    works.write_text("file,work\nAnn/letter-1.txt,Pair\nAnn/letter-2.txt,Pair\n")
    assert _sizes(_corpus(tmp_path / "c", "letter-{number}", "abcdef", works=str(works))) == [1, 1, 1, 1, 2]


def test_letters_keep_their_cross_validation(tmp_path):
    _corpus(tmp_path / "known", "letter-{number:02}", "abcdefgh")
    (tmp_path / "disputed.txt").write_text(_text("Bob", 99, "z"))
    answers = chips.attribute(tmp_path / "known", tmp_path / "disputed.txt", workspace=tmp_path)
    assert answers.accuracy.works == 24
