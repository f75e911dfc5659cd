import csv

import numpy as np
import pytest

from chips.corpus.named import corpus_config
from chips.errors import ChipsError
from chips.exploration.analysis import analyse, compared_words
from chips.exploration.collection import measured, read_texts
from chips.exploration.settings import Settings
from chips.exploration.stylo_tables import is_frequency_table, read_frequency_table, table_text
from chips.report.overview.colouring import colouring
from chips.report.overview.data_files import data_files, frequency_file
from chips.report.overview.subject import Subject

NAMES = ["Ană_One", "Ană_Two words", "Unknown_Note"]
VALUES = [[4.5, 3, 0.25], [0, 1e-05, 2]]
TABLE = '"Ană_One" "Ană_Two words" "Unknown_Note"\n"și" 4.5 3 0.25\n"de" 0 1e-05 2\n'


def written(collection, settings):
    analysis = analyse(collection.texts, compared_words(collection.frequencies, settings), settings)
    files = data_files(Subject(analysis, colouring(analysis.texts, None, analysis.tree.order), ()))
    return {name: content for name, (content, _) in files.items()}


def assert_same_table(ours, theirs):
    expected = list(csv.reader(theirs.read_text(encoding="utf-8").splitlines(), delimiter=" "))
    found = list(csv.reader(ours.splitlines(), delimiter=" "))[: len(expected)]
    assert [found[0], *(row[0] for row in found)] == [expected[0], *(row[0] for row in expected)]
    numbers = [np.array([row[1:] for row in table[1:]], dtype=float) for table in (found, expected)]
    np.testing.assert_allclose(*numbers, rtol=0, atol=1e-9)


@pytest.mark.parametrize("source", ["texts", "table"])
def test_frequencies_distances_and_edges_equal_stylos(shared, tmp_path, source):
    stylo = shared / "stylo"
    if source == "table":
        collection = read_texts(corpus_config(stylo / "table_with_frequencies.txt"))
    else:
        for name in (stylo / "texts.txt").read_text().split():
            (tmp_path / name).write_bytes(next((shared / "data/ro-stories").rglob(name)).read_bytes())
        collection = measured(read_texts(corpus_config(tmp_path)), Settings())
    ((name, (table, _)),) = frequency_file(collection.texts, collection.frequencies).items()
    assert_same_table(table, stylo / name)
    for distance, called in (("burrows", "delta"), ("cosine", "wurzburg")):
        name = f"distance_table_100mfw_0c_{called}.txt"
        assert_same_table(written(collection, Settings(100, distance))[name], stylo / name)
    name = "consensus_100-500_wurzburg_EDGES.csv"
    assert written(collection, Settings(500))[name] == (stylo / name).read_text(encoding="utf-8")


def test_a_table_is_written_as_r_writes_it():
    assert table_text(["și", "de"], NAMES, np.array(VALUES)) == TABLE


@pytest.mark.parametrize(
    "saved",
    [
        TABLE.encode(),
        TABLE.replace("\n", "\r\n\r\n").encode("utf-8-sig"),
        TABLE.encode("utf-16"),
        "\tAnă_One\tAnă_Two words\tUnknown_Note\nși\t4.5\t3\t0.25\nde\t0\t1e-05\t2".encode(),
        "word;Ană_One;Ană_Two words;Unknown_Note;\nși;4,5;3;0,25;\nde;0;1E-05;2;\n;;;;\n".encode(),
        '"","și","de"\n"Ană_One",4.5,0\n"Ană_Two words",3,1e-05\n"Unknown_Note",0.25,2\n'.encode(),
    ],
)
def test_a_table_is_read_however_it_was_saved(tmp_path, saved):
    path = tmp_path / "novels.txt"
    path.write_bytes(saved)
    collection = read_texts(corpus_config(path))
    assert [(text.file, text.author) for text in collection.texts] == list(
        zip(NAMES, ["Ană", "Ană", None], strict=True)
    )
    assert collection.frequencies.words == ["și", "de"]
    assert collection.frequencies.percentages.T.tolist() == VALUES


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "does not start with"),
        (TABLE.replace("1e-05", "NA").encode(), "'NA' in line 3"),
        (TABLE.replace("1e-05", "-1").encode(), "'-1' in line 3"),
        (TABLE.replace(" 2\n", "\n").encode(), "2 numbers in line 3"),
        (TABLE.replace("Unknown_Note", "Ană_One").encode(), "Ană_One twice"),
        (TABLE.replace(" 3 ", " NA ").encode(), "'NA' in line 2"),
        ((TABLE + "Total 4.5 3 2.25").encode(), "line of totals"),
        (b'"a" "b"\n"a" 0 1\n"b" 1 0\n', "table of distances"),
        (TABLE.encode("iso8859-16"), "corpus.encoding"),
    ],
)
def test_a_damaged_table_is_refused_with_its_place(tmp_path, content, cause):
    path = tmp_path / "table_with_frequencies.txt"
    path.write_bytes(content)
    with pytest.raises(ChipsError, match=cause):
        read_frequency_table(path)


@pytest.mark.parametrize(
    "content",
    [
        "author,year,text\nAna,1901,Once more\n",
        "file,author,year\na.txt,12,1901\n",
        "A short poem\nof two lines\n",
    ],
)
def test_texts_are_not_taken_for_a_table(tmp_path, content):
    (tmp_path / "texts.csv").write_text(content)
    assert not is_frequency_table(tmp_path / "texts.csv")


def test_counts_in_place_of_percentages_are_warned_of(tmp_path):
    (tmp_path / "novels.txt").write_text(TABLE.replace("4.5", "450"), encoding="utf-8")
    (finding,) = read_texts(corpus_config(tmp_path / "novels.txt")).findings
    assert "add up to 450" in finding.message


def test_authors_are_chosen_from_a_table(tmp_path):
    path = tmp_path / "novels.txt"
    path.write_text('"A_x" "B_x" "C_x" "note"\n"a" 1 2 3 4\n"b" 4 2 1 3\n')
    assert [t.file for t in read_texts(corpus_config(path, {"authors": ["a"]})).texts] == ["A_x", "note"]
    with pytest.raises(ChipsError, match="names D, but the authors are A, B, C"):
        read_texts(corpus_config(path, {"authors": ["D"]}))


@pytest.mark.parametrize(
    ("texts", "words"),
    [
        (["Austen_Emma", "Bronte_Jane", "Anonymous"], ["the_DT", "of_IN", "and_CC", "to_TO"]),
        (["Emma", "Jane", "Villette"], ["of_the", "in_the", "to_the", "and_the"]),
        (["one", "two", "three"], ["the", "of", "and", "to"]),
    ],
)
def test_which_way_a_table_lies_is_found_and_said(tmp_path, texts, words):
    values = np.array([[6, 5.5, 6.2], [3, 3.2, 2.9], [2, 2.1, 1.8], [1, 0.9, 1.1]])
    for is_turned, table in enumerate([table_text(words, texts, values), table_text(texts, words, values.T)]):
        (tmp_path / "novels.txt").write_text(table)
        collection = read_texts(corpus_config(tmp_path / "novels.txt"))
        assert ([text.file for text in collection.texts], collection.frequencies.words) == (texts, words)
        assert sum("a row for each text" in each.message for each in collection.findings) == is_turned
