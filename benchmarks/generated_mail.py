"""Invented mails in the forms of real mail programs. Each knows whose words are whose.

The sender's words and the other person's come from two lists that share none.
"""

import random
import textwrap
from collections.abc import Callable
from dataclasses import dataclass

OWN_WORDS = [
    *("pump", "sluice", "friday", "sooner", "mend", "wait", "gate"),
    *("barley", "weigh", "tally", "ladder", "rope", "cellar", "lantern"),
]
OTHER_WORDS = [
    *("miller", "wheel", "knocking", "flood", "bearings", "harvest", "somebody"),
    *("shaft", "grease", "axle", "timber", "weir"),
]
_NAMES = ("Dan Ilie", "Radu Micu", "Mary Kay de Witt", "Jean-Luc Moreau", "SK", "Ilie, Dan R.")
_OUTLOOK_LABELS = (
    ("From", "Sent", "To", "Cc", "Subject"),
    ("From", "Date", "To", "CC", "Subject"),
    ("Von", "Gesendet", "An", "Cc", "Betreff"),
    ("De ", "Envoyé le ", "À ", "Cc ", "Objet "),
    # The cleaning knows none of these.
    ("Saatja", "Saadetud", "Adressaat", "Koopia", "Teema"),
    ("Nuo", "Išsiųsta", "Kam", "Kopija", "Tema"),
    ("Dari", "Terkirim", "Kepada", "Tembusan", "Perihal"),
)
_FOOTERS = (
    "_" * 47 + "\nMill mailing list\nMill at lists.example.org\nhttp://example.org/mailman/listinfo/mill",
    "-------------- next part --------------\nAn HTML attachment was scrubbed...\nURL: <http://example.org/a>",
    "-- \nYou received this message because you are subscribed to the Google Groups mill group.",
    "-" * 36
    + "\n\nYahoo! Groups Links\n\n<*> To visit your group on the web, go to:\n    http://example.org",
    "_" * 50 + "\nDo You Yahoo!?\nGet email at your own domain.\nhttp://example.org/",
    "-" * 26 + "\nSent from my BlackBerry Wireless Handheld (www.BlackBerry.net)",
)


@dataclass(frozen=True)
class Mail:
    """`own` are the passages that the sender typed."""

    form: str
    body: str
    own: list[str]
    is_reply: bool


class _Writer:
    def __init__(self, rng: random.Random) -> None:
        self.rng = rng
        self.own: list[str] = []
        self.name = rng.choice(_NAMES)
        self.address = rng.choice(("dan@example.org", "dan.r.ilie@the-old-mill.example.co.uk"))
        self.date = rng.choice(("03/05/2001", "3/5/01", "05.03.2001", "2001-03-05", "05-Mar-2001"))
        self.long_date = rng.choice(("Monday, March 05, 2001", "Mon, 5 Mar 2001", "5. märts 2001"))
        self.time = rng.choice(("04:40 PM", "16:40", "04:40:11 PM", "4:40pm"))

    def _prose(self, words: list[str]) -> str:
        count = self.rng.randint(1, 4)
        sentences = (" ".join(self.rng.choices(words, k=self.rng.randint(2, 14))) for _ in range(count))
        return " ".join(sentence.capitalize() + self.rng.choice("..?") for sentence in sentences)

    def typed(self, text: str = "") -> str:
        self.own.append(text or textwrap.fill(self._prose(OWN_WORDS), self.rng.choice((72, 78, 1000))))
        return self.own[-1]

    def other(self, mark: str = "") -> str:
        return textwrap.indent(textwrap.fill(self._prose(OTHER_WORDS), self.rng.choice((66, 76))), mark)

    def recipients(self) -> str:
        form = self.rng.choice(("Ana Pop/Works/Mill@Mill", "<ana@example.org>", "Pop, Ana;", "Ana Pop"))
        return ", ".join([form] * self.rng.choice((1, 1, 2, 9, 40)))

    def gap(self) -> str:
        return "\n" * self.rng.choice((1, 2, 2, 3, 5))


