"""Whose mails are whose, in mailboxes and in folders of mails."""

import pytest

from chips.corpus.config import CorpusConfig
from chips.corpus.load import load_collection
from tests.reading.samples import found, write, zipped


def mail(sender, body="The barley is weighed."):
    return f"From: {sender}\nTo: ion@example.org\nSubject: barley\n\n{body}\n"


def mbox(*senders):
    return "".join(f"From x Mon Mar  1 10:00:00 2021\n{mail(sender)}\n" for sender in senders)


def read(folder, files, name=""):
    return load_collection(CorpusConfig(path=str(write(folder, files) / name)))


def authors(corpus):
    return [document.author for document in corpus.documents]


@pytest.mark.parametrize(
    ("header", "name"),
    [
        ("Pop, Ana <ana@example.org>", "Ana Pop"),
        ('"Pop, Ana" <ana@example.org>', "Ana Pop"),
        ('"Ana Pop, Jr." <ana@example.org>', "Ana Pop, Jr."),
        ("ana at example.org (Ana Pop)", "Ana Pop"),
        ("=?utf-8?q?Ana_P=C4=83un?= <ana@example.org>", "Ana Păun"),
        ("\"'Ana Pop' via Mill\" <mill@example.org>", "Ana Pop"),
        ('"Ana Pop ana@example.org [mill]" <mill@example.org>', "Ana Pop"),
        ("<ANA@example.org>", "ana@example.org"),
    ],
)
def test_a_senders_name(tmp_path, header, name):
    assert authors(read(tmp_path, {"a.eml": mail(header)})) == [name]


@pytest.mark.parametrize(
    ("senders", "names", "warning"),
    [
        (["Ana via Dev <d@x.org>", "Dan via Dev <d@x.org>", "Ana <a@x.org>"], ["Ana", "Dan", "Ana"], None),
        (["Ana Pop <a@x.org>", "A. Pop <a@x.org>", "a@x.org"], ["Ana Pop"] * 3, None),
        (["Ana Pop <d@x.org>", "Dan Pop <d@x.org>"], ["Ana Pop", "Dan Pop"], "under another name"),
        (["Jo <a@x.org>", "Jo <b@y.org>"], ["Jo (a@x.org)", "Jo (b@y.org)"], "count as two"),
        (["Jo <jo@x.org>", "Jo <jo@y.org>"], ["Jo", "Jo"], "count as one"),
    ],
)
def test_people_are_told_by_name_and_address(tmp_path, senders, names, warning):
    # Each month of an archive has some of them.
    months = {f"{month}.mbox": mbox(sender, "Ion <ion@x.org>") for month, sender in enumerate(senders)}
    corpus = read(tmp_path, months)
    assert authors(corpus)[::2] == names
    said = [finding.message for finding in found(corpus, "author_label")]
    assert warning in said[0] if warning else not said


def test_numbered_mails_without_an_extension_are_a_work_each(tmp_path):
    files = {f"{who}/sent/{n}.": mail(f"{who}@x.org", f"Sack {n}.") for who in ("ana", "dan") for n in (1, 2)}
    files |= {"ana/sent/3.": mail("ion@x.org"), "ana/notes": "From: the mill\nTo: the town\n\nA song."}
    corpus = read(tmp_path, files)
    assert authors(corpus) == ["ana"] * 3 + ["dan"] * 2
    assert len({document.work for document in corpus.documents}) == 5
    assert [finding.files for finding in found(corpus, "author_label")] == [("ana/sent/3.",)]
    assert [finding.files for finding in found(corpus, "skipped")] == [("ana/notes",)]


@pytest.mark.parametrize("is_zipped", [False, True])
def test_a_maildir_goes_by_its_senders(tmp_path, is_zipped):
    files = {
        "Maildir/.Sent/cur/1520268000.M1P2.mill,S=80": mail("Ana <a@x.org>"),
        "Maildir/cur/1520268001.M1P2.mill": mail("Dan <d@x.org>"),
        "Maildir/new/1520268002.M1P2.example.org": mail("Eve <e@x.org>"),
    }
    assert authors(read(tmp_path, {"a.zip": zipped(files)} if is_zipped else files)) == ["Ana", "Dan", "Eve"]


def test_a_signature_recurs_across_one_senders_files(tmp_path):
    card = "\n\nAna Pop\nMill Works\n555 010 2233"
    corpus = read(tmp_path, {f"{n}.eml": mail("Ana <a@x.org>", f"Sack {n} is weighed.{card}") for n in "abc"})
    assert [d.text for d in corpus.documents] == [f"Sack {n} is weighed.\n" for n in "abc"]
    assert "recurs" in found(corpus, "cleaned")[0].message
