"""Markdown: the text as it is displayed, without front matter, footnotes and fenced code."""

import re

from chips.reading.cleaning.steps import with_plain_line_ends
from chips.reading.file_names import tidy
from chips.reading.formats.html import shown
from chips.reading.formats.part import Part

_FRONT_MATTER = re.compile(
    r"\A(?:---[ \t]*\n(?=[\w-]+:)|\+\+\+\n)(?:.*\n){1,200}?(?:---|\.\.\.|\+\+\+)[ \t]*$", re.M
)
_AUTHOR = re.compile(r"""^author ?[:=] *["']?([^"'\n\[]+)""", re.M | re.I)
_FOOTNOTE = re.compile(r"^\[\^[^\]\s]{1,40}\]:.*(?:\n+(?: {4}|\t).*)*|\[\^[^\]\s]{1,40}\]", re.M)


def markdown_parts(source: str, clean: bool) -> list[Part]:
    from markdown_it import MarkdownIt

    text = with_plain_line_ends(source)
    front = _FRONT_MATTER.match(text)
    author = _AUTHOR.search(front[0]) if front else None
    # Writers indent paragraphs, which Markdown would take for code.
    parser = MarkdownIt("js-default", {"html": True}).disable("code")
    tokens = parser.parse(_FOOTNOTE.sub("", text[front.end() if front else 0 :]))
    prose = [token for token in tokens if not (clean and token.type == "fence")]
    page = shown(parser.renderer.render(prose, parser.options, {}))
    part = Part(
        page.text, likely_author=tidy(author[1]) if author else "", as_released=source, outline=page.outline
    )
    if len(prose) < len(tokens):
        part.note_left_out("blocks of code")
    return [part]