def _notes_heading(w: _Writer) -> str:
    stamp = f"{w.date} {w.time}"
    sender = w.rng.choice(
        (
            f"{w.name}\n{stamp}",
            f"{w.name}@MILL\n{stamp}\nSent by: Ion Rus@MILL",
            f'"{w.name}" <{w.address}> on {stamp}',
            f"{w.address} on {stamp}\nPlease respond to {w.address}",
            f"\tMill Works Corp.\n\t\n\tFrom:  {w.name}{' ' * 20}{stamp}\n\t\n",
            f"From: {w.name}/MILL@millXgate on {stamp}",
        )
    )
    to, cc, subject = w.rng.choice([("To", "cc", "Subject")] * 4 + [("An", "Kopie", "Thema")])
    space = w.rng.choice((" ", "\t", "   "))
    labels = f"{to}:{space}{w.recipients()}\n{cc}:{space}{w.rng.choice(('', w.recipients()))}"
    labels += w.rng.choice(("\n", "\n", "\n\n")) + f"{subject}:{space}Re: the plan"
    if w.rng.random() < 0.3:
        return textwrap.indent(sender, "\t") + "\n\t\t \n" + textwrap.indent(labels, "\t\t ")
    return f"{sender}\n{labels}" if w.rng.random() < 0.9 else " ".join(f"{sender} \t {labels}".split("\n"))


def _notes(w: _Writer) -> str:
    return f"{w.typed()}\n{w.gap()}{_notes_heading(w)}\n\n{w.other()}"


def _notes_forward(w: _Writer) -> str:
    rule = "-" * w.rng.choice((5, 22))
    words = w.rng.choice(("Forwarded by", "Forwarded by", "Weitergeleitet von", "Edastanud"))
    title = f"{rule} {words} Ana Pop/Works/Mill on {w.date} {w.time} {rule}"
    heading = _notes_heading(w) if w.rng.random() < 0.9 else ""
    return f"{w.typed()}{w.gap()}{title}{w.gap()}{heading}\n\n{w.other()}"


def _notes_columns(w: _Writer) -> str:
    left = [w.name, f"<{w.address[:18]}", w.address[18:] + ">", "", f"{w.date} {w.time}"]
    right = ["", "To:     ana@example.org", "cc:", "Subject:     the plan", ""]
    w.rng.choice((list, list.reverse))(left)
    edge = w.rng.choice(("", "|"))
    rows = (f"{edge}{' ' * 12}{a:<26}{b}".rstrip() for a, b in zip(left, right, strict=True))
    return f"{w.typed()}\n{w.gap()}" + "\n".join(rows) + f"\n\n\n{w.other()}"


def _outlook_heading(w: _Writer) -> str:
    sender = w.rng.choice((w.name, f"{w.name} [mailto:{w.address}]", f'"{w.name}" <{w.address}>'))
    values = (sender, f"{w.long_date} {w.time}", w.recipients(), w.recipients(), "RE: the plan")
    space = w.rng.choice((" ", "\t"))
    lines = [f"{a}:{space}{b}" for a, b in zip(w.rng.choice(_OUTLOOK_LABELS), values, strict=True)]
    if w.rng.random() < 0.6:
        del lines[3]
    rule = w.rng.choice((" -----Original Message-----\n", "-----Algne sõnum-----\n", "_" * 32 + "\n", ""))
    return rule + "\n".join(lines)


def _outlook(w: _Writer) -> str:
    earlier = f"{_outlook_heading(w)}\n\n{w.other()}"
    return f"{w.typed()}\n{w.gap()}" + textwrap.indent(earlier, w.rng.choice(("", "", "\t", "  ", "> ")))


def _introduction(w: _Writer) -> str:
    who = f"{w.name} <{w.address}>"
    return w.rng.choice(
        (
            f"On {w.long_date} at {w.time}, {who} wrote:",
            f"At {w.time} {w.date} -0600, you wrote:",
            f"--- {who} wrote:",
            f'--- In mill@yahoogroups.com, "{w.name}" <dan@...> wrote:',
            f"{who} wrote on {w.date} {w.time}:",
            f"In a message dated {w.date} {w.time} Central Standard Time, {w.address} writes:",
            f"On {w.long_date}, {w.name} <dan at example.org> wrote:",
            f"Le {w.date} à {w.time}, {w.name} a écrit :",
            f"Ar {w.long_date} am {w.time}, ysgrifennodd {who}:",
            f"{w.date} {w.time} GMT+01:00 {who}:",
        )
    )


