import random
import tempfile
import unicodedata
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from chips.errors import ChipsError
from chips.text.normalise import Normalisation
from tests.reading import samples
from tests.reading.samples import FLAT, ROMANIAN, TEXTS, contents, found, load, read_one, with_cedillas, write

CLEAN = Normalisation()(ROMANIAN)
UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le"]
CENTRAL = ["cp1250", "iso8859-2", "iso8859-16"]


def saved(text, encoding):
    if encoding == "iso8859-2":
        text = text.replace("„", '"').replace("”", '"')
    return (with_cedillas(text) if encoding in ("cp1250", "iso8859-2") else text).encode(encoding)


@pytest.mark.parametrize("encoding", UNICODE + CENTRAL)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_romanian_equals_its_clean_twin(tmp_path, encoding, line_end):
    text, said = read_one(tmp_path, "a.txt", saved(ROMANIAN.replace("\n", line_end), encoding))
    assert text == CLEAN
    assert ("not UTF-8; read as" in said) == (encoding in CENTRAL)


@given(
    st.lists(st.sampled_from(ROMANIAN.split(" ")), min_size=15, max_size=40),
    st.sampled_from(UNICODE + CENTRAL),
)
def test_every_encoding_of_a_text_reads_the_same(words, encoding):
    text = "Și în țară " + " ".join(words)
    with tempfile.TemporaryDirectory() as folder:
        assert read_one(Path(folder), "a.txt", saved(text, encoding))[0] == Normalisation()(text)


def test_decomposed_letters(tmp_path):
    assert read_one(tmp_path, "a.txt", unicodedata.normalize("NFD", ROMANIAN)) == (CLEAN, "")


@pytest.mark.parametrize(
    ("language", "encoding"),
    [
        *[(name, "cp1252") for name in ("FRENCH", "GERMAN", "ENGLISH")],
        *[(name, page) for name in ("POLISH", "CZECH") for page in ("cp1250", "iso8859-2")],
        *[("RUSSIAN", page) for page in ("cp1251", "koi8-r", "cp866", "utf-16-le", "utf-16-be")],
        *[("CHINESE", page) for page in ("gb18030", "utf-16-le", "utf-16-be")],
        ("FRENCH", "mac-roman"),
        ("TURKISH", "cp1254"),
        ("HEBREW", "cp1255"),
        ("GREEK", "cp1253"),
        ("GREEK", "utf-16-le"),
    ],
)
def test_other_languages(tmp_path, language, encoding):
    text = getattr(samples, language) * 3
    assert read_one(tmp_path, "a.txt", text.encode(encoding), romanian=False)[0] == Normalisation(False)(text)


@pytest.mark.parametrize(
    ("language", "encoding"),
    [*(("RUSSIAN", page) for page in ("cp1251", "koi8-r", "cp866")), ("GREEK", "cp1253")],
)
@pytest.mark.parametrize("case", [str.upper, str.lower])
def test_one_letter_case_only(tmp_path, language, encoding, case):
    text = case(getattr(samples, language))
    assert read_one(tmp_path, "a.txt", text.encode(encoding))[0] == text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_stray_nuls_are_dropped_and_named(tmp_path, encoding):
    text, said = read_one(tmp_path, "a.txt", ROMANIAN.replace("fi", "\0").encode(encoding))
    assert text == CLEAN.replace("fi", "")
    assert "NUL characters (the first at line 2)" in said


def test_each_file_of_a_corpus_has_its_own_encoding(tmp_path):
    encodings = [*CENTRAL, "utf-16", "utf-16-be", "utf-8"]
    files = {name: saved(text, e) for (name, text), e in zip(FLAT.items(), encodings, strict=True)}
    corpus = load(write(tmp_path, files))
    assert contents(corpus) == TEXTS
    assert [d.encoding for d in corpus.documents][3:] == encodings[3:]
    assert {file for f in found(corpus, "encoding") for file in f.files} == set(list(FLAT)[:3])


def test_an_ambiguous_file_is_said_to_be_and_evidence_settles_it(tmp_path):
    data = "Apă, casă".encode("cp1250")
    assert "fits as well" in read_one(tmp_path, "a.txt", data)[1]
    text, said = read_one(tmp_path, "a.txt", data, alphabet=CLEAN)
    assert text == "Apă, casă\n"
    assert "fits as well" not in said
    assert read_one(tmp_path, "a.txt", data, encoding="cp1252")[0] == "Apã, casã\n"


def test_the_override_spares_unicode_files(tmp_path):
    files = FLAT | {"Alba_Moara.txt": saved(FLAT["Alba_Moara.txt"], "cp1250")}
    corpus = load(write(tmp_path, files), encoding="windows-1250")
    assert contents(corpus) == TEXTS
    assert not corpus.findings


@pytest.mark.parametrize("name", ["klingon", "base64"])
def test_unknown_encoding(tmp_path, name):
    with pytest.raises(ChipsError, match=f"corpus.encoding.*{name}"):
        load(tmp_path, encoding=name)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (ROMANIAN.encode() + b"\xc8", "not valid utf-8 at line 5"),
        (ROMANIAN.encode() + saved(ROMANIAN, "cp1250"), "mixes encodings"),
        (ROMANIAN.encode("utf-16")[:-1], "not valid utf-16"),
        (random.Random(0).randbytes(5000), "binary"),
        (bytes(range(256)) * 4, "binary"),
        (bytes(1000), "binary"),
        (ROMANIAN.encode() * 20 + bytes(9), "binary"),
        (b"%PDF-1.7\n1 0 obj", "is a PDF"),
        (b"{\\rtf1\\ansi text}", "RTF"),
    ],
    ids=range(9),
)
def test_refusals_name_the_cause(tmp_path, data, cause):
    text, said = read_one(tmp_path, "a.txt", data)
    assert text is None
    assert said.startswith("a.txt: ")
    assert cause in said


@pytest.mark.parametrize(
    "text",
    [
        saved(ROMANIAN, "cp1250").decode("cp1252"),
        ROMANIAN.encode().decode("cp1252", "replace"),
        ROMANIAN.encode().decode("cp1250", "replace"),
        samples.FRENCH.encode().decode("latin-1"),
        ROMANIAN.encode("cp1252", "replace").decode("cp1252"),
    ],
    ids=range(5),
)
def test_garbled_text_is_reported_and_left_alone(tmp_path, text):
    read, said = read_one(tmp_path, "a.txt", text)
    assert read == Normalisation()(text)
    assert "garbled before it was saved" in said


@pytest.mark.parametrize(
    "text", [samples.FRENCH, samples.GREEK, "O 1º irmão, nº 3, NÃO.", "Það þykir ÎNSĂ gott."]
)
def test_sound_text_is_not_called_garbled(tmp_path, text):
    assert "garbled" not in read_one(tmp_path, "a.txt", text)[1]


@pytest.mark.parametrize("encoding", CENTRAL)
def test_real_texts(shared, tmp_path, encoding):
    files = {}
    for path in sorted((shared / "data/ro-stories").iterdir())[::20]:
        text = path.read_text("utf-8")
        files[path.name] = (text if encoding == "iso8859-16" else with_cedillas(text)).encode(
            encoding, "ignore"
        )
    corpus = load(write(tmp_path, files))
    misread = {d.file for d in corpus.documents if d.text != Normalisation()(files[d.file].decode(encoding))}
    doubted = {file for f in corpus.findings if "fits as well" in f.message for file in f.files}
    assert len(corpus.documents) == len(files)
    # A foreign letter in a name can be another foreign letter in another code page.
    assert misread <= doubted
    assert len(doubted) < len(files) / 10
