"""What a format's reader gives back, and its cleaning."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from chips.reading.cleaning import chat
from chips.reading.cleaning.steps import clean_text, left_out, with_plain_line_ends
from chips.reading.divisions.outline import Outline
from chips.reading.formats.ocr.layout import Page
from chips.reading.senders import Sender


@dataclass
class Part:
    """One of the texts in a file. Most files hold one."""

    text: str = field(repr=False)
    author: str = ""
    title: str = ""
    # Counts only where the file's name and folder name nobody.
    likely_author: str = ""
    # Tells it from the file's other texts: `FILE#LABEL`.
    label: str = ""
    # (kind of finding, message)
    remarks: list[tuple[str, str]] = field(default_factory=list)
    # Whether its format has already left out all that is not the author's.
    is_clean: bool = False
    # See `RawText.as_released`.
    as_released: str | None = field(default=None, repr=False)
    outline: Outline | None = field(default=None, repr=False, compare=False)
    # OCR output of one page, which may be a page of a longer text.
    single_page: Page | None = field(default=None, repr=False, compare=False)
    sender: Sender | None = None

    def note_left_out(self, what: str) -> None:
        self.remarks.append(("cleaned", left_out(what)))


def parts_by_sender(messages: Iterable[chat.Message], what_left_out: str | None, whole: str) -> list[Part]:
    """A chat as a text for each sender, a message to a line. `whole` is the uncleaned file."""
    written: dict[str, list[str]] = {}
    for sender, text in messages:
        written.setdefault(sender, []).append(text)
    parts = []
    for sender, texts in written.items():
        part = Part("\n".join(texts), likely_author=sender, is_clean=True, as_released=whole)
        if len(written) > 1:
            part.author = part.label = sender
        if what_left_out:
            part.note_left_out(what_left_out)
        parts.append(part)
    return parts


def cleaned_parts(part: Part) -> list[Part]:
    """The part without what its author did not write. A chat becomes a part for each sender."""
    if part.is_clean:
        return [part]
    uncleaned = part.text if part.as_released is None else part.as_released
    if not part.label and (messages := chat.whatsapp_messages(with_plain_line_ends(part.text))):
        return parts_by_sender(messages, chat.WHAT, uncleaned)
    cleaned = clean_text(part.text)
    if cleaned.text != part.text:
        part.as_released = uncleaned
    part.text = cleaned.text
    part.remarks += [("cleaned", remark) for remark in cleaned.remarks]
    return [part]
