"""Which files are one work. A work is never on two sides of a split or a fold."""

import posixpath
import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Sequence
from pathlib import Path

from chips.reading.file_names import file_key, fold, is_chapter, tidy, whole_of
from chips.reading.files import file_entry
from chips.reading.findings import Finding
from chips.reading.notes import Notes, SkippedError, UnreadableError, counted, some
from chips.reading.reader import RawText, Reader
from chips.reading.table_rows import read_table

GROUPINGS = ("auto", "parts", "hyphen", "none")
_GUARD = re.compile(r"^'(?=[=+@-])")


def pin_works(texts: Sequence[RawText], path: Path, reader: Reader) -> None:
    """Apply the `file,work` table of `corpus.works`."""
    notes = reader.notes
    try:
        table, _ = read_table(file_entry(path, path.name), reader)
        if table is None or not {"path", "work"} <= table.columns:
            raise UnreadableError("has no header row with `file` and `work`. Add one.")
    except (SkippedError, UnreadableError) as error:
        notes.problem(f"corpus.works: {path}: {error}")
        return
    bases = Counter(posixpath.basename(raw.file) for raw in texts)
    files = {posixpath.basename(raw.file): raw for raw in texts if bases[posixpath.basename(raw.file)] == 1}
    files |= {file_key(raw.file): raw for raw in texts}
    left_out = notes.by_file()
    given: dict[str, str] = {}
    unknown = []
    twice = []
    for _, cells in table.rows:
        name = file_key(cells.get("path", "").strip())
        work = tidy(cells.get("work", ""))
        # The suggested works are written with an apostrophe before what a spreadsheet would run.
        name = name if name in files else _GUARD.sub("", name)
        work = _GUARD.sub("", work)
        if name in files and work:
            raw = files[name]
            raw.work = work.removeprefix(f"{raw.author}__")
            if given.setdefault(raw.file, raw.work) != raw.work:
                twice.append(name)
        elif name not in files and name not in left_out:
            unknown.append(name or "(an empty cell)")
    if unknown:
        notes.problem(
            f"corpus.works: {path} lists files that the corpus lacks: {some(unknown, 20)}. "
            "Write them as `chips audit` shows them."
        )
    if twice:
        notes.problem(f"corpus.works: {path} gives two works for {some(twice, 20)}. Keep one row for each.")


def group(texts: Sequence[RawText], rule: str, held_out: Collection[str], notes: Notes) -> dict[str, str]:
    """Each file's work."""
    bases = _parts(texts) if rule == "parts" else {}
    members: dict[str, list[RawText]] = {}
    spellings: dict[tuple[str, str], str] = {}
    for raw in texts:
        base = bases.get(raw.file) or posixpath.join(raw.shelf, raw.title)
        if rule == "hyphen":
            # The paper's files are named in NFD, and the order of their ids decides its split.
            base = unicodedata.normalize("NFD", base.partition("-")[0] or base)
        elif rule == "parts":
            base = spellings.setdefault((raw.author, _loosely(base)), base)
        work = f"{raw.author}__{raw.work or base}"
        if rule == "none" and not raw.work and work in members:
            work += f" ({raw.file})"
        members.setdefault(work, []).append(raw)
    _keep_sides_apart(members, held_out, notes)
    return {raw.file: work for work, own in members.items() for raw in own}


def report_grouping(texts: Sequence[RawText], works: dict[str, str], rule: str, notes: Notes) -> None:
    members: dict[str, list[str]] = {}
    stems: dict[tuple[str, str], list[str]] = {}
    for raw in texts:
        if not raw.work:
            members.setdefault(works[raw.file], []).append(raw.file)
            stem, hyphen, _ = raw.title.partition("-")
            if hyphen and raw.origin == "file" and _may_be_a_title(stem) and not is_message(raw):
                stems.setdefault((raw.author, stem), []).append(raw.file)
    joined = {work: files for work, files in members.items() if len(files) > 1}
    if joined:
        finding = joined_by_name(joined)
        notes.find(finding.kind, finding.files, finding.message, finding.details)
    apart = [file for files in stems.values() if len({works[f] for f in files}) > 1 for file in files]
    if apart and rule == "parts":
        notes.find(
            "kept_apart",
            apart,
            f"{some(apart)}: alike up to a hyphen but not numbered as parts, so kept as separate works. "
            "If they are chapters, join them with corpus.works or corpus.grouping=hyphen.",
        )


