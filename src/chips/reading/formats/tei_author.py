"""The author that a TEI header names, without life dates."""

import re
from xml.etree.ElementTree import Element

from chips.reading.file_names import tidy

_NOT_NAME = {"date", "birth", "death", "floruit", "idno", "note", "affiliation", "email"}
_LIFE_DATES = re.compile(
    r"[(\[][^()\[\]]{0,40}\d{3}[^()\[\]]{0,40}[)\]]"
    r"|,? ?(?:(?:ca?|b|d|fl)\. ?)?\d{3,4}\?? ?(?:[-–—].{0,12})?\.?$"
)
_EMPTIED_BRACKETS = re.compile(r"\([\s–—?-]*\)")
_BEFORE_PUNCTUATION = re.compile(r" (?=,)| \.$")
_NAMES = ("persName", "name")
_LESSER_NAMES = ("short", "variant", "alt", "alternative", "pseudonym", "pen", "abbreviated", "sort")
_NAME_PARTS = ("forename", "surname", "first", "last", "given", "family", "middle")


def header_author(element: Element) -> str:
    """Several authors are joined by `&`. Empty if the header names none."""
    authors = element.findall("teiHeader/fileDesc/titleStmt/author")
    authors = authors or element.findall("teiHeader/fileDesc/sourceDesc//author")[:1]
    names = (tidy(_LIFE_DATES.sub("", tidy(_name(author))[:300])) for author in authors)
    names = (_BEFORE_PUNCTUATION.sub("", name).strip(" ,;") for name in names)
    return " & ".join(dict.fromkeys(name for name in names if name))


def _name(element: Element) -> str:
    forms = [child for child in element if child.tag in _NAMES and child.get("type") not in _NAME_PARTS]
    # Bare `name`s side by side are the parts of one name.
    if any(form.tag == "persName" or form.attrib for form in forms):
        return _name(min(forms, key=lambda form: (form.get("type") in _LESSER_NAMES, form.tag == "name")))
    parts = (f" {'' if child.tag in _NOT_NAME else _name(child)}{child.tail or ''}" for child in element)
    return _EMPTIED_BRACKETS.sub("", (element.text or "") + "".join(parts))
