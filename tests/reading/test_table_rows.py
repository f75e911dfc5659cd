import csv
import io
import json

import pytest

from chips.errors import ChipsError
from tests.reading.samples import FLAT, TEXTS, contents, found, load, with_cedillas, write, zipped

HEADER = ["author", "title", "text"]
ROWS = [[*key, text] for key, text in TEXTS.items()]
PARAGRAPHS = [[*key, line] for key, text in TEXTS.items() for line in text.splitlines()]
UNTIDY = [["Texte, 2024"], [], [" Author", "TITLE ", "Text"], *ROWS[:3], ["", "", ""], *ROWS[3:], []]


def delimited(rows, **dialect):
    stream = io.StringIO()
    csv.writer(stream, **dialect).writerows(rows)
    return stream.getvalue()


def workbook(*sheets):
    import openpyxl

    book, stream = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def parquet(rows):
    import pyarrow.parquet

    stream = io.BytesIO()
    pyarrow.parquet.write_table(pyarrow.Table.from_pylist(records(rows)), stream)
    return stream.getvalue()


def records(rows):
    return [dict(zip(["Author", "title", "TEXT"], row, strict=True)) for row in rows]


TWINS = {
    "plain.csv": lambda: delimited([HEADER, *ROWS]),
    "paragraphs.CSV": lambda: delimited([["autor", "titlu", "paragraph"], *PARAGRAPHS]),
    "untidy.csv": lambda: delimited(UNTIDY, delimiter=";").encode("utf-8-sig"),
    "excel.csv": lambda: with_cedillas("sep=;\r\n" + delimited([HEADER, *ROWS], delimiter=";")).encode(
        "cp1250"
    ),
    "quoted.tsv": lambda: delimited([HEADER, *ROWS], delimiter="\t").encode("utf-16"),
    "unquoted.tsv": lambda: "\n".join("\t".join(row) for row in [HEADER, *PARAGRAPHS]),
    "a.jsonl": lambda: "\n\n".join(map(json.dumps, records(PARAGRAPHS))),
    "a.json": lambda: json.dumps(records(ROWS), indent=1),
    "untidy.xlsx": lambda: workbook(UNTIDY),
    "sheets.xlsx": lambda: workbook([["About"]], [HEADER, *ROWS[:3]], [HEADER, *ROWS[3:]]),
    "a.parquet": lambda: parquet(PARAGRAPHS),
    "table.zip": lambda: zipped({"in/a.csv": delimited([HEADER, *ROWS])}),
}


@pytest.mark.parametrize("name", TWINS)
def test_equals_its_clean_twin(tmp_path, name):
    corpus = load(write(tmp_path, {name: TWINS[name]()}) / name)
    assert contents(corpus) == TEXTS
    assert {d.work for d in corpus.documents} == {f"{author}__{title}" for author, title in TEXTS}


def test_long_cells_numeric_titles_and_rows_without_a_title(tmp_path):
    long = "un om " * 50_000 + "bun"
    rows = [HEADER, ["NA", 1907, long], ["Brad", "", "a"], ["Brad", "", "b"], ["Brad", "Gol", ""]]
    corpus = load(write(tmp_path, {"a.csv": delimited(rows)}))
    assert contents(corpus) == {
        ("NA", "1907"): long + "\n",
        ("Brad", "text 2"): "a\n",
        ("Brad", "text 3"): "b\n",
    }
    assert "no text: 5" in found(corpus, "skipped")[0].message


def test_a_title_typed_two_ways_is_one_work(tmp_path):
    corpus = load(write(tmp_path, {"a.csv": delimited([HEADER, *ROWS, ["Alba", "MOARA.", "a"]])}))
    assert len({d.work for d in corpus.documents}) == 6
    assert len(found(corpus, "grouping")[0].files) == 2


def test_a_cell_that_excel_cut_is_reported(tmp_path):
    corpus = load(write(tmp_path, {"a.xlsx": workbook([HEADER, *ROWS, ["Alba", "Lung", "a" * 32_767]])}))
    assert "rows 8" in found(corpus, "truncated")[0].message


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.csv", "nume,continuare\nAlba,a\n", "no header row"),
        ("a.csv", "author,text\nAlba,un om, bun\n", "row 2 has more cells"),
        ("a.csv", 'author,text\nAlba,a\nAlba,"un om\nBrad,b\n', "line 3 has a stray or unclosed"),
        ("a.csv", "author,text\nAlba,a\n,b\n", "without an author: 3"),
        ("a.csv", "author,text,Text\nAlba,a,b\n", "two columns"),
        ("a.jsonl", '{"author": "Alba", "text": "a"}\n{"author"\n', "broken JSON at line 2"),
        ("a.jsonl", '{"author": "Alba", "text": "\\ud800"}\n', "not valid text"),
        ("a.xlsx", "words", "not a readable XLSX"),
        ("a.parquet", "words", "not a readable Parquet"),
        ("a.csv", "path,author\nlost.txt,Alba\n", r"not there: lost.txt \(row 2\)"),
    ],
)
def test_refusals_name_the_cause(tmp_path, name, content, cause):
    with pytest.raises(ChipsError, match=f"{name}: .*{cause}"):
        load(write(tmp_path, {name: content}) / name)


NUMBERED = {f"texts/{number}.txt": text for number, text in enumerate(TEXTS.values())}
MANIFEST = delimited(
    [["Path", "Author", "Title"], *([f".\\texts\\{number}.txt", *key] for number, key in enumerate(TEXTS))]
)


@pytest.mark.parametrize("given", ["corpus/list.csv", "corpus", "corpus.zip"])
def test_manifest(tmp_path, given):
    files = NUMBERED | {"list.csv": MANIFEST, "extra.txt": "a"}
    write(tmp_path / "corpus", files)
    write(tmp_path, {"corpus.zip": zipped({f"corpus/{name}": text for name, text in files.items()})})
    corpus = load(tmp_path / given)
    assert contents(corpus) == TEXTS
    assert len(found(corpus, "skipped")) == (given != "corpus/list.csv")


def test_a_manifest_names_works(tmp_path):
    rows = [[name, name[:4], "Carte" if "Seara" not in name else ""] for name in FLAT]
    corpus = load(write(tmp_path, FLAT | {"list.csv": delimited([["file", "author", "work"], *rows])}))
    assert contents(corpus) == TEXTS
    assert {d.work for d in corpus.documents} == {"Alba__Carte", "Alba__Seara", "Brad__Carte", "Brad__Seara"}
    assert len(corpus.pinned) == 4
