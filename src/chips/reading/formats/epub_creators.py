"""Who made an EPUB book, by their roles."""

from xml.etree.ElementTree import Element

from chips.reading.file_names import tidy
from chips.reading.notes import some


def credited(package: Element) -> tuple[str, list[str]]:
    """The author or "", and what the user should know of other hands in the text."""
    creators = [
        (name, _roles(package, e)) for e in package.iterfind("metadata//creator") if (name := _name(e))
    ]
    helpers = [
        (name, _roles(package, e)) for e in package.iterfind("metadata//contributor") if (name := _name(e))
    ]
    authors = [name for name, roles in creators + helpers if roles & {"aut", "author"}]
    authors = list(dict.fromkeys(authors or [name for name, roles in creators if not roles - {"cre"}]))
    translators = [name for name, roles in creators + helpers if roles & {"trl", "translator"}]
    remarks = []
    if others := [name for name in dict.fromkeys(translators) if name not in authors]:
        remarks.append(
            f"is a translation, by {some(others)}, so its style is partly the translator's. "
            "Use the original if you can."
        )
    if len(authors) > 1:
        remarks.append(
            f"names several authors ({some(authors)}). Check that the text is by one of them alone."
        )
    return authors[0] if authors else "", remarks


def _name(person: Element) -> str:
    return tidy(person.text or "")


def _roles(package: Element, person: Element) -> set[str]:
    """EPUB 2 gives the role as an attribute, and EPUB 3 in an element that refers to the person."""
    refining = (m for m in package.iterfind("metadata//meta") if m.get("refines") == f"#{person.get('id')}")
    roles = [
        person.get("role", ""),
        *(meta.text or "" for meta in refining if meta.get("property") == "role"),
    ]
    return {role.strip().lower() for role in roles} - {""}