def _top_posted(w: _Writer) -> str:
    mark = w.rng.choice(("> ", "> ", ">", ">> ", "  > ", ""))
    return f"{w.typed()}\n{w.gap()}{_introduction(w)}{w.gap()}{w.other(mark)}"


def _interleaved(w: _Writer) -> str:
    opening = _introduction(w) if w.rng.random() < 0.8 else _outlook_heading(w)
    gap = w.rng.choice(("\n", "\n\n", "\n\n"))
    turns = [f"{w.other('> ')}{gap}{w.typed()}" for _ in range(w.rng.randint(1, 3))]
    return f"{opening}\n\n" + gap.join(turns)


def _groupwise(w: _Writer) -> str:
    return f'{w.typed()}\n\n>>> "{w.name}" <{w.address}> {w.date} {w.time} >>>\n{w.other()}'


def _innocent(w: _Writer) -> str:
    stamp = f"{w.date} {w.time}"
    middle = w.rng.choice(
        (
            f"Agenda for {w.date}\n9:00 Welcome\n9:30 {w.name}: pumps\n10:15 Break\nSubject: to be agreed",
            f"Date: {w.long_date}\nTime: {w.time}\nPlace: Room 12\nSubject: Budget\nContact: {w.address}",
            f"Who: {w.name} <{w.address}>\nWhen: {stamp}\nWhere: Room 12",
            f"Flight 212\nFrom: Houston\nTo: Denver\nDate: {stamp}\nSeat: 12A",
            f"Depart: {stamp}\nFrom: Houston (IAH)\nArrive: {stamp}\nTo: Denver (DEN)",
            f"{w.name}\nMill Works\n12 Water Lane\nTel: 555 010 2233\nFax: 555 010 2234\nEmail: {w.address}",
            f"MEMORANDUM\n\nTo: All staff\nFrom: Ana Pop\nDate: {w.long_date}\nSubject: Holidays",
            f"Please send it to {w.address} by {stamp}, in this form:",
            f"As {w.name} wrote in 1999:",
            f"{w.name}\n{stamp}\nRoom 12",
            f"Name: {w.name}\nJoined: {stamp}\nEmail: {w.address}\nDesk: 12",
            "----------------------\nPrices\n----------------------\nBarley 12.50\nRope 3.20",
            "This is confidential, and I do not want the message to reach the wrong people.",
            f"The call is moved\nfrom: {stamp}\nto: {stamp}",
        )
    )
    return f"{w.typed()}{w.gap()}{w.typed(middle)}{w.gap()}{w.typed()}"


_FORMS: dict[str, Callable[[_Writer], str]] = {
    "Lotus Notes reply": _notes,
    "Lotus Notes forward": _notes_forward,
    "Lotus Notes in columns": _notes_columns,
    "Outlook": _outlook,
    "top-posted": _top_posted,
    "interleaved or bottom-posted": _interleaved,
    "GroupWise": _groupwise,
    "no reply": _innocent,
}


def mails(each: int, seed: int = 0) -> list[Mail]:
    """Half are wrapped again, as a gateway or an archive does, and a fifth have a footer."""
    rng = random.Random(seed)
    found = []
    for form, write in _FORMS.items():
        for _ in range(each):
            writer = _Writer(rng)
            body = write(writer)
            if rng.random() < 0.5:
                body = _wrapped(body, rng.choice((72, 76, 78)))
            if rng.random() < 0.2:
                body += f"\n\n{rng.choice(_FOOTERS)}"
            found.append(Mail(form, body + "\n", writer.own, write is not _innocent))
    return found


def _wrapped(body: str, width: int) -> str:
    wrapper = textwrap.TextWrapper(
        width, expand_tabs=False, replace_whitespace=False, break_long_words=False, break_on_hyphens=False
    )
    return "\n".join(wrapper.fill(line) if len(line) > width else line for line in body.split("\n"))
