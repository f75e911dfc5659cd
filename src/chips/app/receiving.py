"""Takes in a form as it arrives. Files go straight to the case's folder, and never past the readers' limits.

FastAPI's own parser would first store every file whole, in the system's temporary folder.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import IO

from python_multipart.exceptions import FormParserError
from python_multipart.multipart import MultipartParser, parse_options_header

from chips.app import texts
from chips.app.case import Case
from chips.errors import ChipsError
from chips.on_windows import patiently
from chips.reading import limits
from chips.reading.formats.table import TABLES

_SETTING_BYTES = 10_000
_BROKEN = "The form did not arrive whole. Add what is missing, and send it again."


class Receiver:
    """Give `write` the request's body in pieces, then call `finish`. A bad file costs the others nothing."""

    def __init__(self, case: Case, content_type: str) -> None:
        self.problems: list[str] = []
        self._case = case
        self._measure_room()
        self._received: set[Path] = set()
        self._complete = False
        self._broken = False
        self._draft = case.folder / "upload.part"
        self._begin_part()
        try:
            self._parser = self._parser_for(parse_options_header(content_type)[1].get(b"boundary", b"none"))
        except ValueError:  # the library refuses an overlong boundary
            self._broken = True

    def _parser_for(self, boundary: bytes) -> MultipartParser:
        return MultipartParser(
            boundary,
            {
                "on_part_begin": self._begin_part,
                "on_header_field": self._add_to_headers,
                "on_header_value": self._add_to_headers,
                "on_header_end": lambda: self._headers.extend(b"\n"),
                "on_headers_finished": self._open_part,
                "on_part_data": self._add_to_part,
                "on_part_end": self._keep_part,
                "on_end": lambda: setattr(self, "_complete", True),
            },
        )

    def write(self, piece: bytes) -> None:
        if not self._broken:
            try:
                self._parser.write(piece)
            except FormParserError:
                self._broken = True

    def finish(self) -> None:
        self._drop_part()
        texts.drop_empty_folders(self._case)
        if not self._complete:
            self.problems.append(_BROKEN)

    def _measure_room(self) -> None:
        kept = texts.files_under(self._case.texts)
        self._room = limits.ARCHIVE_BYTES - sum(file.stat().st_size for file in kept)
        self._files = len(kept)

    def _begin_part(self) -> None:
        self._headers = bytearray()
        self._field = ""
        self._name = ""
        self._sink: IO[bytes] | None = None

    def _add_to_headers(self, data: bytes, start: int, end: int) -> None:
        self._headers += data[start:end]
        if len(self._headers) > _SETTING_BYTES:
            raise FormParserError("a part's headers are too long")

    def _open_part(self) -> None:
        lines = [
            line for line in self._headers.split(b"\n") if line.lower().startswith(b"content-disposition")
        ]
        options = parse_options_header(bytes(lines[0]) if lines else None)[1]
        self._field = options.get(b"name", b"").decode("utf-8", "replace")
        self._name = options.get(b"filename", b"").decode("utf-8", "replace").replace("%22", '"')
        with self._noting_problems():
            if b"filename" not in options:
                self._sink = BytesIO()
            elif self._name and self._field in (place.key for place in self._case.form.places):
                self._sink = self._draft.open("wb")

    def _add_to_part(self, data: bytes, start: int, end: int) -> None:
        if self._sink is None:
            return
        with self._noting_problems():
            self._check_size(self._sink.tell() + end - start)
            self._sink.write(data[start:end])

    def _keep_part(self) -> None:
        with self._noting_problems():
            if isinstance(self._sink, BytesIO):
                self._keep_value(self._sink.getvalue().decode("utf-8", "replace"))
            elif self._sink is not None:
                self._check_size(self._sink.tell())  # an empty file has had no check yet
                self._sink.close()
                self._keep_file()
        self._drop_part()

    def _keep_value(self, value: str) -> None:
        case = self._case
        if self._field == "pasted":
            texts.paste(case, value)
        elif self._field == "remove":
            texts.remove(case, value)
            self._measure_room()
        elif self._field == "title":
            case.title = value.strip()
        elif self._field in (setting.key for setting in case.form.settings):
            case.settings[self._field] = value.strip()

    def _keep_file(self) -> None:
        target = texts.inside(self._case.texts / self._field, self._name)
        if target == texts.pasted_file(self._case):
            target = target.with_stem(f"{target.stem} (file)")
        if target.exists() and (target in self._received or self._differs_in_case(target)):
            raise ChipsError(f"{self._name}: two files have this name. Rename one, and add it again.")
        target.parent.mkdir(parents=True, exist_ok=True)
        patiently(self._draft.replace, target)
        self._received.add(target)
        self._files += 1
        self._room -= target.stat().st_size

    @staticmethod
    def _differs_in_case(target: Path) -> bool:
        """On macOS and Windows, a.txt would overwrite A.txt."""
        return target.name not in (path.name for path in target.parent.iterdir())

    def _check_size(self, size: int) -> None:
        if not self._name and self._field != "pasted":
            if size > _SETTING_BYTES:
                raise ChipsError(f"The value of {self._field[:40]} is too long. Shorten it.")
            return
        if self._name and (size > self._room or self._files >= limits.ARCHIVE_MEMBERS):
            raise ChipsError(
                f"A case holds at most {limits.megabytes(limits.ARCHIVE_BYTES)} in "
                f"{limits.ARCHIVE_MEMBERS:,} files, so some were left out. Give fewer texts."
            )
        suffix = Path(self._name).suffix.lower()
        limit = limits.TABLE_BYTES if suffix in TABLES else limits.FILE_BYTES
        if size > limit and suffix != ".zip":
            raise ChipsError(
                f"{self._name or texts.PASTED}: the limit for one file is {limits.megabytes(limit)}. "
                "Divide it into smaller files."
            )

    @contextmanager
    def _noting_problems(self) -> Iterator[None]:
        try:
            yield
        except ChipsError as error:
            self.problems.append(str(error))
            self._drop_part()
        except OSError as error:
            self.problems.append(
                f"{self._name[:200] or self._field} cannot be stored ({error.strerror}). "
                "Check its name and the space on the disk, and add it again."
            )
            self._drop_part()

    def _drop_part(self) -> None:
        sink = self._sink
        self._sink = None
        if sink is not None:
            sink.close()
            self._draft.unlink(missing_ok=True)
