"""What HTML's elements mean for the text: which make a line, and which are not the author's words."""

import re
from collections.abc import Mapping

BLOCKS = {"p", "div", "li", "tr", "dt", "dd", "pre", "blockquote", "section", "article", "main", "header"}
BLOCKS |= {"ul", "ol", "dl", "table", "caption", "center", "address", "hr", *(f"h{n}" for n in range(1, 7))}
BLOCKS |= {"details", "summary", "figure", "fieldset", "legend", "form", "hgroup", "menu", "dialog"}
BLOCKS |= {"nav", "footer", "aside", "figcaption"}
VOID = {"area", "base", "bgsound", "br", "col", "embed", "frame", "hr", "img", "input", "keygen", "link"}
VOID |= {"meta", "param", "source", "spacer", "track", "wbr"}
# Elements whose end tag may be missing, and the start tags that end them.
CLOSED_BY = {
    "p": BLOCKS | {"td", "th"},
    "li": {"li"},
    "dt": {"dt", "dd"},
    "dd": {"dt", "dd"},
    "td": {"td", "th", "tr"},
    "th": {"td", "th", "tr"},
}

_UNSEEN = {"title", "script", "style", "noscript", "template", "svg", "iframe", "rt", "rp", "xml"}
_UNSEEN |= {"select", "button", "textarea", "datalist", "noframes", "noembed", "video", "audio", "canvas"}
_FURNITURE = {"nav", "footer", "aside", "figcaption"}
_FURNITURE_CLASSES = {"pagenum", "pageno", "footnote", "footnotes", "fnanchor", "references", "headerlink"}
_FURNITURE_CLASSES |= {"mw-editsection", "ws-noexport", "MsoFootnoteReference", "MsoFootnoteText"}
_FURNITURE_CLASSES |= {"footnote-ref", "footnote-reference", "x-ebookmaker-pageno"}
# As `epub:type`, or after `doc-` as `role`.
_FURNITURE_TYPES = {"noteref", "footnote", "footnotes", "endnote", "endnotes", "rearnote", "rearnotes"}
_FURNITURE_TYPES |= {
    "pagebreak",
    "toc",
    "titlepage",
    "halftitlepage",
    "copyright-page",
    "imprint",
    "colophon",
}
_FURNITURE_TYPES |= {"navigation"}
_APPARATUS_TYPES = {"cover", "index", "loi", "lot", "landmarks", "page-list", "pagelist", "bibliography"}
_APPARATUS_TYPES |= {"seriespage", "other-credits", "contributors", "credits", "errata", "backlink"}
_APPARATUS_CLASSES = re.compile(r"(?i)trans(?:criber)?s?[-_]?notes?|t-?notes?|tnbox")
_NUMBER_CLASSES = re.compile(
    r"(?i)(?:l|ln|line|v|vers|verse|p|pg|page|fn|note|footnote)[-_]?(?:n|no|nr|num|number|ref)|sidenote|pb"
)
_NOTE_LINK = re.compile(r"(?i)#(?:link|foot|end)?(?:note|fn)")
_NOT_DISPLAYED = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.I)


def is_apparatus(tag: str, attributes: Mapping[str, str]) -> bool:
    """A publisher's or a transcriber's part of a book. A whole page of it is marked on its `body`."""
    types = _types(attributes)
    if types & {"bodymatter", "chapter"}:
        return False
    return bool(
        types & _APPARATUS_TYPES
        or (tag == "body" and types & _FURNITURE_TYPES)
        or any(map(_APPARATUS_CLASSES.fullmatch, attributes.get("class", "").split()))
    )


def may_be_number(tag: str, attributes: Mapping[str, str]) -> bool:
    """Of a line, a page or a note. Such names are given to whole lines too, so its text must bear it out."""
    is_note_link = tag == "a" and _NOTE_LINK.search(attributes.get("href", ""))
    return bool(is_note_link or any(map(_NUMBER_CLASSES.fullmatch, attributes.get("class", "").split())))


def _types(attributes: Mapping[str, str]) -> set[str]:
    return {*attributes.get("epub:type", "").split(), attributes.get("role", "").removeprefix("doc-")}


def is_left_out(tag: str, attributes: Mapping[str, str]) -> bool:
    if tag in _UNSEEN or tag in _FURNITURE or (tag == "dialog" and "open" not in attributes):
        return True
    if not attributes or tag in ("html", "body"):
        return False
    classes = attributes.get("class", "").split()
    return (
        "hidden" in attributes
        or not _FURNITURE_TYPES.isdisjoint(_types(attributes))
        or not _FURNITURE_CLASSES.isdisjoint(classes)
        # Wikipedia's note marks. Sphinx gives the same class to every link.
        or (tag == "sup" and "reference" in classes)
        or bool(_NOT_DISPLAYED.search(attributes.get("style", "")))
    )
