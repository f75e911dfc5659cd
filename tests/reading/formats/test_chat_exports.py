import json

import pytest

from chips.corpus.config import CorpusConfig
from chips.corpus.load import load_collection
from tests.reading.samples import read_one, write


def texts(folder, files):
    files = {name: each if isinstance(each, str) else json.dumps(each) for name, each in files.items()}
    corpus = load_collection(CorpusConfig(path=str(write(folder, files))))
    return [(document.author, document.text.strip()) for document in corpus.documents]


def test_discord(tmp_path):
    def message(who, content, kind="Default", **author):
        return {"type": kind, "content": content, "author": {"id": who, "name": who[:3], **author}}

    messages = [
        message("ana", "> is it weighed?\nyes <:sack:123>"),
        message("dan", "Pinned a message.", "ChannelPinnedMessage"),
        message("dan", "good", "Reply"),
        message("dan2", "I am another"),
        message("bot", "Welcome!", isBot=True),
    ]
    export = {"guild": {"id": "0"}, "channel": {"id": "1"}, "messages": messages}
    expected = [("ana", "yes :sack:"), ("dan", "good"), ("dan (2)", "I am another")]
    assert texts(tmp_path, {"mill.json": export}) == expected


def test_messenger_and_instagram(tmp_path):
    def message(time, who, content, **more):
        name, content = (words.encode().decode("latin-1") for words in (who, content))
        return {"sender_name": name, "timestamp_ms": time, "content": content, **more}

    messages = [
        message(7, "Dan Ilie", "Dan sent an attachment.", share={"link": "x"}),
        message(6, "Dan Ilie", "Reacted ❤ to your message "),
        message(5, "Dan Ilie", "Ana hat dich angerufen.", call_duration=0),
        message(4, "Dan Ilie", "I sent a photo."),
        message(3, "Ana Păun", "și secară"),
        {"sender_name": "Dan Ilie", "timestamp_ms": 2, "photos": [{"uri": "a.jpg"}]},
        message(1, "Ana Păun", "orz"),
    ]
    export = {"participants": [{"name": "Dan Ilie"}], "messages": messages}
    expected = [("Ana Păun", "orz\nși secară"), ("Dan Ilie", "I sent a photo.")]
    assert texts(tmp_path, {"message_1.json": export}) == expected


def test_slack(tmp_path):
    def message(user, text, name=None, **more):
        profile = {"user_profile": {"real_name": name}} if name else {}
        return {"type": "message", "user": user, "text": text, "ts": "1520268000.000100", **profile, **more}

    files = {
        "users.json": [{"id": "U1", "name": "ana", "profile": {"title": ""}}],
        "channels.json": [{"id": "C1", "name": "mill", "creator": "U1"}],
        "mill/2018-03-05.json": [
            message("U2", "<@U2> has joined the channel", subtype="channel_join"),
            message("U1", "&gt; weighed?\n<@U2> rye &amp; <http://example.org|barley>", "Ana"),
            message("U2", "good", "Dan"),
            message("U3", "Build passed", bot_id="B1"),
        ],
        "mill/2018-03-06.json": [message("U1", "and wheat")],
    }
    assert texts(tmp_path, files) == [("Ana", "rye & barley"), ("Dan", "good"), ("Ana", "and wheat")]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ({"conversations": [{"id": 1}]}, "nor a chat as Telegram"),
        ([{"colour": "red"}], "has no records with"),
        ({"channel": {}, "messages": [3, {"author": {}}]}, "not laid out as Discord"),
    ],
)
def test_other_json_gets_a_message_that_fits(tmp_path, content, cause):
    text, said = read_one(tmp_path, "a.json", json.dumps(content))
    assert text is None
    assert cause in said
    assert "header row" not in said


@pytest.mark.parametrize(
    "document",
    [
        "Barley tally.pdf • \u200e3 pages \u200edocument omitted",
        "Tally.pdf • \u200e3 Seiten \u200e<Anhang: 00000012-Tally.pdf>",
        "Tally.xlsx \u200eDokument weggelassen",
        "Barley tally.pdf • 3 pages document omitted",
        "Barley tally.pptx (file attached)\nBarley tally.pptx",
        "DOC-20240305-WA0001. (file attached)\nBarley tally.pdf",
    ],
)
def test_a_whatsapp_documents_name_is_not_typed(tmp_path, document):
    said = [("Ana", "see tally.pdf"), ("Dan", document), ("Dan", "there"), ("Ana", "thanks")]
    chat = "".join(f"[05.03.2024, 16:40:00] {who}: {words}\n" for who, words in said)
    assert texts(tmp_path, {"_chat.txt": chat}) == [("Ana", "see tally.pdf\nthanks"), ("Dan", "there")]
