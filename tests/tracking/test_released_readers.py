"""A test set that a released reader saw counts as seen. The keys come from the releases' own code."""

import json
import os
import shutil
import subprocess
import sys
import textwrap
from dataclasses import replace
from pathlib import Path

import pytest

from chips.corpus.config import CorpusConfig
from chips.corpus.load import load_corpus
from chips.corpus.records import Split
from chips.reading.formats import second_release
from chips.tracking.ledger.looks import Entry, decide
from chips.training.config import TrainConfig
from chips.training.material import Material
from chips.training.request import look_request
from tests.commands import environment, run
from tests.generated import prose
from tests.reading.books import column, line, pdf
from tests.reading.samples import write, zipped
from tests.tracking.wrapped import as_gutenberg

AUTHORS = ("Alba", "Brad")
HEADERS = "From: {0}@example.org\nTo: ion@example.org\nSubject: x\n"
EARLIER = "\n\nDan Ilie\n03/05/2001 04:40 PM\nTo: Ana/Works/Mill@Mill\ncc:\nSubject: x\n\nIs it weighed?\n"
KEYS = """
import json, sys
from chips.corpus.config import CorpusConfig
from chips.corpus.load import load_corpus
from chips.corpus.records import Split
from chips.errors import ChipsError
from chips.tracking.ledger import text_keys
found = {}
for path in sys.argv[2:]:
    try:
        corpus = load_corpus(CorpusConfig(path=path))
    except ChipsError:
        continue
    if sys.argv[1] == "51b2ead":
        found[path] = [sorted(text_keys(document.text for document in corpus.documents)), []]
        continue
    from chips.training.config import TrainConfig
    from chips.training.material import Material
    from chips.training.request import look_request
    request = look_request(Material(corpus, Split((), (), corpus.documents), (), ""), TrainConfig())
    found[path] = [sorted(request.texts), sorted(request.readings)]
print(json.dumps(found))
"""


def words(author):
    return " ".join(prose(author, "mill", 900).encode("ascii", "ignore").decode().replace('"', "").split())


def hocr(text):
    spans = "".join(f"<span class='ocrx_word'>{word}</span> " for word in text.split())
    return f"<html><body><div class='ocr_page'><span class='ocr_line'>{spans}</span></div>"


def turned(author, turn):
    lines = [f"{each}-" for each in textwrap.wrap(words(author), 70)]
    return pdf([f"{turn} cm " + column(own) + line("THE MILL", 740) for own in (lines[:6], lines[6:])])


def chat(author):
    said = [words(author), "Tally.pdf • \u200e3 pages \u200edocument omitted", "there"]
    return "".join(f"[05.03.2024, 16:40:00] {author}: {each}\n" for each in said)


def slack(author):
    return json.dumps([{"type": "message", "user": author, "ts": "1.2", "text": f"<@U1> {words(author)}"}])


