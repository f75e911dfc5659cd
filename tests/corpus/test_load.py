import unicodedata
import zipfile

import pytest

from chips.corpus.config import CorpusConfig, SplitConfig
from chips.corpus.load import load_corpus
from chips.errors import ChipsError
from chips.reading import limits
from tests.reading.samples import FLAT, TEXTS, TURKISH, contents, found, load, write, zipped

DEBRIS = {
    "__MACOSX/._Alba_Moara.txt": b"\0\5",
    "._Alba_Moara.txt": b"\0\5",
    ".DS_Store": b"\0",
    "~$a_b.docx": b"\0",
}


def named(form):
    return {form.format(author=author, title=title): text for (author, title), text in TEXTS.items()}


def works(corpus):
    return sorted({d.work for d in corpus.documents} - {f"{author}__{title}" for author, title in TEXTS})


@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize(
    "form",
    [
        "{author}_{title}.txt",
        "{author}_-_{title}.TXT",
        "{author} - {title}.Txt",
        "{author}_{title}.txt.txt",
        "{author}/{title}.txt",
        "{author}/{author}_{title}.txt",
        "Poveşti noi (1)/{author}_{title}.txt",
        "corpus/texts/{author}/{title}.txt",
    ],
)
def test_layouts_equal_their_clean_twin(tmp_path, form, packed):
    files = named(form) | DEBRIS
    corpus = load(write(tmp_path, {"a.ZIP": zipped(files)}) / "a.ZIP" if packed else write(tmp_path, files))
    assert contents(corpus) == TEXTS
    assert len({d.file for d in corpus.documents}) == 6
    assert not works(corpus)
    assert not corpus.findings


def test_default_path_and_name(tmp_path, monkeypatch):
    write(tmp_path / "data/mine", {"texts.zip": zipped(FLAT)})
    monkeypatch.chdir(tmp_path)
    corpus = load_corpus(CorpusConfig(name="mine"))
    assert (corpus.name, contents(corpus)) == ("mine", TEXTS)


def test_decomposed_file_names_give_one_author(tmp_path):
    files = {"Creangă_A.txt": "a", unicodedata.normalize("NFD", "Creangă_B.txt"): "b", "Brad_C.txt": "c"}
    assert {d.author for d in load(write(tmp_path, files)).documents} == {"Creangă", "Brad"}


@pytest.mark.parametrize(
    ("author", "encoding"), [("Creangă", "utf-8"), ("Creangă", "cp852"), ("Чехов", "cp866")]
)
def test_zip_names_in_an_undeclared_encoding(tmp_path, author, encoding):
    stand_in = "Q" * len(author.encode(encoding))
    data = zipped(FLAT | {f"{stand_in}_Lunca.txt": "a"}).replace(stand_in.encode(), author.encode(encoding))
    assert (author, "Lunca") in contents(load(write(tmp_path, {"a.zip": data}) / "a.zip"))


def test_folders_that_may_not_be_authors_need_a_choice(tmp_path):
    write(tmp_path, {f"{'new' if 'Moara' in name else 'old'}/{name}": text for name, text in FLAT.items()})
    with pytest.raises(ChipsError, match=r"corpus\.layout=names"):
        load(tmp_path)
    assert contents(load(tmp_path, layout="names")) == TEXTS
    assert {d.author for d in load(tmp_path, layout="folders").documents} == {"new", "old"}


def test_what_is_left_out_is_said(tmp_path):
    others = {
        "README.txt": "a",
        "READ_ME.txt": "a",
        "notes.txt": "a",
        "Alba_Gol.txt": " \n",
        "Alba_A.pdf": "%PDF-",
    }
    others |= {"Alba_B.pdf": "%PDF-", ".Alba_C.txt": "a", "counts.csv": "a,b\n1,2\n"}
    corpus = load(write(tmp_path, FLAT | others))
    assert contents(corpus) == TEXTS
    assert {file for finding in found(corpus, "skipped") for file in finding.files} == set(others)
    assert ("Alba_A.pdf", "Alba_B.pdf") in [finding.files for finding in corpus.findings]


def test_a_five_word_file_is_kept_with_a_warning(tmp_path):
    corpus = load(write(tmp_path, FLAT | {"Alba_Scurt.txt": "Un om bun a plecat."}))
    assert ("Alba", "Scurt") in contents(corpus)
    assert found(corpus, "short_text")[0].files == ("Alba_Scurt.txt",)


