import csv
import hashlib
import json
import socket
import threading
from collections import Counter
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import pytest
from omegaconf import OmegaConf

from chips.corpus.config import CorpusConfig, SplitConfig
from chips.corpus.load import load_corpus
from chips.corpus.presets import ro_stories
from chips.corpus.presets.paper import PRESETS, paper_figures, split_differences
from chips.corpus.split import make_split, split_to_json
from chips.errors import ChipsError
from chips.reading.file_names import file_key, fold
from tests.reading.samples import FLAT, contents, found, load, write

CONF = Path(__file__).parents[3] / "conf/corpus"
RELEASE = (
    "author,title,paragraph,word_count\n"
    "Ion Creangă,Moara şi podul,Un om. Povești de Ion Creangă - Moara și podul! - Bun?,9\n"
    "Ion Creangă,Moara şi podul,Al doilea.,2\n"
    "Barbu Ștefănescu Delavrancea,Într-o SEARĂ,Știa povești de demult - multe.,5\n"
)


def preset(name, **keys):
    return OmegaConf.to_object(OmegaConf.merge(CorpusConfig, OmegaConf.load(CONF / f"{name}.yaml"), keys))


def published_names(shared, name):
    with (shared / f"published/{name}/documents.csv").open(encoding="utf-8") as stream:
        return [row["doc_id"] for row in csv.DictReader(stream)]


def test_every_preset_has_a_file_that_fits_the_schema():
    configs = [preset(path.stem) for path in CONF.glob("*.yaml")]
    assert {(config.preset, config.name) for config in configs} == {(name, name) for name in PRESETS}


def test_sotu():
    corpus = load_corpus(preset("sotu"), SplitConfig())
    assert (len({d.author for d in corpus.documents}), len({d.work for d in corpus.documents})) == (18, 143)
    assert not corpus.findings
    assert paper_figures(corpus, make_split(corpus, SplitConfig(), 42, True)) is None


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("rost", ["on request", "data/rost", "corpus=ro_stories_10"]),
        ("rostories_cleaned", ["on request", "corpus.rost_path"]),
        ("ro_stories", ["corpus.download=true"]),
    ],
)
def test_without_the_texts(tmp_path, monkeypatch, name, parts):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ChipsError) as error:
        load_corpus(preset(name))
    assert all(part in str(error.value).replace("\\", "/") for part in parts)


def test_rost_is_not_trimmed_and_other_files_are_said_to_differ(tmp_path):
    corpus = load(write(tmp_path, FLAT | {"Alba_Moara.txt": " Un om."}), preset="rost")
    split = make_split(corpus, SplitConfig(), 42, True)
    assert corpus.documents[0].text == " Un om."
    assert "6 files (the paper has 400)" in found(corpus, "differs_from_paper")[0].message
    assert paper_figures(corpus, split) is None
    assert split_differences(corpus, split)


@pytest.mark.parametrize(
    ("name", "mended"), [("rost", 0), ("ro_stories", 0), ("rostories_cleaned", 0), ("rostories_cleaned", 1)]
)
def test_the_split_from_the_file_names_is_the_published_one(shared, tmp_path, name, mended):
    # Some published names went through an unzip program that misread them; ours must split the same.
    names = [file_key(file) if mended else file for file in published_names(shared, name)]
    corpus = load(write(tmp_path, dict.fromkeys(names, "placeholder")), preset=name)
    split = make_split(corpus, SplitConfig(), 42, True)
    file = shared / f"published/{name}/split.json"
    for side, files in json.loads(file.read_bytes())["doc_ids"].items():
        assert list(map(file_key, split_to_json(split)["doc_ids"][side])) == list(map(file_key, files))
    assert make_split(corpus, SplitConfig(file=str(file)), 0, True) == split
    assert paper_figures(corpus, split)["chips_f"]["total"] == len({d.work for d in split.test})
    assert not split_differences(corpus, split)


def test_ro_stories_comes_through_unchanged(shared):
    folder = shared / "data/ro-stories"
    corpus = load_corpus(preset("ro_stories", path=str(folder)))
    assert {d.file: d.text.encode() for d in corpus.documents} == {
        p.name: p.read_bytes() for p in folder.iterdir()
    }
    assert not found(corpus, "differs_from_paper")
    assert len({d.author for d in load_corpus(preset("ro_stories_10", path=str(folder))).documents}) == 10


def test_ap_clean_on_the_real_texts(shared):
    corpus = load(shared / "data/ro-stories", preset="ro_stories_ap_clean")
    assert [len(finding.files) for finding in found(corpus, "cleaned")] == [128]
    assert not any("Povești de " in d.text for d in corpus.documents)


