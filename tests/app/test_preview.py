"""What the user is shown before a run."""

import pytest

from chips.app.preview import preview
from chips.errors import ChipsError
from chips.training.console import Console
from tests.generated import prose, write_corpus
from tests.reading.samples import write


def test_it_shows_authors_works_cleaning_and_the_audits_warnings(tmp_path):
    gutenberg = "*** {} OF THE PROJECT GUTENBERG EBOOK MOARA ***\n"
    files = {
        "Alba_Moara.txt": gutenberg.format("START") + prose("Alba", 20) + gutenberg.format("END"),
        "Brad_Copy.txt": prose("Alba", 0),
        "Unknown_Letter.txt": prose("Brad", 30),
    }
    write(write_corpus(tmp_path, authors=2, works=2), files)
    shown = preview("attribute", {"known": str(tmp_path)}, Console())

    assert [row[:2] for row in shown["known"]["rows"][:2]] == [["Alba", 3], ["Brad", 3]]
    assert any("Alba_Moara.txt" in line and "Gutenberg" in line for line in shown["known"]["cleaned"])
    assert any("Brad_Copy.txt" in line and "different authors" in line for line in shown["known"]["warnings"])
    assert [row[0] for row in shown["input"]["rows"]] == ["Unknown_Letter.txt"]


def test_what_would_stop_the_run_is_said_before_it(tmp_path):
    known = str(write_corpus(tmp_path / "known", authors=2, works=2))
    letter = str(write(tmp_path, {"letter.txt": prose("Ene", 0)}) / "letter.txt")
    with pytest.raises(ChipsError, match="The disputed text: nothing was given"):
        preview("attribute", {"known": known}, Console())
    with pytest.raises(ChipsError, match="at least 4 authors"):
        preview("verify", {"known": letter, "input": letter, "background": known}, Console())


def test_a_frequency_table_is_shown_by_its_authors(tmp_path):
    table = '"Alba_One" "Alba_Two" "Brad_One"\n"the" 5.1 4.9 3.2\n"of" 2.2 2.4 3.1\n'
    write(tmp_path, {"table_with_frequencies.txt": table})
    shown = preview("explore", {"texts": str(tmp_path / "table_with_frequencies.txt")}, Console())
    assert shown["texts"]["rows"] == [["Alba", 2], ["Brad", 1]]
