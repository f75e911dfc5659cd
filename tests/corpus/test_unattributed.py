import pytest

from chips.corpus.config import CorpusConfig, SplitConfig
from chips.corpus.load import load_candidates, load_collection
from chips.corpus.split import make_split
from chips.corpus.unattributed import is_nobody
from chips.errors import ChipsError
from chips.report.audit_summary import warnings
from tests.generated import prose
from tests.reading.samples import FLAT, TEXTS, contents, found, load, write

DISPUTED = prose("Alba", "disputed", 600)


@pytest.mark.parametrize(
    "label",
    [
        "UNKNOWN",
        "[Anon.]",
        "disputed texts",
        "UnknownAuthor",
        "???",
        "N/A",
        "Autor necunoscut",
        "auteur inconnu",
        "Unbekannt",
        "Anónimo",
        "Неизвестный автор",
        "Ανώνυμος",
        "佚名",
        "作者不詳",
        "작자 미상",
        "Okänd författare",
        "Disputed letters",
        "Sin autor",
        "N.N.",
        "nan",
        "לא ידוע",
    ],
)
def test_words_for_nobody(label):
    assert is_nobody(label)


@pytest.mark.parametrize(
    "label", ["NA", "Nan", "Author", "Anonymous Jones", "Canon", "Unkel", "李不明", "!!!"]
)
def test_names_that_only_resemble_them(label):
    assert not is_nobody(label)


@pytest.mark.parametrize(
    ("known", "file"),
    [
        ("", "Disputed_A.txt"),
        ("", "Anonymous1_Letter.txt"),
        ("", "Alba or Brad - Letter.txt"),
        ("", "disputed/Alba_Letter.txt"),
        ("known/", "unknown/letter.txt"),
    ],
)
def test_a_disputed_text_among_the_known_is_set_aside_with_a_warning(tmp_path, known, file):
    corpus = load(write(tmp_path, {known + name: text for name, text in FLAT.items()} | {file: DISPUTED}))
    assert contents(corpus) == TEXTS
    assert [(d.file, d.author, d.text) for d in corpus.unattributed] == [(file, "", DISPUTED)]
    assert found(corpus, "unattributed")[0].files == (file,)
    assert "corpus.train_unattributed=true" in warnings(corpus.findings)[0]


@pytest.mark.parametrize("keys", [{"train_unattributed": True}, {"authors": ["Alba", "anonymous"]}])
def test_the_user_can_insist(tmp_path, keys):
    corpus = load(write(tmp_path, FLAT | {"Anonymous_A.txt": DISPUTED}), **keys)
    assert "Anonymous" in {d.author for d in corpus.documents}
    assert not corpus.unattributed


def test_a_numbered_pseudonym_with_several_texts_is_an_author(tmp_path):
    files = {name.replace("Alba", "anon1").replace("Brad", "anon2"): text for name, text in FLAT.items()}
    assert len(load(write(tmp_path, files)).documents) == 6


def test_a_corpus_of_nobody_is_refused_with_the_reason(tmp_path):
    with pytest.raises(ChipsError, match=r"(?s)No text has a known author.*train_unattributed"):
        load(write(tmp_path, {"Unknown_A.txt": DISPUTED, "Unknown_B.txt": "b"}))


@pytest.mark.parametrize(
    ("files", "authors", "nameless"),
    [
        ({"one.txt": "a", "two.txt": "b"}, [], 2),
        ({"Alba_One.txt": "a", "two.txt": "b"}, ["Alba"], 1),
        ({"a.csv": "text,genre\na,x\nb,y\n"}, [], 2),
        ({"a.csv": "author,text\nAlba,a\n,b\n"}, ["Alba"], 1),
        (
            {"Alba_One.txt": "a", "two.txt": "b", "a.csv": "file,genre\nAlba_One.txt,x\ntwo.txt,y\n"},
            ["Alba"],
            1,
        ),
    ],
)
def test_a_collection_needs_no_authors(tmp_path, files, authors, nameless):
    corpus = load_collection(CorpusConfig(path=str(write(tmp_path, files))))
    assert [d.author for d in corpus.documents] == authors
    assert len(corpus.unattributed) == nameless
    assert not found(corpus, "skipped")


def test_candidates_need_one_work_each(tmp_path):
    files = {"Alba_One.txt": "a", "Brad_One.txt": "b", "letter.txt": DISPUTED}
    corpus = load_candidates(CorpusConfig(path=str(write(tmp_path, files))))
    assert make_split(corpus, SplitConfig(test=0), 42, folds=False).train == corpus.documents
    assert [d.text for d in corpus.unattributed] == [DISPUTED]
