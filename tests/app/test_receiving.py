"""What is kept of a form, and where."""

import pytest
import requests
from hypothesis import given
from hypothesis import strategies as st

from chips.app import texts
from chips.app.case import Case
from chips.app.receiving import Receiver
from chips.errors import ChipsError
from chips.reading import limits


@pytest.fixture
def case(tmp_path):
    return Case.create(tmp_path, "attribute")


def encoded(*parts):
    """Parts are (field, file name or None, content)."""
    files = [(field, (name, content)) for field, name, content in parts]
    request = requests.Request("POST", "http://127.0.0.1/", files=files).prepare()
    return request.headers["content-type"], request.body


def receive(case, *parts, cut=None):
    """The problems. The body comes in pieces that end inside headers and letters."""
    content_type, body = encoded(*parts)
    receiver = Receiver(case, content_type)
    for start in range(0, len(body[:cut]), 7):
        receiver.write(body[:cut][start : start + 7])
    receiver.finish()
    return receiver.problems


def kept(case):
    files = [file for file in texts.files_under(case.folder.parent) if file.name != "case.json"]
    return {file.relative_to(case.texts).as_posix(): file.read_bytes() for file in files}


def test_files_keep_their_folders_names_and_bytes(case):
    content = bytes(range(256)) + b"\r\n--\r\n"
    assert not receive(
        case,
        ("known", "Ștefan/Țară; 第一.docx", content),
        ("known", "", b""),
        ("elsewhere", "a.txt", b"a"),
        ("pasted", None, "Întâi\r\napoi"),
        ("title", None, " Scrisoarea "),
        ("corpus.layout", None, "folders"),
        ("corpus.path", None, "/"),
    )
    assert kept(case) == {
        "known/Ștefan/Țară; 第一.docx": content,
        "input/Pasted text.txt": "Întâi\napoi".encode(),
    }
    assert (case.title, case.settings) == ("Scrisoarea", {"corpus.layout": "folders"})


@pytest.mark.parametrize(
    ("name", "stored"),
    [
        ("../../../a.txt", "a.txt"),
        ("/b/a.txt", "b/a.txt"),
        ("..\\..\\a.txt", "a.txt"),
        ("C:/a.txt", "C_/a.txt"),
        ("b/.. /a.txt", "b/a.txt"),
        ("NUL.txt", "_NUL.txt"),
        ("a\0.txt", "a_.txt"),
    ],
)
def test_a_file_stays_in_its_place_whatever_its_name(case, name, stored):
    assert not receive(case, ("known", name, b"a"))
    assert kept(case) == {f"known/{stored}": b"a"}


@given(st.text(st.sampled_from("./\\: a~\0\n"), max_size=12))
def test_no_name_leads_out_of_the_folder(tmp_path_factory, name):
    folder = tmp_path_factory.getbasetemp() / "place"
    try:
        assert folder in texts.inside(folder, name).resolve().parents
    except ChipsError:
        assert not name.strip("./\\ ")


@pytest.mark.parametrize("name", ["..", "x" * 300, "a.txt", "a.txt/b.txt", "d/" * 40 + "b.txt"])
def test_a_name_that_cannot_be_used_is_reported_and_costs_the_others_nothing(case, name):
    (problem,) = receive(case, ("known", "a.txt", b"a"), ("known", name, b"b"), ("known", "c.txt", b"c"))
    assert name[:20] in problem
    assert kept(case) == {"known/a.txt": b"a", "known/c.txt": b"c"}


def test_a_second_sending_removes_replaces_and_adds(case):
    receive(
        case, *[("known", name, b"old") for name in ("A/1.txt", "B/1.txt", "B/2.txt")], ("pasted", None, "x")
    )
    assert not receive(
        case,
        ("remove", None, "known/A/1.txt"),
        ("remove", None, "../case.json"),
        ("known", "B/1.txt", b"new"),
        ("input", texts.PASTED, b"a file"),
        ("pasted", None, ""),
    )
    assert kept(case) == {
        "known/B/1.txt": b"new",
        "known/B/2.txt": b"old",
        "input/Pasted text (file).txt": b"a file",
    }
    assert texts.source(case, "known") == case.texts / "known/B"
    assert Case.read(case.folder)


def test_a_file_is_dropped_as_it_passes_the_readers_limit(case, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 1000)
    content_type, body = encoded(
        ("known", "long.txt", b"x" * 5000), ("known", "fits.txt", b"x" * 1000), ("title", None, "Later")
    )
    receiver = Receiver(case, content_type)
    receiver.write(body[:2000])
    assert "long.txt: the limit for one file" in receiver.problems[0]
    assert kept(case) == {}
    receiver.write(body[2000:])
    receiver.finish()
    assert (list(kept(case)), case.title) == (["known/fits.txt"], "Later")


def test_tables_archives_and_pasted_text_have_the_readers_limits(case, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 100)
    monkeypatch.setattr(limits, "TABLE_BYTES", 200)
    sizes = {"fits.csv": 200, "long.csv": 201, "all.zip": 500}
    problems = receive(
        case, *[("known", name, b"x" * size) for name, size in sizes.items()], ("pasted", None, "x" * 101)
    )
    assert [problem.partition(":")[0] for problem in problems] == ["long.csv", texts.PASTED]
    assert list(kept(case)) == ["known/all.zip", "known/fits.csv"]


@pytest.mark.parametrize(("limit", "value"), [("ARCHIVE_BYTES", 2500), ("ARCHIVE_MEMBERS", 2)])
def test_a_case_has_a_limit_over_all_its_sendings(case, monkeypatch, limit, value):
    monkeypatch.setattr(limits, limit, value)
    assert not receive(case, ("known", "a.txt", b"x" * 1000), ("known", "b.txt", b"x" * 1000))
    (problem,) = receive(case, ("known", "c.zip", b"x" * 1000))
    assert "A case holds at most" in problem
    assert list(kept(case)) == ["known/a.txt", "known/b.txt"]


def test_a_form_that_breaks_off_leaves_no_half_file(case):
    (problem,) = receive(case, ("known", "a.txt", b"a"), ("known", "b.txt", b"x" * 1000), cut=-500)
    assert "did not arrive whole" in problem
    assert list(kept(case)) == ["known/a.txt"]


def test_a_body_that_is_no_form_is_a_mistake(app):
    case = app.post("/new/explore", data=b"texts").headers["location"]
    assert "did not arrive whole" in app.get(case).text


def test_an_overlong_boundary_is_a_broken_form(case):
    receiver = Receiver(case, f"multipart/form-data; boundary={'x' * 300}")
    receiver.write(b"--" + b"x" * 300)
    receiver.finish()
    assert "did not arrive whole" in receiver.problems[0]
