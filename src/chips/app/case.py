"""A case on disk: `cases/ID/` holds its record, its texts, what was read from them, and its result."""

import json
import re
import secrets
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from enum import StrEnum
from pathlib import Path
from typing import Self

from chips.app.forms import FORMS, Form
from chips.atomic import json_text, write_text
from chips.errors import ChipsError, require_format
from chips.on_windows import patiently

FORMAT = 1
CASE_ID = re.compile(r"[0-9]{8}-[0-9]{6}-[0-9a-f]{6}")


class State(StrEnum):
    DRAFT = "draft"
    READING = "reading"
    READY = "ready"
    RUNNING = "running"
    ANSWERED = "answered"
    CANCELLED = "cancelled"
    INTERRUPTED = "interrupted"


@dataclass
class Case:
    """`settings` are the keys as typed. `mistake` sent it back to its form. `note` explains an example."""

    folder: Path
    verb: str
    began: datetime
    title: str = ""
    settings: dict[str, str] = field(default_factory=dict)
    state: State = State.DRAFT
    mistake: str = ""
    note: str = ""
    warnings: list[str] = field(default_factory=list)

    @classmethod
    def create(cls, cases: Path, verb: str) -> Self:
        now = datetime.now(UTC)
        case = cls(cases / f"{now:%Y%m%d-%H%M%S}-{secrets.token_hex(3)}", verb, now)
        case.folder.mkdir(mode=0o700)
        case.save()
        return case

    @classmethod
    def read(cls, folder: Path) -> Self:
        try:
            record = json.loads(patiently((folder / "case.json").read_bytes))
            require_format(f"The case {folder.name}", record.pop("format", None), FORMAT)
            record["verb"] = FORMS[record["verb"]].verb
            record["began"] = datetime.fromisoformat(record["began"]).astimezone()
            record["state"] = State(record["state"])
            return cls(folder, **record)
        except ChipsError:
            raise
        except (OSError, ValueError, TypeError, KeyError, AttributeError) as error:
            raise ChipsError(
                f"The record of the case {folder.name} is damaged ({error}). Restore its case.json from a "
                "copy, or delete the case."
            ) from error

    def save(self) -> None:
        record = {"format": FORMAT, **asdict(self), "began": self.began.isoformat()}
        del record["folder"]
        write_text(self.folder / "case.json", json_text(record))

    def move_to(self, state: State, mistake: str = "") -> None:
        self.state = state
        self.mistake = mistake
        self.save()

    @property
    def id(self) -> str:
        return self.folder.name

    @property
    def form(self) -> Form:
        return FORMS[self.verb]

    @property
    def workspace(self) -> Path:
        return self.folder.parent.parent

    @property
    def texts(self) -> Path:
        return self.folder / "texts"

    @property
    def preview_file(self) -> Path:
        return self.folder / "preview.json"

    @property
    def progress_file(self) -> Path:
        return self.folder / "progress.json"

    @property
    def result(self) -> Path:
        return self.folder / "result"

    @property
    def page(self) -> Path:
        return self.result / ("index.html" if self.verb == "explore" else "answer.html")

    @property
    def is_busy(self) -> bool:
        return self.state in (State.READING, State.RUNNING)

    @property
    def can_run(self) -> bool:
        stopped = self.state in (State.READY, State.CANCELLED, State.INTERRUPTED)
        return stopped and self.preview_file.exists()
