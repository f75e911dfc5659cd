import csv
import json
from dataclasses import replace

import pytest

from chips.audit import audit_corpus, mark_crossings, regroup, suggested_works
from chips.corpus.config import CorpusConfig
from chips.corpus.load import load_corpus
from chips.corpus.records import Finding, Split
from chips.report.audit_summary import audit_json, summary, warnings, works_csv
from chips.report.audit_warnings import Advice
from tests.audit.planted import background, corpus_of, document, joined
from tests.generated import prose

SKIPPED = Finding("skipped", ("scan.pdf",), "scan.pdf: skipped.")
LEAKY = corpus_of(
    *background(),
    *(document("Alba", name, prose("Alba", "copy")) for name in ("New", "Old")),
    *(document("Brad", name) for name in ("StormPart1", "StormPart2")),
    *(document(author, "Shared", prose("Ene", "shared")) for author in ("Brad", "Cerna")),
    findings=(SKIPPED,),
)
FINDINGS = audit_corpus(LEAKY)


def test_the_json_has_every_document_and_each_finding_once():
    data = json.loads(json.dumps(audit_json(LEAKY, FINDINGS)))
    assert data == audit_json(LEAKY, LEAKY.findings + FINDINGS)
    assert [d["file"] for d in data["documents"]] == [d.file for d in LEAKY.documents]
    assert list(data["documents"][0]) == [
        "file",
        "author",
        "title",
        "work",
        "characters",
        "sha256",
        "encoding",
    ]
    assert [f["kind"] for f in data["findings"]] == ["skipped", "duplicate", "duplicate", "same_book"]
    assert data["findings"][-1]["files"] == ["Brad_StormPart1.txt", "Brad_StormPart2.txt"]


def test_the_summary_counts_authors_and_says_what_crosses():
    test = tuple(d for d in LEAKY.documents if d.title == "Old")
    split = Split(tuple(d for d in LEAKY.documents if d not in test), (), test)
    lines = summary(LEAKY, mark_crossings(FINDINGS, split)).splitlines()
    characters = sum(len(d.text) for d in LEAKY.documents if d.author == "Alba")
    assert lines[2].split() == ["Alba", "6", "6", f"{characters:,}"]
    assert "Copies: 2 cases, 1 across the split; 4 files." in lines
    assert "  [crosses] Alba_New.txt and Alba_Old.txt are the same text." in lines


def test_the_summary_stays_short_and_printable_with_many_authors():
    text = summary(corpus_of(*(document(f"Author\x1b{i}", "Text", "a\n") for i in range(200))), ())
    assert len(text.splitlines()) < 50
    assert "160 authors" in text
    assert "\x1b" not in text


def test_warnings_put_a_wrong_label_first_and_drop_what_was_joined():
    label, copies, books = warnings(FINDINGS)
    assert "different authors" in label
    assert "Alba_New.txt" in copies
    assert "corpus.merge_books=true" in books
    corpus = regroup(replace(LEAKY, findings=()), FINDINGS, merge_books=True)
    assert warnings(corpus.findings + FINDINGS) == [label]
    assert Advice.on(corpus.findings + FINDINGS).notes == [corpus.findings[0].message]
    assert warnings(()) == []


def test_there_are_at_most_eight_warnings():
    lines = warnings([*FINDINGS, *(Finding(f"kind{i}", (), "Odd.") for i in range(20) for _ in range(3))])
    assert len(lines) == 8
    assert lines[-1].startswith("16 more")


@pytest.mark.parametrize("author", ["Alba", "=1+1", "-Ana", "@Ion, Ștefan"])
def test_the_suggested_works_load_as_corpus_works(author, tmp_path):
    (tmp_path / "texts").mkdir()
    for d in LEAKY.documents:
        (tmp_path / "texts" / d.file.replace("Alba", author)).write_text(d.text, encoding="utf-8")
    config = CorpusConfig(path=str(tmp_path / "texts"))
    corpus = load_corpus(config)
    table = works_csv(suggested_works(corpus, audit_corpus(corpus)))
    assert not [cell for row in csv.reader(table.splitlines()) for cell in row if cell[0] in "=+-@"]
    (tmp_path / "works.csv").write_text(table, encoding="utf-8")
    loaded = load_corpus(replace(config, works=str(tmp_path / "works.csv")))
    assert joined(loaded) == [["New", "Old"], ["StormPart1", "StormPart2"]]
    assert len(loaded.pinned) == len(corpus.documents)
