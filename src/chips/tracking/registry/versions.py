"""How a model is named, and what a registered version's tags promise. Does not import MLflow."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

from chips.errors import ChipsError, require_format

FORMAT = 1
REGISTERING = "registering"
READY = "ready"
UNTESTED = "none"
CORPUS_NAME_RULE = "a name of up to 100 characters without / \\ : @, such as my-novels"


@dataclass(frozen=True)
class Reference:
    name: str
    alias: str | None = None
    number: int | None = None

    @classmethod
    def parse(cls, text: str) -> Self:
        text = text.removeprefix("models:/")
        if found := re.fullmatch(r"([^/@]+)@([^/@]+)", text):
            return cls(found[1], alias=found[2])
        if found := re.fullmatch(r"([^/@]+)/([0-9]{1,9})", text):
            return cls(found[1], number=int(found[2]))
        raise ChipsError(
            f"model={text} is not NAME@ALIAS, NAME/VERSION or a folder. `chips models` lists the versions."
        )

    def __str__(self) -> str:
        return f"{self.name}@{self.alias}" if self.alias else f"{self.name}/{self.number}"


def is_corpus_name(name: str) -> bool:
    """It names a folder, an experiment and a registered model."""
    return bool(re.fullmatch(r"[^/\\:@\x00-\x1f]{1,100}", name) and name.strip(". ") and name[0] != ".")


def model_name(corpus: str) -> str:
    if not is_corpus_name(corpus):
        raise ChipsError(f"corpus.name={corpus} is not allowed. Give {CORPUS_NAME_RULE}.")
    return f"chips-{corpus}"


def locked_digest(reference: object, tags: Mapping[str, str]) -> str:
    """The lock of a version whose registration was completed."""
    if "lock" not in tags:
        raise ChipsError(
            f"{reference} has no lock, so `chips train` did not register it. Choose another version."
        )
    found = tags.get("format", "")
    require_format(f"The model version {reference}", int(found) if found.isdigit() else found, FORMAT)
    if tags.get("state") != READY:
        raise ChipsError(
            f"{reference} is only half registered: its run broke off or is still going. Run the same "
            "`chips train` again; it registers a whole version."
        )
    return tags["lock"]
