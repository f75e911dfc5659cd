"""XML from strangers: nothing outside the file is opened, and its depth and size are bounded."""

import re
from html.entities import html5
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from chips.reading import limits
from chips.reading.notes import UnreadableError

_WRAPPING = re.compile(r"[ \t\r\n]+")


class _BoundedTree:
    def __init__(self, characters: int) -> None:
        self.builder = TreeBuilder()
        self.depth = self.elements = 0
        self.room = 2 * characters + 1_000_000

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.depth += 1
        self.elements += 1
        if self.depth > limits.NESTING:
            raise UnreadableError(
                f"its XML nests deeper than the limit of {limits.NESTING}. Save it as plain text."
            )
        if self.elements > limits.XML_ELEMENTS:
            raise UnreadableError(
                f"has more XML elements than the limit of {limits.XML_ELEMENTS:,}. Divide it."
            )
        self.spend(3 + sum(map(len, attributes.values())))
        self.builder.start(_local(tag), {_local(name): value for name, value in attributes.items()})

    def end(self, tag: str) -> None:
        self.depth -= 1
        self.builder.end(_local(tag))

    def data(self, text: str) -> None:
        self.spend(len(text))
        self.builder.data(text)

    def spend(self, characters: int) -> None:
        self.room -= characters
        if self.room < 0:
            raise UnreadableError("its XML entities expand to many times its size. Write them out.")

    def undeclared_entity(self, name: str, is_parameter: bool) -> None:
        """Older editions take `&eacute;` and its like from a DTD, which is not read."""
        if is_parameter:
            return
        if f"{name};" not in html5:
            raise UnreadableError(f"uses the entity &{name};, which the file does not define. Write it out.")
        self.data(html5[f"{name};"])


def parse_xml(source: str | bytes) -> Element:
    """The tree, with namespace prefixes dropped from tags and attributes."""
    tree = _BoundedTree(len(source))
    parser = expat.ParserCreate()
    # No DTD is read. Supposing one sends undeclared entities to their handler.
    parser.UseForeignDTD(True)
    parser.buffer_text = True
    parser.StartElementHandler = tree.start
    parser.EndElementHandler = tree.end
    parser.CharacterDataHandler = tree.data
    parser.SkippedEntityHandler = tree.undeclared_entity
    parser.ExternalEntityRefHandler = _refuse_external
    try:
        parser.Parse(source, True)
    except (expat.ExpatError, ValueError, LookupError) as error:
        if isinstance(error, UnreadableError):
            raise
        raise UnreadableError(f"broken XML ({error}). Mend it there, or save it as plain text.") from error
    return tree.builder.close()


def unwrapped(text: str | None) -> str:
    """The markup's own line wrapping and indentation, as single spaces."""
    return _WRAPPING.sub(" ", text) if text else ""


def as_lines(pieces: list[str]) -> str:
    return "\n".join(line.strip(" ") for line in "".join(pieces).split("\n"))


def _local(name: str) -> str:
    return name.rpartition(":")[2]


def _refuse_external(context: str | None, base: str | None, system: str | None, public: str | None) -> int:
    raise UnreadableError(
        f"takes text from an external entity ({system}), which is never opened. Paste it in."
    )
