import json

import pytest

from chips.corpus.config import CorpusConfig, SplitConfig
from chips.corpus.load import load_candidates, load_collection
from chips.corpus.split import make_split
from chips.errors import ChipsError
from tests.generated import prose
from tests.reading.samples import FLAT, TEXTS, contents, found, load, write, zipped

DISPUTED = prose("Alba", "disputed", 600)
STYLO = {f"primary_set/{name}": text for name, text in FLAT.items()} | {
    "secondary_set/Alba_Iarna.txt": prose("Alba", "Iarna", 600),
    "secondary_set/Galbraith_Cuckoo.txt": DISPUTED,
    "secondary_set/letter.txt": prose("Brad", "letter", 600),
    "wordlist.txt": "the\nand\n",
}


def problem(unknown="unknown"):
    return {f"{author}/known{title}.txt": text for (author, title), text in TEXTS.items()} | {
        f"{unknown}/unknown00001.txt": DISPUTED,
        "problem-info.json": json.dumps({"unknown-folder": unknown, "candidate-authors": []}),
        "ground-truth.json": json.dumps({"ground_truth": []}),
    }


@pytest.mark.parametrize("packed", [False, True])
def test_stylos_secondary_set_is_held_out(tmp_path, packed):
    files = {"a.zip": zipped({f"study/{name}": text for name, text in STYLO.items()})} if packed else STYLO
    corpus = load(write(tmp_path, files))
    split = make_split(corpus, SplitConfig(), 42, True)
    assert {(d.author, d.title): d.text for d in split.development} == TEXTS
    assert [(d.file, d.author) for d in split.test] == [("secondary_set/Alba_Iarna.txt", "Alba")]
    assert [d.title for d in corpus.unattributed] == ["Cuckoo", "letter"]
    assert "neither primary_set" in found(corpus, "skipped")[0].message


def test_all_of_stylos_secondary_set_is_attributed_and_all_is_explored(tmp_path):
    config = CorpusConfig(path=str(write(tmp_path, STYLO)))
    candidates = load_candidates(config)
    assert contents(candidates) == TEXTS
    assert [d.file for d in candidates.unattributed] == [f for f in STYLO if f.startswith("secondary")]
    assert {d.author for d in load_collection(config).documents} == {"Alba", "Brad", "Galbraith"}


@pytest.mark.parametrize("unknown", ["unknown", "to-do"])
def test_a_pan_problem(tmp_path, unknown):
    corpus = load(write(tmp_path, problem(unknown)))
    assert sorted(contents(corpus).values()) == sorted(TEXTS.values())
    assert [d.text for d in corpus.unattributed] == [DISPUTED]
    assert [finding.kind for finding in corpus.findings] == ["unattributed"]


def test_pan_problems_are_not_taken_for_authors(tmp_path):
    files = {f"problem{number}/{name}": text for number in (1, 2) for name, text in problem().items()}
    with pytest.raises(ChipsError, match=r"2 PAN problems \(problem1, problem2\).*folder of one"):
        load(write(tmp_path, files))


@pytest.mark.parametrize(
    "row",
    [
        "{author},docs/{file},{title}",
        '"{author}";"docs/{file}";"{title}"',
        "{author},C:\\Users\\ana\\study\\docs\\{file},{title}",
        "{author},/home/ana/docs/{file},{title}",
    ],
)
@pytest.mark.parametrize("given", ["", "load.csv"])
def test_jgaaps_list_needs_no_header(tmp_path, row, given):
    texts = {("", "Text"): DISPUTED} | TEXTS
    rows = [row.format(author=a, file=f"{n}.txt", title=title) for n, (a, title) in enumerate(texts)]
    write(tmp_path, {f"docs/{number}.txt": text for number, text in enumerate(texts.values())})
    corpus = load(write(tmp_path, {"load.csv": "\r\n".join(rows)}) / given)
    assert contents(corpus) == TEXTS
    assert [d.text for d in corpus.unattributed] == [DISPUTED]


def test_stylos_results_beside_its_corpus_folder_are_no_texts(tmp_path):
    files = {f"corpus/{author}_{title}.txt": text for (author, title), text in TEXTS.items()}
    results = dict.fromkeys(["stylo_config.txt", "wordlist.txt", "table_with_frequencies.txt"], "the\nof\n")
    corpus = load(write(tmp_path, files | results))
    assert contents(corpus) == TEXTS
    assert not corpus.unattributed
    assert "stylo's settings" in found(corpus, "skipped")[0].message
