import pytest

from tests.generated import prose
from tests.reading.samples import found, load, write
from tests.reading.test_table_rows import delimited


def chat(seed, senders=("Ana M. Pop", "Dan")):
    lines = (prose("Alba", f"{seed}.{number}", 120).splitlines()[0] for number in range(8))
    return "".join(
        f"[01/03/2024, 10:1{n}:00] {senders[n % len(senders)]}: {line}\n" for n, line in enumerate(lines)
    )


def works(corpus):
    return sorted(author for author, _ in {(d.author, d.work) for d in corpus.documents})


@pytest.mark.parametrize("name", ["{}/_chat.txt", "chats/{}.txt", "chat-{}.txt", "WhatsApp Chat - {}.txt"])
def test_each_sender_has_a_work_in_each_chat(tmp_path, name):
    corpus = load(write(tmp_path, {name.format(number): chat(number) for number in (1, 2)}))
    assert works(corpus) == ["Ana M. Pop", "Ana M. Pop", "Dan", "Dan"]


@pytest.mark.parametrize(
    "name", ["WhatsApp Chat - Notes.txt", "WhatsApp Chat - Notes/_chat.txt", "Dan_Notes.txt"]
)
def test_a_chat_with_one_sender_is_the_senders(tmp_path, name):
    corpus = load(write(tmp_path, {"chat.txt": chat(1), name: chat(2, ["Dan"])}))
    assert works(corpus) == ["Ana M. Pop", "Dan", "Dan"]


def test_senders_outweigh_a_manifests_one_author(tmp_path):
    corpus = load(write(tmp_path, {"chat.txt": chat(1), "list.csv": "file,author\nchat.txt,Dan\n"}))
    assert works(corpus) == ["Ana M. Pop", "Dan"]


@pytest.mark.parametrize("keys", [{}, {"clean": False}, {"preset": "rost"}])
def test_a_tables_cells_are_cleaned_unless_cleaning_is_off(tmp_path, keys):
    rows = [["author", "text"], ["Dan", chat(1, ["Dan"])], ["Ana", "Plain."]]
    corpus = load(write(tmp_path, {"a.csv": delimited(rows)}), **keys)
    plain, stamped = corpus.documents
    assert ("2024" in stamped.text) == (not found(corpus, "cleaned")) == bool(keys)
    assert (stamped.as_released or stamped.text, plain.as_released) == (chat(1, ["Dan"]), None)
