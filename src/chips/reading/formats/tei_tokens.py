"""Editions that tag each word (`w`) and mark (`pc`) often do not record the spaces between them."""

import re
from itertools import pairwise
from xml.etree.ElementTree import Element

RESPACED = "tags each word but not the spaces, so the spacing was rebuilt and may differ from the print's."

_TOKENS = ("w", "pc")
_UNSPACED_SCRIPT = "\u0e00-\u0eff\u3000-\u9fff\uff00-\uffef"
_JOINS_LEFT = re.compile(rf"[,.;:!?…)\]}}”%]+$|n['’]t$|['’](?:s|d|m|t|ll|re|ve)$|-$|[{_UNSPACED_SCRIPT}]")
_JOINS_RIGHT = re.compile(r"[(\[{„¿¡-]$|(?:[cdjlmnst]|\w*qu|\w*ll|un)['’]$", re.I)
_QUOTES = set("\"'“”‘’«»„")


def respace(body: Element) -> bool:
    """Gives each token the space or the `join` that it needs. True if that had to be guessed."""
    inner = {child for word in body.iter("w") for child in word.iter() if child is not word}
    tokens = [element for element in body.iter() if element.tag in _TOKENS and element not in inner]
    tails = {token.tail or "" for token in tokens}
    if not tokens or any(tail.strip() for tail in tails):
        return False
    if any((space.text or " ").isspace() for space in body.iter("c")):
        _keep_tagged_spaces_only(body)
        return False
    is_explicit = any(token.get("join") for token in tokens)
    if not is_explicit and _is_spaced_as_printed(body):
        return False
    for token in tokens:
        token.tail = " "
    if not is_explicit:
        _guess_joins(tokens)
    return not is_explicit


def _is_spaced_as_printed(body: Element) -> bool:
    """Some neighbours touch and others have a space between them."""
    gaps = {
        token.tail or ""
        for parent in body.iter()
        for token, following in pairwise(parent)
        if token.tag in _TOKENS and (following.tag in _TOKENS or token.tail == " ")
    }
    return {"", " "} <= gaps


def _keep_tagged_spaces_only(body: Element) -> None:
    """The rest is the XML's indentation."""
    for element in body.iter():
        if element.tag == "c":
            element.text = element.text or " "
        if (
            element.tag in (*_TOKENS, "c")
            and "\n" in (element.tail or "")
            and not (element.tail or "").strip()
        ):
            element.tail = ""


def _guess_joins(tokens: list[Element]) -> None:
    in_quotation = False
    for token in tokens:
        text = "".join(token.itertext()).strip()
        if text in _QUOTES:
            left = text == "”" or (in_quotation and text != "„")
            right = in_quotation = not left
        else:
            left = bool(_JOINS_LEFT.match(text))
            right = bool(_JOINS_RIGHT.match(text))
        if left or right:
            token.set("join", "both" if left and right else "left" if left else "right")
