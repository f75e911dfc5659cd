import csv
import subprocess
import sys
from pathlib import Path

import pytest

import chips
from chips.tracking.store.address import Address
from chips.tracking.store.client import open_store
from tests.browser import open_page
from tests.commands import call, nearly
from tests.generated import prose

AUTHORS = {"Alba": "Alba", "Brad": '=B<script>alert(1)</script> "$x$"', "Cerna": "Cerna"}
FIGURES = ("dendrogram", "consensus", "map", "distances", "zeta")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("explored")
    rows = [
        (name, ("tale", "essay")[work % 2], prose(a, work, 6000))
        for a, name in AUTHORS.items()
        for work in range(3)
    ]
    with (folder / "texts.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(
            [("author", "genre", "text"), *rows, ("unknown", "", prose("Cerna", 9, 6000))]
        )
    return folder


@pytest.fixture(scope="module")
def result(folder):
    return call(
        "explore", f"texts={folder / 'texts.csv'}", "colour=genre", "format=json", f"workspace={folder}"
    ).json()


def test_each_text_lies_nearest_to_its_author_and_the_files_are_written(result, folder):
    author_of = {text["file"]: text["author"] for text in result["texts"]}
    (unnamed,) = (text for text in result["texts"] if text["author"] is None)
    assert author_of[unnamed["nearest"]] == "Cerna"
    assert (result["nearest_neighbour_accuracy"], result["adjusted_rand_index"]) == (1, 1)
    out = Path(result["out"])
    assert out.parent == folder / "runs/explore"
    assert all(
        (out / f"{name}.{suffix}").stat().st_size for name in FIGURES for suffix in ("pdf", "svg", "png")
    )
    (edges,) = out.glob("*_EDGES.csv")
    assert "\n=" not in edges.read_text(encoding="utf-8")


def test_it_is_one_run_with_its_keys_scores_and_files(result, folder):
    store = open_store(Address.of(folder))
    (run,) = store.client.search_runs([store.experiment("custom")])
    assert (run.info.status, run.data.tags["stage"], run.data.params["colour"]) == (
        "FINISHED",
        "explore",
        "genre",
    )
    assert run.data.metrics["adjusted_rand_index"] == 1
    assert len(run.data.tags["corpus_fingerprint"]) == 64
    assert {"index.html", "map.pdf", "result.json"} <= {
        f.path for f in store.client.list_artifacts(run.info.run_id)
    }


def test_the_page_is_offline_with_live_links_and_no_clipped_label(result):
    out = Path(result["out"])
    with open_page(out / "index.html") as visit:
        assert (visit.errors, visit.requests) == ([], [])
        assert visit.page.locator("svg").count() == len(FIGURES)
        assert visit.page.locator("script").count() == 0
        assert AUTHORS["Brad"] in visit.page.inner_text("body")
        links = visit.page.eval_on_selector_all("a", "links => links.map(a => a.getAttribute('href'))")
        assert all(visit.page.locator(to).count() if to[0] == "#" else (out / to).is_file() for to in links)
        clipped = """texts => texts.filter(text => {
            const own = text.getBoundingClientRect(), frame = text.closest('svg').getBoundingClientRect();
            return own.left < frame.left || own.right > frame.right || own.top < frame.top
                || own.bottom > frame.bottom;
        }).map(text => text.textContent)"""
        assert visit.page.eval_on_selector_all("svg text", clipped) == []


def test_its_own_frequency_table_gives_the_same_distances(result, tmp_path, capsys):
    table = Path(result["out"], "table_with_frequencies.txt")
    again = chips.explore(table, out=tmp_path / "again", workspace=tmp_path)
    assert [t["distance"] for t in again["texts"]] == nearly([t["distance"] for t in result["texts"]])
    assert again["adjusted_rand_index"] == 1
    assert "needs the texts themselves" in (tmp_path / "again/index.html").read_text(encoding="utf-8")
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    ("key", "cause"),
    [
        ("words=1", "2 or more"),
        ("culling=101", "0 to 100"),
        ("distance=eder", "cosine, burrows"),
        ("color=a", "colour"),
    ],
)
def test_a_wrong_key_is_refused_before_the_slow_imports(key, cause):
    code = "import sys; from chips.cli.main import main; print(main(), 'numpy' in sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", code, "explore", "texts=x", key], capture_output=True, text=True
    )
    assert done.stdout.split() == ["2", "False"]
    assert cause in done.stderr


def test_missing_texts_leave_nothing_behind(tmp_path):
    call("explore", f"texts={tmp_path / 'none'}", f"workspace={tmp_path}").refused("none", "does not exist")
    assert not list(tmp_path.iterdir())
