"""How often a reply keeps another person's words, and a mail loses its sender's. The mails are generated."""

import re
import time

from benchmarks.generated_mail import OTHER_WORDS, Mail, mails
from benchmarks.measure import show
from chips.reading.cleaning.mail import without_quoted
from chips.reading.cleaning.steps import clean_text

_EACH = 500
_MESSAGES = 200_000


def faults(mail: Mail, is_mail: bool = True) -> tuple[bool, bool, bool]:
    """Whether another's words were kept, the sender's were lost, and anything else was left over."""
    own = without_quoted(mail.body, is_mail)
    words = (mail.body if own is None else own).split()
    typed = " ".join(mail.own).split()
    remaining = iter(words)
    loses = not all(word in remaining for word in typed)
    keeps = not set(re.findall("[a-z]+", " ".join(words).lower())).isdisjoint(OTHER_WORDS)
    return keeps, loses, len(words) > len(typed) and not keeps


def run(seed: int = 11) -> None:
    generated = mails(_EACH, seed)
    for is_mail, given in ((True, "mail files"), (False, "plain texts")):
        found = [(mail, faults(mail, is_mail)) for mail in generated]
        rows = []
        for form in [*dict.fromkeys(mail.form for mail in generated), "all"]:
            own = [(mail, each) for mail, each in found if form in (mail.form, "all")]
            counts = [sum(each[place] for _, each in own) for place in range(3)]
            rows.append([form, len(own), sum(mail.is_reply for mail, _ in own), *counts])
        header = ["form", "mails", "replies", "keep another's words", "lose the sender's", "keep other lines"]
        show(f"Generated mails, given as {given}", header, rows)
    plain = [mail.own[0][:200] for mail in generated]
    started = time.process_time()
    for number in range(_MESSAGES):
        clean_text(plain[number % len(plain)])
    seconds = f"{time.process_time() - started:.1f}"
    show("Cleaning short plain texts", ["texts", "processor seconds"], [[_MESSAGES, seconds]])
