"""A play in TEI: what is spoken, without who speaks it and what they do."""

from xml.etree.ElementTree import Element

WHAT = "the play's speaker labels, stage directions and cast list"

_UNSPOKEN = ("speaker", "stage", "castList", "set")


def remove_directions(body: Element) -> bool:
    """Empties them in the tree. False if there are none."""
    found = [element for tag in _UNSPOKEN for element in body.iter(tag)]
    for element in found:
        tail = element.tail or ""
        element.clear()
        element.tail = tail
        # A direction may be all that parts two words.
        element.text = " " if tail[:1].isalnum() else ""
    return bool(found)
