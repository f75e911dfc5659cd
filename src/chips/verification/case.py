"""One question: the suspect's texts, and a disputed one."""

from dataclasses import dataclass

from chips.reading.disputed import InputText


@dataclass(frozen=True)
class Case:
    """`name` is the disputed file's, or its folder's. A case that could not be read has no texts.

    `suspect` holds what the known files and their folder are called, which may be the suspect's name.
    """

    name: str
    known: tuple[InputText, ...]
    disputed: InputText
    suspect: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def fingerprints(self) -> list[tuple[str, str, int, str]]:
        """Each text's role, file, length and SHA-256."""
        texts = [*(("known", each) for each in self.known), ("disputed", self.disputed)] if self.known else []
        return [(role, t.file, len(t.text), t.sha256) for role, t in texts]
