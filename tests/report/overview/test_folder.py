import pytest

from chips.errors import ChipsError
from chips.report.overview.folder import checked_folder, write_files


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.name[0] != "."}


def test_earlier_results_are_replaced_and_other_files_stay(tmp_path):
    (tmp_path / "notes.txt").write_bytes(b"mine")
    write_files(tmp_path, {"index.html": b"1", "map.svg": b"1"})
    write_files(checked_folder(tmp_path, "texts"), {"index.html": b"2"})
    write_files(tmp_path, {"map.svg": b"3"})
    assert contents(tmp_path) == {"notes.txt": b"mine", "index.html": b"2", "map.svg": b"3"}


@pytest.mark.parametrize("name", ["map.svg", "table_with_frequencies.txt"])
def test_a_file_that_was_edited_or_is_anothers_stops_all_writing(tmp_path, name):
    write_files(tmp_path, {"index.html": b"1", "map.svg": b"1"})
    (tmp_path / name).write_bytes(b"mine")
    before = contents(tmp_path)
    with pytest.raises(ChipsError, match=name):
        write_files(tmp_path, {"index.html": b"2", name: b"2"})
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    ("name", "content", "out", "cause"),
    [
        ("index.html", "mine", ".", "already holds index.html"),
        ("notes.txt", "", "notes.txt/out", "is a file"),
        ("notes.txt", "", "texts", "holds the texts"),
        ("texts/Alba/Tide.txt", "", "texts/Alba", "holds the texts"),
        (".chips-explore.json", "[", ".", "damaged"),
        (".chips-explore.json", '{"format": 2}', ".", "newer"),
    ],
)
def test_an_unfit_folder_is_refused_before_the_work(tmp_path, name, content, out, cause):
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / name).write_text(content)
    with pytest.raises(ChipsError, match=cause):
        checked_folder(tmp_path / out, tmp_path / "texts")
