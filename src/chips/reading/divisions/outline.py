"""What a reader notes of a text's headings while it writes the text. Nothing is worked out yet."""

from dataclasses import dataclass, field


@dataclass
class Heading:
    """`start` is where its division begins and `title` where its words stand, counted in pieces.

    A lower `level` is further out. `kind` and `number` are the markup's own, as TEI's `type` and `n`.
    """

    level: int
    start: int
    title: slice | None = None
    kind: str = ""
    number: str = ""


@dataclass
class Outline:
    """`pieces` are the text as its reader wrote it, before it was tidied, cleaned and normalised."""

    pieces: list[str] = field(default_factory=list, repr=False)
    headings: list[Heading] = field(default_factory=list)

    def note_heading(self, level: int, start: int) -> None:
        """The pieces from `start` on are a heading."""
        self.headings.append(Heading(level, start, slice(start, len(self.pieces))))

    def extend(self, following: "Outline") -> None:
        self.pieces.append("\n")
        shift = len(self.pieces)
        self.pieces += following.pieces
        for each in following.headings:
            title = each.title and slice(each.title.start + shift, each.title.stop + shift)
            self.headings.append(Heading(each.level, each.start + shift, title, each.kind, each.number))
