"""Results show as tables and convert to frames, and are still the lists and dicts that the commands print."""

import json
import pickle
import subprocess
import sys

import lxml.html
import pytest

import chips
from chips.report.notebook import table_html
from tests.commands import PATIENCE
from tests.generated import prose, write_corpus

HOSTILE = "Tom & <b>Jerry</b>"


def shown(result):
    """The table's rows, and the paragraphs under it."""
    page = lxml.html.fromstring(result._repr_html_())
    rows = [[cell.text_content() for cell in row] for row in page.iter("tr")]
    return rows, [each.text_content() for each in page.iter("p")]


def stays(result, kind):
    assert isinstance(result, kind)
    assert json.loads(json.dumps(result)) == result
    assert pickle.loads(pickle.dumps(result))._repr_html_() == result._repr_html_()


@pytest.fixture
def here(workspace, monkeypatch):
    monkeypatch.chdir(workspace.path)
    write_corpus(workspace.path / "known", authors=5, works=3)
    (workspace.path / "letter.txt").write_text(prose(0, 99), encoding="utf-8")
    return workspace.path


def test_answers_from_each_of_their_three_sources(here):
    first, *_, last = sorted((here / "known").iterdir())
    last.with_name(f"{last.stem}Again.txt").write_bytes(first.read_bytes())
    answers = chips.attribute("known", "letter.txt")
    stays(answers, list)
    (_, row), below = shown(answers)
    assert row[:2] == ["letter.txt", answers[0]["author"]]
    assert answers.accuracy.sentence in below
    assert answers.warnings
    assert all(f"Warning: {warning}" in below for warning in answers.warnings)
    frame = answers.to_frame()
    assert frame.loc[0, "probability"] == answers[0]["probability"]
    assert frame.loc[0, "by_method.delta"] == answers[0]["by_method"]["delta"]
    assert "ranking" not in frame

    assert shown(chips.predict(answers.model, "letter.txt"))[0][1] == row
    model = chips.load_model(answers.model)
    rows, below = shown(model.predict(prose(0, 99)[:300], names=[HOSTILE]))
    assert rows[1][0] == HOSTILE
    assert any(line.startswith(f"Warning: {HOSTILE}: ") for line in below)
    nothing = model.predict([])
    assert (nothing, len(shown(nothing)[0]), len(nothing.to_frame())) == ([], 1, 0)


def test_a_ratio(here):
    result = chips.verify(sorted((here / "known").iterdir())[0], "letter.txt", "known")
    stays(result, dict)
    (answer,) = result["answers"]
    rows, below = shown(result)
    assert rows[1][2] == answer["strength"]
    assert any(line.startswith("Validation") for line in below)
    assert result.to_frame().loc[0, "validation.cllr"] == answer["validation"]["cllr"]


def test_passages(here):
    chapters = [f"Chapter {n}\n{prose(n // 3, n, 9000)}\n" for n in (1, 2, 3, 4)]
    (here / "novel.txt").write_text("".join(chapters), encoding="utf-8")
    result = chips.segment("novel.txt")
    stays(result, dict)
    assert [row[3] for row in shown(result)[0]] == ["hand", "A", "B"]
    assert list(result.to_frame()["author"]) == ["A", "B"]
    assert list(result.to_frame("sections")["author"]) == ["A", "A", "B", "B"]
    assert list(result.to_frame("changes")["file"]) == ["novel.txt"]
    with pytest.raises(chips.ChipsError, match="Choose from passages"):
        result.to_frame("scenes")


def test_neighbours(here):
    result = chips.explore("known", words=50)
    stays(result, dict)
    assert result.to_frame().to_dict("records") == result["texts"]
    assert [row[2] for row in shown(result)[0][1:]] == [text["nearest"] for text in result["texts"]]


def test_a_long_table_says_what_it_leaves_out():
    page = table_html(["n"], [[str(n)] for n in range(1000)], [None], [])
    assert page.count("<td>") == 60
    assert "60 of 1,000 rows" in page


def test_importing_the_package_imports_no_library_and_offers_only_the_api():
    script = "import sys, chips; print(*{'numpy', 'hydra', 'mlflow', 'pandas'} & set(sys.modules), end='')"
    assert not subprocess.check_output([sys.executable, "-c", script], timeout=PATIENCE)
    assert dir(chips) == sorted(chips.__all__)
    assert all(getattr(chips, name) for name in chips.__all__)
