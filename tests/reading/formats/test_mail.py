from email.message import EmailMessage

import pytest

from chips.reading.disputed import read_inputs
from chips.text.normalise import Normalisation
from tests.reading.samples import CHINESE, ROMANIAN, TEXTS, load, paragraphs, read_one, write

CLEAN = Normalisation()(ROMANIAN)
REPLY = ROMANIAN + "\nOn Monday, Dan wrote:\n> Is it turning?\n\n-- \nAna Pop.\n"


def mail(text, sender="Ana Pop <ana@example.org>", **options):
    message = EmailMessage()
    message["From"], message["Subject"] = sender, "Moară"
    message.set_content(text, **options)
    return message


def mbox(messages):
    return b"".join(b"From x@example.org Mon Mar  1 10:00:00 2021\n" + bytes(m) + b"\n" for m in messages)


@pytest.mark.parametrize("transfer", ["quoted-printable", "base64", "8bit"])
@pytest.mark.parametrize("charset", ["utf-8", "iso-8859-16"])
def test_the_senders_own_words(tmp_path, transfer, charset):
    message = mail(REPLY, cte=transfer, charset=charset)
    message.add_alternative("<p>the same again</p>", subtype="html")
    message.add_attachment("somebody's text", filename="a.txt")
    message.add_attachment(mail("an earlier mail"))
    text, said = read_one(tmp_path, "a.eml", bytes(message).replace(b"\n", b"\r\n"))
    assert text == CLEAN
    assert "quoted messages" in said
    assert read_one(tmp_path, "a.eml", bytes(message), clean=False)[0] == Normalisation()(REPLY)


@pytest.mark.parametrize(
    "earlier",
    [
        "<div class=gmail_quote><div class=gmail_attr>Dan:</div><blockquote>x</blockquote></div>",
        "<div>On 1 Mar 2021, at 10:00, Dan wrote:</div><blockquote type=cite>x</blockquote>",
        "<div>On Monday, Dan wrote:</div><blockquote>x</blockquote>",
        "<hr><div><b>From:</b> Dan<br><b>Sent:</b> 1 March 2021 10:00<br><b>Subject:</b> Mill</div><p>x",
        "<div class=moz-signature>Ana Pop</div>",
    ],
)
def test_a_mail_in_html_alone(tmp_path, earlier):
    assert (
        read_one(tmp_path, "a.eml", bytes(mail(paragraphs(ROMANIAN) + earlier, subtype="html")))[0] == CLEAN
    )


@pytest.mark.parametrize(
    ("headers", "body", "text"),
    [
        ("text/plain; charset=iso-2022-jp", "川の水".encode("iso-2022-jp"), "川の水\n"),
        ("text/plain; charset=gb2312", CHINESE.encode("gbk"), CHINESE),
        ("text/plain; charset=us-ascii", ROMANIAN.encode(), CLEAN),
        ("text/plain; charset=unknown", ROMANIAN.encode("iso8859-16"), CLEAN),
        ("text/plain; format=flowed", b"The mill \nturns.\n> No.\nIt does.", "The mill turns.\nIt does.\n"),
    ],
    ids=range(5),
)
def test_charsets_and_flowed_lines(tmp_path, headers, body, text):
    assert read_one(tmp_path, "a.eml", f"Content-Type: {headers}\n\n".encode() + body)[0] == text


def test_a_mails_source_under_any_name_and_with_padded_lines(tmp_path):
    source = bytes(mail(REPLY, cte="quoted-printable"))
    assert read_one(tmp_path, "a.txt", source)[0] == CLEAN
    assert read_one(tmp_path, "Inbox", mbox([source]))[0] == CLEAN
    assert read_one(tmp_path, "a.eml", source.replace(b"\n", b"  \n"))[0] == CLEAN


def test_a_mailbox_is_a_corpus_with_a_work_for_each_message(tmp_path):
    senders = {
        "Moara": "{0} Ș <{0}@example.org>",
        "Podul": "{0}@example.org",
        "Seara": "{0} Ș <{0}@EXAMPLE.org>",
    }
    box = mbox(mail(text, senders[title].format(author)) for (author, title), text in TEXTS.items())
    corpus = load(write(tmp_path, {"all.mbox": box}) / "all.mbox")
    assert [(d.author, d.text) for d in corpus.documents] == [(f"{a} Ș", t) for (a, _), t in TEXTS.items()]
    assert len({document.work for document in corpus.documents}) == 6


def test_one_senders_mailbox_goes_by_its_files_name(tmp_path):
    boxes = {f"{author}_sent.mbox": mbox([mail("a"), mail("b")]) for author in ("Alba", "Brad")}
    assert [d.author for d in load(write(tmp_path, boxes)).documents] == ["Alba", "Alba", "Brad", "Brad"]


def test_a_bad_message_costs_the_mailbox_nothing(tmp_path):
    locked = mail("-----BEGIN PGP MESSAGE-----")
    box = mbox([mail(">From the mill.\nFrom here on\nall is well."), locked])
    texts, findings = read_inputs(write(tmp_path, {"a.mbox": box}), Normalisation())
    assert [(t.file, t.text) for t in texts] == [("a.mbox#1", "From the mill.\nFrom here on\nall is well.\n")]
    assert findings[0].message.startswith("a.mbox#2: is encrypted")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.eml", ROMANIAN, "no headers"),
        ("a.eml", "Content-Type: application/pkcs7-mime\n\nabc", "encrypted"),
        ("a.eml", "Content-Type: multipart/mixed; boundary=x\n\nabc", "damaged"),
        ("a.mbox", ROMANIAN, "not a mailbox"),
    ],
    ids=range(4),
)
def test_refusals_name_the_cause(tmp_path, name, content, cause):
    text, said = read_one(tmp_path, name, content)
    assert text is None
    assert cause in said
