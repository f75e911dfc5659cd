"""The second process that reads PDFs."""

import os
import subprocess
import sys

import psutil
import pytest

from chips.reading import limits
from chips.reading.formats.pdf import worker
from tests.reading.books import line, pdf
from tests.reading.samples import read_one, write

SMALL = pdf([line("The mill turns.", 700)])
HEAVY = pdf([line("The mill turns.", 700), "0 0 m 1 1 l S\n" * 600_000])
SCRIPT = """
import multiprocessing, pathlib, sys
from chips.reading.formats.pdf.document import pdf_parts

def read():
    part = pdf_parts(pathlib.Path(sys.argv[1]).read_bytes(), True)[0]
    print(part.text, part.remarks, flush=True)

read()
if "fork" in multiprocessing.get_all_start_methods():
    daemon = multiprocessing.get_context("fork").Process(target=read, daemon=True)
    daemon.start()
    daemon.join()
else:
    read()
read()
"""


@pytest.fixture(autouse=True)
def fresh_worker():
    worker.stop_worker()
    yield
    worker.stop_worker()


@pytest.mark.parametrize("system_enforces", [True, False])
def test_a_page_over_the_cap_costs_one_file(tmp_path, monkeypatch, system_enforces):
    with monkeypatch.context() as patch:
        if not system_enforces:
            # As on Windows.
            patch.setattr(
                worker, "_PROGRAM", "import sys; sys.modules['resource'] = None; " + worker._PROGRAM
            )
        patch.setattr(limits, "PDF_MEMORY_BYTES", 80 * limits.MEGABYTE)
        text, said = read_one(tmp_path, "a.pdf", HEAVY)
    assert text is None
    assert "page 2" in said
    assert "more memory than the limit" in said
    assert read_one(tmp_path, "a.pdf", SMALL) == ("The mill turns.\n", "")


def test_a_page_that_never_ends_is_refused(tmp_path, monkeypatch):
    endless = (
        "import chips.reading.formats.pdf.serving as s; "
        "s.read_pages = lambda *_: filter(None, iter(int, 1)); s.serve()"
    )
    monkeypatch.setattr(worker, "_PROGRAM", "import sys; sys.path[:] = sys.argv[1:]; " + endless)
    monkeypatch.setattr(limits, "PDF_PAGE_SECONDS", 0.1)
    assert "page 1 takes longer than the limit" in read_one(tmp_path, "a.pdf", SMALL)[1]


def test_one_process_serves_many_files(tmp_path):
    before = set(psutil.Process().children())
    for _ in range(3):
        read_one(tmp_path, "a.pdf", SMALL)
    assert len(set(psutil.Process().children()) - before) == 1
    worker.stop_worker()
    assert set(psutil.Process().children()) <= before


def test_without_a_second_process_it_reads_and_says_so(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    text, said = read_one(tmp_path, "a.pdf", SMALL)
    assert text == "The mill turns.\n"
    assert "without a limit on memory" in said


def test_a_script_without_a_main_guard_and_its_daemon(tmp_path):
    write(tmp_path, {"script.py": SCRIPT, "a.pdf": SMALL})
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
    done = subprocess.run(
        [sys.executable, "script.py", "a.pdf"], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert (done.stdout, done.stderr) == ("The mill turns. []\n" * 3, "")