def joined_by_name(works: dict[str, list[str]]) -> Finding:
    message = (
        f"Joined as parts of {counted(len(works), 'work')}: "
        f"{some((f'{work} ({some(files, 4)})' for work, files in works.items()), 8)}. "
        "corpus.works or corpus.grouping=none keeps them apart."
    )
    files = tuple(file for own in works.values() for file in own)
    return Finding("grouping", files, message, details={"works": works})


def may_be_part(raw: RawText) -> bool:
    """Rows and chats are numbered too, but are never chapters."""
    return raw.origin != "table" and not _is_sender_in_chat(raw)


def is_grouped_by_name(raw: RawText) -> bool:
    """The numbers of a mailbox's mails are the reader's, and no part of a name."""
    return not raw.work and may_be_part(raw) and not (raw.sender and "#" in raw.file)


def is_message(raw: RawText) -> bool:
    return raw.sender is not None or _is_sender_in_chat(raw)


def _may_be_a_title(stem: str) -> bool:
    """In `the-new-inn` and `2024-03-01` the hyphens only stand for spaces."""
    return not stem.isdecimal() and not (stem.islower() and " " not in stem)


def _loosely(title: str) -> str:
    """`Moara`, `MOARA` and `Moara.` are one title, typed three ways."""
    plain = unicodedata.normalize("NFKC", title).casefold().replace("ş", "ș").replace("ţ", "ț")
    return plain.rstrip(". ") or plain


def _parts(texts: Sequence[RawText]) -> dict[str, str]:
    """The work of each file that is a numbered part with a sibling, or a chapter in its book's folder."""
    shelves: dict[tuple[str, str], list[RawText]] = {}
    for raw in texts:
        if may_be_part(raw):
            shelves.setdefault((raw.author, raw.shelf), []).append(raw)
    bases: dict[str, str] = {}
    for (_, shelf), own in shelves.items():
        if shelf and all(is_chapter(raw.title) for raw in own):
            bases |= {raw.file: shelf for raw in own}
            continue
        wholes = {raw.file: whole_of(raw.title) or raw.title for raw in own}
        sizes = Counter(wholes.values())
        bases |= {file: posixpath.join(shelf, whole) for file, whole in wholes.items() if sizes[whole] > 1}
    return bases


def _is_sender_in_chat(raw: RawText) -> bool:
    """Numbered chats are separate conversations, not chapters."""
    return "#" in raw.file and fold(raw.file.rpartition("#")[2]) == fold(raw.author)


def _keep_sides_apart(members: dict[str, list[RawText]], held_out: Collection[str], notes: Notes) -> None:
    crossing = []
    renamed = []
    for work, own in list(members.items()):
        tested = [raw for raw in own if raw.file in held_out]
        if not 0 < len(tested) < len(own):
            continue
        # Two folders may each number their files from 1.
        numbered = len({raw.title for raw in own}) == 1 and own[0].title[-1].isdigit() and not own[0].work
        if numbered and len({raw.text for raw in own}) == len(own):
            members[work] = [raw for raw in own if raw.file not in held_out]
            members[f"{work} (held out)"] = tested
            renamed += [raw.file for raw in tested]
        else:
            crossing.append(f"{work} ({some(raw.file for raw in own)})")
    for file in renamed:
        notes.remark("kept_apart", file, "numbered like a training text but different, so a work of its own.")
    if crossing:
        notes.problem(
            f"corpus.test_path holds works that are also in corpus.path: {some(crossing, 20)}. "
            "Keep each work on one side. If they are different works, say so with "
            "corpus.works or corpus.grouping=none."
        )