def test_all_problems_at_once(tmp_path):
    write(tmp_path, FLAT | {"Alba_Poza.txt": bytes(99), "Alba_Rupt.xml": "<TEI>", "Cerna_Una.txt": "a"})
    with pytest.raises(ChipsError) as error:
        load_corpus(CorpusConfig(path=str(tmp_path), works=str(tmp_path / "lost.csv")), SplitConfig())
    for part in (
        "4 problems",
        "Alba_Poza.txt: holds binary",
        "Alba_Rupt.xml: broken",
        "lost.csv",
        "Cerna (1 work)",
    ):
        assert part in str(error.value)


@pytest.mark.parametrize(
    ("files", "path", "cause"),
    [
        ({}, "lost", "lost does not exist"),
        ({}, ".", "holds no texts"),
        ({"a.pdf": "%PDF-"}, ".", r"holds no texts.*\nNote: a.pdf"),
        ({"Alba_A.txt": "", "Brad_B.txt": ""}, ".", "Every text is empty"),
        ({"Alba_A.txt": "a", "Alba_B.txt": "b"}, ".", r"only one author \(Alba\)"),
        ({"Alba/A.txt": "a", "Alba/B.txt": "b"}, ".", r"only one author \(Alba\)"),
        ({"a.zip": zipped(FLAT)[:-30]}, "a.zip", "a.zip: not a readable zip"),
        ({"a.zip": zipped(FLAT)[:60] + bytes(40) + zipped(FLAT)[100:]}, "a.zip", "Alba_Moara.txt: damaged"),
    ],
    ids=range(8),
)
def test_bad_input(tmp_path, files, path, cause):
    with pytest.raises(ChipsError, match=cause):
        load(write(tmp_path, files) / path)


@pytest.mark.parametrize(
    ("limit", "cause"),
    [
        ("FILE_BYTES", "limit for one file"),
        ("ARCHIVE_BYTES", "unpacks to"),
        ("ARCHIVE_MEMBERS", "unpacks to"),
    ],
)
def test_limits(tmp_path, monkeypatch, limit, cause):
    monkeypatch.setattr(limits, limit, 5)
    with pytest.raises(ChipsError, match=cause):
        load(write(tmp_path, {"a.zip": zipped(FLAT)}) / "a.zip")


def test_an_archive_that_swells_is_refused_unread(tmp_path, monkeypatch):
    write(tmp_path, {"a.zip": zipped({"Alba_A.txt": b"a" * (limits.PACKING_FREE_BYTES + 1)})})
    monkeypatch.delattr(zipfile.ZipFile, "open")
    with pytest.raises(ChipsError, match="times the packed size"):
        load(tmp_path / "a.zip")


def test_nothing_is_unpacked(tmp_path):
    write(tmp_path / "in", {"a.zip": zipped({f"../{name}": text for name, text in FLAT.items()})})
    assert [d.file for d in load(tmp_path / "in/a.zip").documents] == list(FLAT)
    assert [path.name for path in tmp_path.rglob("*")] == ["in", "a.zip"]


HYPHENS = dict.fromkeys(
    ["Alba_Fat-Frumos.txt", "Alba_Fat-Babei.txt", "Brad_Mara-1.txt", "Brad_Mara-part2.txt"], "a"
)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({}, ["Alba__Fat-Babei", "Alba__Fat-Frumos", "Brad__Mara"]),
        ({"preset": "rost"}, ["Alba__Fat", "Brad__Mara"]),
        ({"grouping": "hyphen"}, ["Alba__Fat", "Brad__Mara"]),
        ({"grouping": "none"}, ["Alba__Fat-Babei", "Alba__Fat-Frumos", "Brad__Mara-1", "Brad__Mara-part2"]),
    ],
)
def test_grouping(tmp_path, keys, expected):
    assert works(load(write(tmp_path, FLAT | HYPHENS), **keys)) == expected


def test_grouping_is_shown(tmp_path):
    corpus = load(write(tmp_path, FLAT | HYPHENS))
    assert found(corpus, "grouping")[0].files == ("Brad_Mara-1.txt", "Brad_Mara-part2.txt")
    assert found(corpus, "kept_apart")[0].files == ("Alba_Fat-Babei.txt", "Alba_Fat-Frumos.txt")