def test_ap_clean_has_the_published_names_split_and_lengths(shared, tmp_path):
    def lengths(name):
        with (shared / f"published/{name}/documents.csv").open(encoding="utf-8") as stream:
            return {file_key(row["doc_id"]): int(row["char_count"]) for row in csv.DictReader(stream)}

    corpus = load(shared / "data/ro-stories", preset="ro_stories_ap_clean")
    split = make_split(corpus, SplitConfig(), 42, True)
    file = shared / "published/ro_stories_ap_clean/split.json"
    assert split == make_split(corpus, SplitConfig(file=str(file)), 0, True)
    assert (split_differences(corpus, split), paper_figures(corpus, split)) == ([], None)
    # AP-clean's own list counts characters before normalisation; the union's counts them after.
    rost = set(map(fold, lengths("rost")))
    union = lengths("rostories_cleaned")
    extra = [
        len(d.text) - union[d.file] for d in corpus.documents if d.file in union and fold(d.file) not in rost
    ]
    assert Counter(extra) == {1: 847, 0: 1}
    (said,) = found(corpus, "differs_from_paper")
    assert [d.file for d in corpus.documents if d.as_released] == list(said.files)

    as_ro_stories = SplitConfig(file=str(shared / "published/ro_stories/split.json"))
    assert len(make_split(corpus, as_ro_stories, 0, True).test) == 184
    ready_made = write(tmp_path, {d.file: d.text for d in corpus.documents})
    again = load(ready_made, preset="ro_stories_ap_clean")
    assert (again.documents, found(again, "differs_from_paper")) == (corpus.documents, [])


def test_the_release_table_gets_the_papers_names(tmp_path):
    write(tmp_path, {ro_stories.PARAGRAPHS: RELEASE, ro_stories.WORKBOOK: "not read"})
    assert {d.file: d.text for d in load(tmp_path, preset="ro_stories_ap_clean").documents} == {
        "Creanga_MoaraSiPodul.txt": "Un om. - Bun?\nAl doilea.\n",
        "Delavrancea_IntrOSeara.txt": "Știa povești de demult - multe.\n",
    }
    assert "Povești de Ion" in load(tmp_path, preset="ro_stories").documents[0].text


def test_in_the_union_the_other_copy_wins(tmp_path):
    write(tmp_path / "public", {"Alba_MoaraVeche.txt": "a", "Alba_MaraUnu.txt": "b", "Brad_Podul.txt": "c"})
    write(tmp_path / "other", {"Alba_Moaraveche.txt": "d", "Alba_Mara-Unu.txt": "e"})
    corpus = load(tmp_path / "public", preset="rostories_cleaned", rost_path=str(tmp_path / "other"))
    assert sorted(contents(corpus).values()) == ["c\n", "d\n", "e\n"]
    assert "Pravoslavnicul" in found(corpus, "differs_from_paper")[0].message


def test_the_union_of_the_published_names(shared, tmp_path):
    for name in ("rost", "ro_stories"):
        write(tmp_path / name, dict.fromkeys(published_names(shared, name), "placeholder"))
    corpus = load(tmp_path / "ro_stories", preset="rostories_cleaned", rost_path=str(tmp_path / "rost"))
    ours = {fold(d.file) for d in corpus.documents}
    papers = {fold(file_key(name)) for name in published_names(shared, "rostories_cleaned")}
    # The authors' archive lacks one story that both of its parts have.
    assert ours ^ papers == {fold("Delavrancea_PravoslavniculSiSlaninile.txt")}


@pytest.fixture
def hub(monkeypatch):
    """A stand-in for Hugging Face on the loopback interface. Yields the paths asked for."""
    from huggingface_hub import constants

    asked, body = [], RELEASE.encode()

    resolve = socket.getaddrinfo

    def loopback_only(host, *arguments, **options):
        if host != "127.0.0.1":
            pytest.fail(f"the download went to {host}, not to the stand-in")
        return resolve(host, *arguments, **options)

    class Handler(BaseHTTPRequestHandler):
        def do_HEAD(self):
            asked.append(self.path)
            self.send_response(200 if "/readerbench/ro-stories/" in self.path else 404)
            self.send_header("ETag", f'"{hashlib.sha256(body).hexdigest()}"')
            self.send_header("X-Repo-Commit", "0" * 40)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()

        def do_GET(self):
            self.do_HEAD()
            self.wfile.write(body)

    for name in ("http_proxy", "https_proxy", "all_proxy"):
        monkeypatch.delenv(name, raising=False)
        monkeypatch.delenv(name.upper(), raising=False)
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}"
        monkeypatch.setattr(socket, "getaddrinfo", loopback_only)
        monkeypatch.setattr(constants, "ENDPOINT", address)
        template = address + "/{repo_id}/resolve/{revision}/{filename}"
        monkeypatch.setattr(constants, "HUGGINGFACE_CO_URL_TEMPLATE", template)
        monkeypatch.setattr(constants, "HF_HUB_OFFLINE", False)
        monkeypatch.setattr(constants, "HF_HUB_DISABLE_TELEMETRY", True)
        yield asked
        server.shutdown()


def test_download_once_and_only_when_asked(hub, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ChipsError):
        load_corpus(preset("ro_stories"))
    assert not hub
    assert len(load_corpus(preset("ro_stories", download=True)).documents) == 2
    assert hub[-1] == "/datasets/readerbench/ro-stories/resolve/main/ro_paragraphs_12516.csv"
    hub.clear()
    assert len(load_corpus(preset("ro_stories_ap_clean", download=True)).documents) == 2
    assert not hub


def test_a_failed_download_says_what_to_do(hub, tmp_path, monkeypatch):
    monkeypatch.setattr(ro_stories, "REPOSITORY", "readerbench/moved")
    with pytest.raises(ChipsError, match=r"could not be downloaded.*yourself"):
        load_corpus(preset("ro_stories", path=str(tmp_path), download=True))
