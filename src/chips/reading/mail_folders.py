"""What only many mails together show: who their senders are, and what recurs under each one's mails."""

import posixpath
import re
from collections import Counter
from typing import TYPE_CHECKING

from chips.reading.cleaning import mail_signatures
from chips.reading.cleaning.steps import left_out
from chips.reading.file_names import fold
from chips.reading.files import is_in_maildir
from chips.reading.notes import Notes
from chips.reading.senders import Sender, people_of

if TYPE_CHECKING:
    from chips.reading.reader import RawText

_NUMBER = re.compile(r"(\d+)[._]?")
_OTHER_SENDER = (
    "has another sender than most mails in its folder. If the folder is named after their author, move "
    "this one out."
)


def compare_mails(files: dict[str, list["RawText"]], clean: bool, notes: Notes) -> None:
    """Changes the mails among the files' texts in place."""
    senders = {raw.file: raw.sender for texts in files.values() for raw in texts if raw.sender}
    people = people_of(senders.values())
    written: dict[str, list[RawText]] = {}
    folders: dict[str, list[RawText]] = {}
    for file, texts in files.items():
        for raw in (raw for raw in texts if raw.file in senders):
            person = people[senders[raw.file]]
            raw.page_author = person.name
            # Numbered files in a folder would pass for the chapters of one work.
            if number := _NUMBER.fullmatch(posixpath.basename(raw.file)):
                raw.title = f"mail {number[1]}"
            written.setdefault(person.name, []).append(raw)
            # A maildir's own folders are `cur` and `new`, which name nobody.
            if raw.author or is_in_maildir(file):
                raw.author = person.name
            elif "/" in file and len(texts) == 1:
                folders.setdefault(posixpath.dirname(file), []).append(raw)
            if person.doubt and (raw.author or len(texts) > 1 or "/" not in file):
                notes.remark("author_label", raw.file, person.doubt)
    for mails in folders.values():
        _note_other_senders(mails, senders, notes)
    for mails in written.values() if clean else ():
        _cut_recurring_endings(mails, notes)


def _note_other_senders(mails: list["RawText"], senders: dict[str, Sender], notes: Notes) -> None:
    names = [fold(senders[raw.file].name) or raw.page_author for raw in mails]
    usual = Counter(names).most_common(1)[0][0]
    for raw, name in zip(mails, names, strict=True):
        if name != usual:
            notes.remark("author_label", raw.file, _OTHER_SENDER)


def _cut_recurring_endings(mails: list["RawText"], notes: Notes) -> None:
    own = mail_signatures.without_recurring_endings([raw.text for raw in mails])
    for raw, text in zip(mails, own, strict=True):
        if text != raw.text:
            raw.text = text
            notes.remark("cleaned", raw.file, left_out(mail_signatures.WHAT))
