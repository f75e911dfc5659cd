"""A plain text's paragraphs, for the steps that leave some out."""

import re

_WRAPPED = re.compile(r"(?<=\n\n)(?=[^\S\n]*\S)")


def paragraphs_of(text: str) -> list[str]:
    """Each with the empty lines after it. Text from a web page has none, and a paragraph to a line."""
    text = re.sub(r"\n[ \t]+(?=\n)", "\n", text)
    if 40 * text.strip().count("\n\n") > text.count("\n"):
        return _WRAPPED.split(text)
    return re.split(r"(?<=\n)(?=[^\n])", text)


def is_heading(paragraph: str) -> bool:
    return paragraph.isupper() and len(paragraph.strip()) < 100


def bracketed(opening: str) -> re.Pattern[str]:
    """A note in square brackets that begins so. It may hold other brackets, and run over paragraphs."""
    return re.compile(rf"\[(?:{opening})(?:[^\[\]]|\[[^\[\]]{{0,2000}}+\]){{0,20000}}+\]")