# The first kinds are listed in a manifest, under which a release read whatever it had no reader for as text.
LISTED = {
    "a.eml": lambda a: f"{HEADERS.format(a)}\n{words(a)}{EARLIER}",
    "html.eml": lambda a: (
        f"{HEADERS.format(a)}Content-Type: text/html\n\n<p>{words(a)}<i class=pagenum>3</i>"
    ),
    "a.mbox": lambda a: "".join(f"From x\n{HEADERS.format(a)}\n{n} {words(a)}{EARLIER}\n" for n in "ab"),
    "1.": lambda a: f"{HEADERS.format(a)}\n{words(a)}{EARLIER}",
    "2.": lambda a: f"{HEADERS.format(a)}\nLe café est très bon à côté. {words(a)}{EARLIER}".encode("cp1252"),
    "reply.txt": lambda a: words(a) + EARLIER,
    "chat.txt": chat,
    "discord.json": lambda a: json.dumps(
        {"channel": {}, "messages": [{"content": words(a), "author": {"name": a}}]}
    ),
    "telegram.json": lambda a: json.dumps({"messages": [{"from": a, "text": words(a)}]}),
    "book.txt": lambda a: as_gutenberg(f"[Transcriber's note: kept as printed.]\n\n{words(a)} [Pg 3]\n"),
    "a.rtf": lambda a: f"{{\\rtf1\\mac caf\\'8e {words(a)}}}",
    "side.pdf": lambda a: turned(a, "0 1 -1 0 760 0"),
    "other side.pdf": lambda a: turned(a, "0 -1 1 0 -150 792"),
    "upside down.pdf": lambda a: turned(a, "-1 0 0 -1 612 792"),
    "a.conllu": lambda a: f"# text = {words(a)}\n1\tx\t_\t_\t_\t_\t_\t_\t_\t_\n",
    "alto.txt": lambda a: (
        f"<alto><Layout><Page><TextBlock><TextLine><String CONTENT='{words(a)}'/></TextLine>"
        "</TextBlock></Page></Layout></alto>"
    ),
}
PAGES = {f"{a}_Mill_p{n}.html": hocr(words(a)[300 * n :][:300]) for a in AUTHORS for n in range(3)}
FOLDERS = {
    "pages": PAGES,
    "zipped pages": {"a.zip": zipped(PAGES)},
    "slack": {f"{author}.json": slack(author) for author in AUTHORS},
    **{
        name: {"list.csv": "file,author\n" + "".join(f"{a}/{name},{a}\n" for a in AUTHORS)}
        | {f"{author}/{name}": content(author) for author in AUTHORS}
        for name, content in LISTED.items()
    },
}
UNREAD = {"51b2ead": {"a.rtf", "side.pdf", "other side.pdf", "upside down.pdf", "slack"}, "f8fb4fb": set()}


def request_for(path):
    corpus = load_corpus(CorpusConfig(path=str(path)))
    return look_request(Material(corpus, Split((), (), corpus.documents), (), ""), TrainConfig())


def entry(texts, readings):
    return Entry(1, frozenset(texts), 1, "", "", "", "", "", None, frozenset(map(tuple, readings)))


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    return {name: write(tmp_path_factory.mktemp("texts"), files) for name, files in FOLDERS.items()}


@pytest.mark.parametrize("commit", UNREAD)
def test_what_a_release_saw_is_seen(folders, tmp_path, commit):
    command = ["git", "-C", Path(__file__).parents[2], "archive", "-o", tmp_path / "code.tar", commit, "src"]
    if not shutil.which("git") or subprocess.run(command, capture_output=True).returncode:
        pytest.skip(f"needs git and the history back to {commit}")
    shutil.unpack_archive(tmp_path / "code.tar", tmp_path, filter="data")
    released = environment(PYTHONPATH=os.pathsep.join([str(tmp_path / "src"), environment()["PYTHONPATH"]]))
    keys = run([sys.executable, "-c", KEYS, commit, *folders.values()], tmp_path, released).json()
    read = {name: keys[str(path)] for name, path in folders.items() if str(path) in keys}
    assert FOLDERS.keys() - read.keys() == UNREAD[commit]
    looks = {name: decide([entry(*read[name])], request_for(folders[name]), None).look for name in read}
    assert looks == dict.fromkeys(read)


def test_a_text_is_known_by_its_bytes_however_a_later_reader_reads_it(folders):
    now = request_for(folders["side.pdf"])
    corpus = load_corpus(CorpusConfig(path=str(folders["side.pdf"])))
    later = tuple(replace(d, text=d.text[::-1], as_released=None) for d in corpus.documents)
    asked = look_request(Material(corpus, Split((), (), later), (), ""), TrainConfig())
    assert decide([entry(now.texts, now.readings)], asked, None).look is None


def test_other_mails_of_a_mailbox_are_not_seen(folders):
    corpus = load_corpus(CorpusConfig(path=str(folders["a.mbox"])))
    first, second = (
        look_request(Material(corpus, Split((), (), corpus.documents[n::2]), (), ""), TrainConfig())
        for n in (0, 1)
    )
    assert decide([entry(first.texts, first.readings)], second, None).look == 1


def test_only_a_look_runs_a_released_reader(folders, monkeypatch):
    monkeypatch.delattr(second_release, "rtf_text")
    assert len(load_corpus(CorpusConfig(path=str(folders["a.rtf"]))).documents) == 2
