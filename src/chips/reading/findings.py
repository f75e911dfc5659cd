"""What the readers and the audit have to say."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Finding:
    """Something that a user should know about the files. `crosses_split` is None without a split."""

    kind: str
    files: tuple[str, ...]
    message: str
    crosses_split: bool | None = None
    details: Mapping[str, Any] = field(default_factory=dict)
