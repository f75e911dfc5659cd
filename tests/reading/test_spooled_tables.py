import csv
import io
import json
import random
import tracemalloc

import pandas as pd
import pytest

from chips.reading import disputed, table_lines
from chips.reading.any_path import read_path
from chips.reading.disputed import read_inputs, spool_inputs
from chips.reading.notes import Notes
from chips.reading.reader import Reader, normalised
from chips.text.normalise import Normalisation
from tests.reading.samples import ROMANIAN, write


@pytest.fixture
def small_blocks(monkeypatch):
    monkeypatch.setattr(table_lines, "_BLOCK", 200)
    monkeypatch.setattr(disputed, "_TEXTS_AT_ONCE", 7)


def records(count):
    rng = random.Random(0)
    texts = ["", " ", 'Un "om",\nși o țară.', "Un om ºi o þarã.", ROMANIAN[:150], "Da."]
    return [
        {
            "id": str(rng.randrange(2 * count)),
            "author": rng.choice(["", "Ana"]),
            "title": rng.choice(["", "", "", "A", "text 5"]),
            "text": rng.choice(texts),
        }
        for _ in range(count)
    ]


def saved(path, rows, encoding="utf-8"):
    if path.suffix == ".parquet":
        pd.DataFrame(rows).to_parquet(path)
    elif path.suffix == ".jsonl":
        path.write_text("".join(json.dumps(row, ensure_ascii=False) + "\n" for row in rows), encoding)
    else:
        text = io.StringIO()
        csv.writer(text, delimiter="," if path.suffix == ".csv" else "\t").writerows(
            [rows[0], *(row.values() for row in rows)]
        )
        path.write_bytes(text.getvalue().encode(encoding))
    return path


def assert_read_as_in_memory(path):
    notes = Notes()
    whole = normalised(read_path(path, Reader(notes), labelled=False), Normalisation(), notes)
    remarks = notes.by_file(except_kind="short_text")
    notes.forget({raw.file for raw in whole})
    texts, findings = read_inputs(path, Normalisation())
    assert [(t.file, t.text, t.id, list(t.warnings)) for t in texts] == [
        (raw.file, raw.text, raw.id, remarks.get(raw.file, [])) for raw in whole
    ]
    assert len(texts) > 10 and findings == notes.findings


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("a.csv", "utf-8"),
        ("a.csv", "utf-8-sig"),
        ("a.tsv", "utf-16"),
        ("a.jsonl", "utf-8"),
        ("a.parquet", ""),
    ],
)
def test_a_spooled_table_gives_the_texts_of_one_in_memory(tmp_path, small_blocks, name, encoding):
    assert_read_as_in_memory(saved(tmp_path / name, records(80), encoding))


def test_a_code_page_is_found_after_an_opening_in_ascii(tmp_path, small_blocks):
    rows = [{"text": "Un om bun."}] * 100 + [{"text": "Şi ţara aşteaptă încă o zi, şi încă una."}] * 9
    texts, _ = read_inputs(saved(tmp_path / "a.csv", rows, "cp1250"), Normalisation())
    assert texts[-1].text == "Și țara așteaptă încă o zi, și încă una.\n"


def test_a_folders_files_keep_their_order_though_some_are_read_last(tmp_path, small_blocks):
    old = "Şi ţara aşteaptă încă o zi.".encode("cp1250")
    files = {f"{n:02}.txt": ROMANIAN if n % 3 else old for n in range(20)}
    assert_read_as_in_memory(write(tmp_path, files | {"05.csv": "text\nun\nom\n"}))


@pytest.mark.parametrize(
    ("name", "bad", "said"),
    [
        ("a.csv", b"2,un,om", "row 3 has more cells"),
        ("a.csv", b'2,"un om', "line 3 has a stray or unclosed"),
        ("a.csv", b'2,"un" om', "line 3 has a stray or unclosed"),
        ("a.csv", b"2,un \xff om", "row 3 has a cell that is not valid"),
        ("a.tsv", b"2\tun\tom", "row 3 has more cells"),
        ("a.jsonl", b'{"id": 2, "text": "un', "broken JSON at line 2"),
        ("a.jsonl", b"7", "record 2 is not a JSON object"),
        ("a.jsonl", b'{"id": 2, "text": {}}', "row 2 has a cell that is not valid"),
    ],
)
def test_a_bad_row_costs_the_others_nothing(tmp_path, name, bad, said):
    path = saved(tmp_path / name, [{"id": n, "text": f"Țară, și încă {n}."} for n in (1, 3, 4)])
    lines = path.read_bytes().splitlines()
    path.write_bytes(b"\n".join([*lines[:-2], bad, lines[-2], bad, lines[-1]]))
    texts, findings = read_inputs(path, Normalisation())
    assert [(t.id, t.text) for t in texts] == [(n, f"Țară, și încă {n}.\n") for n in "134"]
    (message,) = [finding.message for finding in findings if finding.kind == "unreadable"]
    assert said in message and "left out, and likewise" in message


def test_a_bad_row_keeps_its_place_in_the_names(tmp_path):
    texts, _ = read_inputs(write(tmp_path, {"a.csv": "text\nun\nom,bun\nda\n"}) / "a.csv", Normalisation())
    assert [text.file for text in texts] == ["a.csv#text 1", "a.csv#text 3"]


def test_tabs_without_quoting_are_read_so_beside_a_bad_row(tmp_path):
    table = 'id\ttext\n1\t"Da", zise.\n2\tun\tom\n3\t"Nu", zise.\n'
    texts, _ = read_inputs(write(tmp_path, {"a.tsv": table}) / "a.tsv", Normalisation())
    assert [text.text for text in texts] == ['"Da", zise.\n', '"Nu", zise.\n']


@pytest.mark.parametrize("name", ["a.csv", "a.jsonl"])
def test_the_rows_are_not_held_in_memory(tmp_path, small_blocks, name):
    path = saved(tmp_path / name, [{"id": n, "text": "Un om și o țară. " * 200} for n in range(1200)])
    read_inputs(saved(tmp_path / f"first-{name}", records(9)), Normalisation())  # for its imports
    tracemalloc.start()
    texts, _ = spool_inputs(path, Normalisation())
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert len(texts) == 1200 and peak < path.stat().st_size / 3
