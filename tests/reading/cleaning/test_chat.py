import json

import pytest

from chips.reading.cleaning.steps import clean_text
from chips.reading.disputed import read_inputs
from chips.text.normalise import Normalisation
from tests.reading.samples import contents, found, load, write

SAID = [("Ana Pop", "Come at 10:30: the mill is open."), ("Dan", "Why?\nIt rains."), ("Ana Pop", "No matter")]
OWN = {"Ana Pop": "Come at 10:30: the mill is open.\nNo matter\n", "Dan": "Why?\nIt rains.\n"}
IOS = "[12.03.21, 18:00:07] "
ANDROID = "12/03/2021, 18:00 - "


def chat(stamp, said=SAID):
    return "".join(f"{stamp}{sender}: {text}\n" for sender, text in said)


def by_sender(tmp_path, content, name="chat.txt", **options):
    texts, _ = read_inputs(write(tmp_path, {name: content}) / name, Normalisation(), **options)
    return {text.file.partition("#")[2]: text.text for text in texts}


@pytest.mark.parametrize(
    "stamp",
    [
        IOS,
        ANDROID,
        "\u200e[3/12/21, 6:00:07\u202fPM] ",
        "3/12/21, 6:00\u202fpm - ",
        "12/3/21, 6:00\xa0p.\xa0m. - ",
        "12.03.21, 6:00 nachm. - ",
        "12/03/2021 à 18:00 - ",
        "2021-03-12 18 h 00 - ",
        "12.3.2021 klo 18.00 - ",
        "[12-03-2021 18:00:07] ",
        "12.03.21 г., 18:00 ч. - ",
        "[2021/3/12 下午6:00:07] ",
        "2021. 3. 12. 오후 6:00 - ",
        "\u200f١٢\u200f/٣\u200f/٢٠٢١، ٦:٠٠ م - ",
        "[۱۴۰۰/۱/۲، ۱۸:۰۰:۰۷] ",
        "१२/३/२१, ६:०० pm - ",
        "[18:00, 12/03/2021] ",
        "[12/03, 6:00 pm] ",
        "[12 Mar 2021, 18:00:07] ",
        "12/03/2021, 18:00:07: ",
        "12 Mar 2021, 18:00 - ",
        "Mar 12, 2021, 6:00 PM - ",
    ],
)
def test_whatsapp_in_any_locale(tmp_path, stamp):
    assert by_sender(tmp_path, chat(stamp)) == OWN


def test_android_notices(tmp_path):
    notices = ["Messages and calls are end-to-end encrypted.", 'Dan changed the subject to "Re: mill"']
    media = ["<Media omitted>", "<Medien ausgeschlossen>", "IMG-1.jpg (Datei angehängt)", "null"]
    media += [
        "This message was deleted",
        "Acest mesaj a fost șters",
        "location: https://maps.google.com/?q=1",
    ]
    said = [*SAID[:2], *(("Dan", text) for text in media), ("Ana Pop", "No matter <This message was edited>")]
    assert by_sender(tmp_path, "".join(f"{ANDROID}{n}\n" for n in notices) + chat(ANDROID, said)) == OWN


def test_ios_notices(tmp_path):
    said = [
        ("The Mill", "\u200eNachrichten sind verschlüsselt."),
        *SAID[:2],
        ("Dan", "\u200e<Anhang: 001-PHOTO.jpg>"),
        ("Dan", "\u200ekuva jätetty pois"),
        ("~\u202fAna Pop", "No matter \u200eimage omitted"),
    ]
    assert by_sender(tmp_path, "\ufeff" + chat(IOS, said).replace("\n", "\r\n")) == OWN


def test_a_phone_number_is_a_sender(tmp_path):
    said = [("\u202a+40 700 000 000\u202c", "Hello"), ("A/B", "Yes")]
    assert by_sender(tmp_path, chat(IOS, said)) == {"+40 700 000 000": "Hello\n", "A∕B": "Yes\n"}


