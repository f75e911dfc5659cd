import json

import pytest

from chips.errors import ChipsError
from chips.reading.disputed import read_inputs
from chips.report.audit_warnings import Advice
from chips.text.normalise import Normalisation
from tests.reading.samples import FLAT, found, load, write
from tests.reading.test_table_rows import PARAGRAPHS, delimited, workbook


def parquet_of(header, rows):
    import pyarrow.parquet

    stream = pyarrow.BufferOutputStream()
    pyarrow.parquet.write_table(pyarrow.Table.from_pylist(records(header, rows)), stream)
    return stream.getvalue().to_pybytes()


def records(header, rows):
    return [dict(zip(header, row, strict=True)) for row in rows]


FORMATS = {
    "a.csv": lambda header, rows: delimited([["My texts"], header, *rows], delimiter=";"),
    "a.jsonl": lambda header, rows: "\n".join(map(json.dumps, records(header, rows))),
    "a.xlsx": lambda header, rows: workbook([header, *rows]),
    "a.parquet": parquet_of,
}


def table(tmp_path, header, rows=PARAGRAPHS, name="a.csv"):
    return write(tmp_path, {name: FORMATS[name](header, rows)}) / name


def works(corpus):
    return len({d.work for d in corpus.documents})


@pytest.mark.parametrize(
    "header",
    [
        ["Author", "Book", "Text"],
        ["handle", "thread_id", "tweet"],
        ["Автор", "Книга", "Текст"],
        ["作者", "作品", "正文"],
        ["author", "story", "text"],
        ["Poet", "Book", "Poem"],
        ["escritor", "novela", "contenido"],
    ],
)
def test_the_usual_names_are_known_and_said(tmp_path, header):
    corpus = load(table(tmp_path, header))
    assert (works(corpus), len(corpus.documents)) == (6, len(PARAGRAPHS))
    said = Advice.on(corpus.findings).notes[0]
    assert f"{header[0]!r} as the author" in said
    assert f"{header[1]!r} as the work" in said


@pytest.mark.parametrize("name", FORMATS)
def test_the_keys_name_columns_and_the_others_are_kept(tmp_path, name):
    rows = [[*row, "x", 1907] for row in PARAGRAPHS]
    path = table(tmp_path, ["Who?", "Whence", "Said", "author", "Year"], rows, name)
    corpus = load(path, author_column="who", text_column="Said", work_column="Whence")
    assert ({d.author for d in corpus.documents}, works(corpus)) == ({"Alba", "Brad"}, 6)
    assert "ignored 'author', 'Year'" in found(corpus, "columns")[0].message
    assert corpus.documents[0].columns["Year"] == "1907"


@pytest.mark.parametrize("name", FORMATS)
def test_where_no_column_fits_those_found_are_listed(tmp_path, name):
    path = table(tmp_path, ["Who", "Whence", "Said"], name=name)
    with pytest.raises(
        ChipsError, match=r"'Who', 'Whence', 'Said'.*corpus.author_column=.*corpus.text_column="
    ):
        load(path)
    with pytest.raises(ChipsError, match=r"no column 'Saga' \(corpus.work_column\).*'Whence'"):
        load(path, author_column="Who", text_column="Said", work_column="Saga")


def test_a_name_comes_before_a_label_and_rows_are_said_to_be_works(tmp_path):
    corpus = load(table(tmp_path, ["screen_name", "label", "text"]))
    assert {d.author for d in corpus.documents} == {"Alba", "Brad"}
    assert "ignored 'label'. Each row counts as a work" in found(corpus, "columns")[0].message


def test_a_manifests_comments_are_not_its_texts(tmp_path):
    rows = [[name, name[:4], "a fair copy"] for name in FLAT]
    corpus = load(table(write(tmp_path, FLAT), ["file", "author", "comment"], rows))
    assert {d.file: d.text for d in corpus.documents} == FLAT
    assert corpus.documents[0].columns["comment"] == "a fair copy"


def test_a_key_without_a_table_is_said_to_do_nothing(tmp_path):
    assert "do nothing" in found(load(write(tmp_path, FLAT), work_column="Book"), "columns")[0].message


@pytest.mark.parametrize("name", FORMATS)
def test_a_disputed_row_keeps_its_id_though_ids_repeat(tmp_path, name):
    path = table(tmp_path, ["ID", "text"], [["007", "a"], ["x", "b"], ["x", "c"]], name)
    inputs, _ = read_inputs(path, Normalisation())
    assert [(text.file.partition("#")[2], text.id) for text in inputs] == [
        ("007", "007"),
        ("text 2", "x"),
        ("text 3", "x"),
    ]