def test_a_folder_of_chapters_is_a_work_and_a_folder_of_titles_is_not(tmp_path):
    more = dict.fromkeys(
        ["Alba/Mara/01.txt", "Alba/Mara/cap2.txt", "Brad/poezii/A.txt", "Brad/poezii/B.txt"], "a"
    )
    corpus = load(write(tmp_path, named("{author}/{title}.txt") | more))
    assert works(corpus) == ["Alba__Mara", "Brad__poezii/A", "Brad__poezii/B"]


def test_the_works_table_overrides(tmp_path):
    table = "File;Work\nAlba_Fat-Frumos.txt;Basme\nAlba_Fat-Babei.txt;Basme\nBrad_Mara-1.txt;Basme\n"
    write(tmp_path, FLAT | HYPHENS | {"works.csv": table})
    corpus = load(tmp_path, works=str(tmp_path / "works.csv"))
    assert works(corpus) == ["Alba__Basme", "Brad__Basme", "Brad__Mara"]
    assert len(corpus.pinned) == 3
    write(tmp_path, {"works.csv": table + "Alba_Lost.txt;Basme\n"})
    with pytest.raises(ChipsError, match=r"lacks: Alba_Lost\.txt"):
        load(tmp_path, works=str(tmp_path / "works.csv"))


def test_a_name_cut_at_its_first_underscore_is_reported(tmp_path):
    write(tmp_path, named("Ion_{author}_{title}.txt"))
    with pytest.raises(ChipsError, match=r"only one author \(Ion\).*\n.*Ion_Alba.*author_words=2"):
        load(tmp_path)
    assert contents(load(tmp_path, author_words=2)) == {
        (f"Ion {a}", t): text for (a, t), text in TEXTS.items()
    }


@pytest.mark.parametrize(
    "pair",
    [
        ("Aricescu, C.D.", "ARICESCU,C.D."),
        ("Creangă", "Creanga"),
        ("Ion Ene", "Ene, Ion"),
        ("Ene", "Ion Ene"),
    ],
)
def test_similar_labels_are_reported(tmp_path, pair):
    files = {f"{author}_{number}.txt": "a" for number, author in enumerate(pair)}
    (finding,) = found(load(write(tmp_path, FLAT | files)), "similar_authors")
    assert set(finding.files) == set(files)


def test_choosing_authors(tmp_path):
    write(tmp_path, FLAT | {"Cerna_Una.txt": "a"})
    corpus = load(tmp_path, min_works=2)
    assert contents(corpus) == TEXTS
    assert [(f.kind, f.files) for f in corpus.findings] == [("left_out", ("Cerna_Una.txt",))]
    assert contents(load(tmp_path, authors=["alba", "Brad"])) == TEXTS
    with pytest.raises(ChipsError, match="names Bard, but the authors are Alba, Brad, Cerna"):
        load(tmp_path, authors=["Alba", "Bard"])


@pytest.mark.parametrize(("language", "letter"), [("auto", "ş"), ("tr", "ş"), ("ro", "ș")])
def test_the_cedilla_rule_is_romanian_only(tmp_path, language, letter):
    corpus = load(write(tmp_path, {"Ak_A.txt": TURKISH, "Er_B.txt": TURKISH}), language=language)
    assert f"{letter}ehre" in corpus.documents[0].text


@pytest.mark.parametrize("name", ["Alba_Lunca.txt", "Alba/Lunca.txt", "Alba/Lunca_mare.txt"])
def test_a_held_out_folder_may_lack_authors_and_lie_inside_the_corpus(tmp_path, name):
    corpus = load(write(tmp_path, FLAT | {f"held/{name}": "a"}), test_path=str(tmp_path / "held"))
    assert corpus.held_out == {name}
    assert [d.author for d in corpus.documents].count("Alba") == 4


def test_held_out_files_may_be_numbered_like_the_others(tmp_path):
    write(tmp_path, {"train/Alba/1.txt": "a", "train/Brad/1.txt": "b", "held/Alba/1.txt": "c"})
    corpus = load(tmp_path / "train", test_path=str(tmp_path / "held"))
    assert corpus.held_out == {"test/Alba/1.txt"}
    assert len({d.work for d in corpus.documents}) == 3


def test_a_work_on_both_sides_is_refused(tmp_path):
    write(tmp_path, FLAT | {"held/Alba_Moara-2.txt": "a"})
    with pytest.raises(ChipsError, match=r"also in corpus\.path: Alba__Moara"):
        load(tmp_path, test_path=str(tmp_path / "held"))
