import subprocess
import sys

import pytest

from chips.errors import ChipsError
from chips.reading.disputed import read_inputs
from chips.text.normalise import Normalisation
from tests.reading.samples import ROMANIAN, write, zipped

BATCH = {"a.txt": ROMANIAN, "in/b.txt": "Un om ºi o þarã.", "c.txt": bytes(50), "d.pdf": "%PDF-", "e.txt": ""}


@pytest.mark.parametrize("given", ["batch", "batch.zip"])
def test_a_bad_file_costs_the_others_nothing(tmp_path, given):
    write(tmp_path / "batch", BATCH)
    write(tmp_path, {"batch.zip": zipped(BATCH)})
    texts, findings = read_inputs(tmp_path / given, Normalisation())
    assert [(t.file, len(t.warnings)) for t in texts] == [("a.txt", 0), ("in/b.txt", 1)]
    assert texts[0].text == Normalisation()(ROMANIAN)
    assert {f.files: f.kind for f in findings} == {
        ("c.txt",): "unreadable",
        ("d.pdf",): "skipped",
        ("e.txt",): "skipped",
    }


def test_a_lone_file_needs_no_extension(tmp_path):
    (text,), findings = read_inputs(write(tmp_path, {"scrisoare": ROMANIAN}) / "scrisoare", Normalisation())
    assert (text.file, findings) == ("scrisoare", [])


def test_a_table_needs_no_authors(tmp_path):
    texts, _ = read_inputs(
        write(tmp_path, {"a.csv": "title,text\nA,un\nA,om\n,bun\n"}) / "a.csv", Normalisation()
    )
    assert [(t.file, t.text) for t in texts] == [("a.csv#A", "un\nom\n"), ("a.csv#text 3", "bun\n")]


@pytest.mark.parametrize(("name", "cause"), [("lost", "does not exist"), (".", "holds no texts")])
def test_nothing_to_read(tmp_path, name, cause):
    with pytest.raises(ChipsError, match=cause):
        read_inputs(tmp_path / name, Normalisation())


def test_importing_the_readers_loads_no_heavy_library():
    code = "import sys, chips.reading.disputed, chips.corpus.load; print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    heavy = {"numpy", "pandas", "lxml", "openpyxl", "pyarrow", "charset_normalizer", "huggingface_hub"}
    assert heavy.isdisjoint(modules.split())


def test_the_programs_own_output_is_no_text(tmp_path):
    own = [
        "mlruns/chips-store.json",
        "runs/1/provenance.json",
        "runs/1/metrics.json",
        "out/.chips-explore.json",
    ]
    pages = ["a.txt", "mlruns/1/a.html", "runs/1/report.html", "out/index.html"]
    texts, findings = read_inputs(write(tmp_path, dict.fromkeys(own + pages, ROMANIAN)), Normalisation())
    assert ([text.file for text in texts], findings) == (["a.txt"], [])
