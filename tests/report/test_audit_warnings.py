import pytest

from chips.audit import audit_corpus
from chips.corpus.config import CorpusConfig
from chips.corpus.load import load_corpus
from chips.reading.cleaning.steps import left_out
from chips.reading.findings import Finding
from chips.reading.notes import Notes
from chips.report.audit_warnings import Advice, Reading
from tests.audit.planted import background, corpus_of, document
from tests.generated import prose


def kinds(lines):
    return [line.kind for line in lines]


def with_alba_changed(change):
    documents = [
        document(d.author, d.title, change(d.text)) if d.author == "Alba" else d for d in background()
    ]
    return audit_corpus(corpus_of(*documents))


@pytest.mark.parametrize(("mark", "is_read"), [("*", False), ("--", False), ("[12]", False), ("§", True)])
def test_typography_is_warned_of_only_if_a_method_reads_it(mark, is_read):
    findings = with_alba_changed(lambda text: text.replace(". ", f". {mark} "))
    assert kinds(Advice.on(findings).warnings) == ["typography"]
    assert kinds(Advice.on(findings, Reading.EDITION_PROOF).warnings) == ["typography"] * is_read


def test_only_models_of_style_are_read_respelt():
    assert Reading.of(["majority", "style", "delta"]) is Reading.RESPELT
    assert Reading.of(["style", "ch_svm"]) is Reading.AS_TYPED


def test_a_byline_is_warned_of_and_a_mention_is_not():
    assert kinds(Advice.on(with_alba_changed(lambda text: text + "Alba\n")).warnings) == ["author_name"]
    mentioned = with_alba_changed(lambda text: f"{text}So said Alba.\nThe end of it.\n")
    assert "author_name" in kinds(mentioned)
    assert Advice.on(mentioned).warnings == []


def test_a_signature_under_a_long_text_is_a_note():
    for length, warnings, notes in ((2_000, ["author_name"], []), (8_000, [], ["author_name"])):
        signed = document(
            "Alba", "Signed", "".join(prose("Alba", n) for n in range(90, 99))[:length] + "\nAlba\n"
        )
        advice = Advice.on_known_texts(audit_corpus(corpus_of(*background(), signed)))
        assert (kinds(advice.warnings), kinds(advice.notes)) == (warnings, notes)


def test_spelling_is_a_note_where_it_is_mended():
    regular, far = (Finding("spelling", (), "They differ.", details={"regular": r}) for r in (True, False))
    assert kinds(Advice.on([regular], Reading.EDITION_PROOF).warnings) == ["spelling"]
    assert Advice.on_known_texts([regular]) == Advice([], ["They differ. Such forms were read as one."])
    assert Advice.on_known_texts([far]) == Advice([], [])  # each answer has it


def test_routine_cleaning_is_one_note_and_the_fault_comes_first():
    notes = Notes()
    for number in range(500):
        notes.remark("cleaned", f"{number}.txt", left_out("a licence"))
    notes.remark("cleaned", "1.txt", "has footnotes.")
    notes.remark("garbled", "2.txt", "is garbled.")
    advice = Advice.on(notes.findings)
    assert advice.warnings == ["2.txt: is garbled.", "1.txt: has footnotes."]
    assert advice.notes == [f"500 files (0.txt, 1.txt and 498 more): {left_out('a licence')}"]


def test_a_mailbox_is_no_book_whatever_it_is_called(tmp_path):
    people = "So it was with Ilinca and Tudor, said Ilinca to Tudor, and Ilinca told Tudor. "
    mails = [
        f"From x Mon Jan  1 10:00:00 2024\nFrom: {name} <{name}@example.org>\nSubject: News\n\n"
        + prose(name, number).replace(". ", f". {people * (name == 'Alba')}", 1)
        + "\n"
        for name in ("Alba", "Brad")
        for number in range(6)
    ]
    (tmp_path / "Team-mail.mbox").write_text("".join(mails), encoding="utf-8")
    corpus = load_corpus(CorpusConfig(path=str(tmp_path / "Team-mail.mbox")))
    assert len({d.work for d in corpus.documents}) == 12
    assert not corpus.grouped_by_name
    assert {"kept_apart", "same_book"}.isdisjoint(kinds([*corpus.findings, *audit_corpus(corpus)]))
