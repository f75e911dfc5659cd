"""matplotlib's SVG, finished as a file and as part of a page."""

import re
from urllib.parse import unquote

from lxml import etree
from markupsafe import Markup

_SVG = "{http://www.w3.org/2000/svg}"
_HREF = "{http://www.w3.org/1999/xlink}href"
_FONT = re.compile(r"(font(?:-family)?: [^;]*')")
# A little larger on a screen than on paper.
_PIXELS_PER_POINT = 1.6


def finished_svg(svg: bytes) -> bytes:
    """A marker's link, which holds its name, becomes its title. Text gets fonts for viewers without ours."""
    root = _parsed(svg)
    for metadata in root.findall(f"{_SVG}metadata"):
        root.remove(metadata)
    for link in list(root.iter(f"{_SVG}a")):
        title = etree.Element(f"{_SVG}title")
        title.text = unquote(link.get(_HREF))
        link.tag = f"{_SVG}g"
        link.attrib.clear()
        link.insert(0, title)
    for text in root.iter(f"{_SVG}text"):
        text.set("style", _FONT.sub(r"\1, Helvetica, Arial, sans-serif", text.get("style", "")))
    return bytes(etree.tostring(root, encoding="utf-8", xml_declaration=True))


def inline_svg(svg: bytes, name: str, description: str) -> Markup:
    """Its ids start with `name`, so that several can share a page."""
    root = _parsed(svg)
    for element in root.iter(etree.Element):
        if element.get("id"):
            element.set("id", f"{name}-{element.get('id')}")
        for attribute in (_HREF, "clip-path"):
            if element.get(attribute, "").startswith(("#", "url(#")):
                element.set(attribute, element.get(attribute).replace("#", f"#{name}-", 1))
    for side in ("width", "height"):
        root.set(side, f"{float(root.get(side).removesuffix('pt')) * _PIXELS_PER_POINT:.0f}")
    root.set("role", "img")
    root.set("aria-label", description)
    return Markup(etree.tostring(root, encoding="unicode"))


def _parsed(svg: bytes) -> etree._Element:
    return etree.fromstring(svg, etree.XMLParser(huge_tree=True, resolve_entities=False))
