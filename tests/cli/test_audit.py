import shutil

import pytest

from tests.commands import call
from tests.generated import prose, write_corpus


@pytest.fixture
def keys(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    texts = write_corpus(tmp_path / "texts")
    (texts / "=Alba_Moara.txt").write_text(prose("=Alba", 1), encoding="utf-8")
    shutil.copy(texts / "=Alba_Moara.txt", texts / "=Alba_Podul.txt")
    (texts / "Brad_Scan.pdf").write_bytes(b"%PDF-1.4")
    return "corpus=custom", "corpus.path=texts"


def test_the_audit_lists_documents_and_findings_and_writes_nothing(keys, tmp_path):
    audit = call("audit", *keys, "format=json").json()
    assert len(audit["documents"]) == 26
    assert {"file", "author", "title", "work", "characters", "sha256", "encoding"} <= set(
        audit["documents"][0]
    )
    files = {finding["kind"]: finding["files"] for finding in audit["findings"]}
    assert files["duplicate"] == ["=Alba_Moara.txt", "=Alba_Podul.txt"]
    assert files["skipped"] == ["Brad_Scan.pdf"]
    assert [entry.name for entry in tmp_path.iterdir()] == ["texts"]


def test_the_suggested_works_read_back_and_are_never_overwritten(keys):
    call("audit", *keys, "suggest=works.csv").succeeded()
    before, after = (
        [each["work"] for each in call("audit", *keys, *more, "format=json").json()["documents"]]
        for more in ((), ("corpus.works=works.csv",))
    )
    assert before == after
    call("audit", *keys, "suggest=works.csv").refused("exists")
