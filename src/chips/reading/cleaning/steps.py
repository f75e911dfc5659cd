"""Runs every kind of cleaning on a text, and says what was left out."""

from collections.abc import Callable
from dataclasses import dataclass, field

from chips.reading.cleaning import aozora, chat, footnotes, gutenberg, line_numbers, mail, subtitles

# What each step leaves out. A step that finds nothing returns None, and must find that out cheaply.
_STEPS: tuple[tuple[str, Callable[[str], str | None]], ...] = (
    (line_numbers.WHAT, line_numbers.without_line_numbers),
    (aozora.WHAT, aozora.without_annotations),
    (subtitles.WHAT, subtitles.without_timings),
    (mail.WHAT, mail.without_quoted),
)
_SEVERAL_SENDERS = "is a chat of several senders, read as one text. Give it as a file for a text for each."
_KEPT_FOOTNOTES = (
    "has footnotes whose end could not be told, so they were kept. Remove them if they are an editor's."
)
_MAYBE_QUOTED = "has lines under `>` that may quote someone else. They were kept: remove them if they do."


@dataclass(frozen=True)
class Cleaned:
    """`remarks` say what was left out or may need to be, in words that many files can share."""

    text: str = field(repr=False)
    remarks: tuple[str, ...] = ()


def left_out(what: str) -> str:
    return f"left out {what}. To read everything, set corpus.clean=false (clean=false in predict)."


def with_plain_line_ends(text: str) -> str:
    """As the steps expect a text: also without a byte-order mark or DOS's Ctrl-Z."""
    text = text.removeprefix("\ufeff").removesuffix("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def clean_text(text: str) -> Cleaned:
    """One raw string, cleaned. It may come out empty."""
    original = text
    text = with_plain_line_ends(text)
    if messages := chat.whatsapp_messages(text):
        several = (_SEVERAL_SENDERS,) if len({message.sender for message in messages}) > 1 else ()
        return Cleaned("\n".join(message.text for message in messages), (left_out(chat.WHAT), *several))
    remarks = []
    if book := gutenberg.own_text(text):
        text, what = book
        remarks.append(left_out(what))
        if footnotes.has_footnotes(text):
            remarks.append(_KEPT_FOOTNOTES)
    for what, step in _STEPS:
        if (kept := step(text)) is not None:
            text = kept
            remarks.append(left_out(what))
    if not remarks:
        text = original
    if left_out(mail.WHAT) in remarks and mail.may_hold_another_message(text):
        remarks.append(mail.UNSURE)
    if mail.may_quote(text):
        remarks.append(_MAYBE_QUOTED)
    return Cleaned(text, tuple(remarks))