def test_as_a_corpus_each_chat_is_a_work_of_each_sender(tmp_path):
    corpus = load(write(tmp_path, {f"{name}/_chat.txt": chat(IOS) for name in ("mill", "bridge")}))
    assert contents(corpus) == {(sender, "_chat"): text for sender, text in OWN.items()}
    assert len({document.work for document in corpus.documents}) == 4
    assert len(found(corpus, "cleaned")) == 1


def test_a_lone_sender_keeps_the_files_name(tmp_path):
    files = {f"{author}_chat.txt": chat(IOS, [("X", author)] * 2) for author in ("Alba", "Brad")}
    assert contents(load(write(tmp_path, files))) == {(a, "chat"): f"{a}\n{a}\n" for a in ("Alba", "Brad")}


def test_switched_off(tmp_path):
    assert by_sender(tmp_path, chat(IOS), clean=False) == {"": chat(IOS)}


def test_a_string_stays_one_text_and_says_so():
    cleaned = clean_text(chat(ANDROID))
    assert cleaned.text == "\n".join(text for _, text in SAID)
    assert "several senders" in cleaned.remarks[1]


@pytest.mark.parametrize(
    "text",
    [
        "12.03.2021, 18:00 - Went to the mill.\n13.03.2021, 09:10 - Rain all day.\n",
        "12.03.2021, 18:00 - Went to market: eggs.\n13.03.2021, 09:10 - Mother said: stay.\n",
        "12.03.2021: Rain.\n13.03.2021: More rain.\n",
        "[12.03.2021] Ana: a name that I keep hearing.\n[13.03.2021] Ana: again.\n",
        "ANA: It is 10:30.\nDAN: So it is.\nANA: Go.\nDAN: No.\n",
        "The story begins. " * 80 + "\n" + chat(IOS) + "She put the phone away.\n",
        "She looked at the phone.\n" + chat(IOS) + "She put it away. " * 20,
        "".join(f"{ANDROID}{day}: rain.\n" for day in ("Monday", "Tuesday", "Friday", "Sunday")),
    ],
    ids=range(8),
)
def test_diaries_plays_and_novels_keep_everything(text):
    assert (clean_text(text).text, clean_text(text).remarks) == (text, ())


def message(sender, text, **more):
    return {
        "id": 1,
        "type": "message",
        "date": "2021-03-12",
        "from": sender,
        "from_id": sender,
        "text": text,
    } | more


TELEGRAM = {
    "name": "The Mill",
    "messages": [
        {"id": 0, "type": "service", "date": "2021-03-12", "actor": "Dan", "text": ""},
        message("Ana Pop", ["Come at 10:30: the ", {"type": "bold", "text": "mill"}, " is open."]),
        message("Dan", [{"type": "blockquote", "text": "is open"}, "Why?\nIt rains."]),
        message("Dan", "Somebody's news", forwarded_from="A paper"),
        message("Dan", "", photo="1.jpg"),
        message("Ana Pop", "No matter"),
    ],
}


@pytest.mark.parametrize("export", [TELEGRAM, {"about": "", "chats": {"list": [TELEGRAM]}}])
def test_telegram(tmp_path, export):
    assert by_sender(tmp_path, json.dumps(export, indent=1), "result.json") == OWN
    assert contents(load(tmp_path)) == {(sender, "result"): text for sender, text in OWN.items()}


def test_telegram_namesakes_stay_apart(tmp_path):
    export = {"messages": [message("Dan", "a"), message("Dan", "b", from_id="another")]}
    assert by_sender(tmp_path, json.dumps(export), "result.json") == {"Dan": "a\n", "Dan (2)": "b\n"}


def test_a_poll_is_left_out(tmp_path):
    poll = ("Dan", "POLL:\nWhen?\nOPTION: Friday (1 vote)\nOPTION: Never (0 votes)")
    assert by_sender(tmp_path, chat(ANDROID, [*SAID, poll])) == OWN
