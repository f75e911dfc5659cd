"""Libraries give out a book's OCR as a file for each page. This finds the files that make one text."""

import posixpath
import re
from collections import Counter
from collections.abc import Collection, Iterable
from itertools import pairwise

from chips.reading.file_names import split_name
from chips.reading.formats.ocr.text import ocr_part
from chips.reading.formats.part import Part
from chips.reading.notes import some

# A leaf has a recto and a verso.
_NUMBERED = re.compile(r"(?P<before>.*?)(?P<number>\d{1,12})(?!\d)[rv]?(?P<after>\D*)", re.S)
# Transkribus puts the page's number before the picture's own name.
_NUMBER_FIRST = re.compile(r"(?P<before>)(?P<number>0\d{3,11})[_-].*(?P<after>)", re.S)
_PAGE_WORD = re.compile(r"(?:^|[ _.-]+)(?:p|pg|page|pagina|seite|s|f|fol|img|image|scan)?[ _.-]*$", re.I)
_JOINED = (
    "joined from numbered pages of OCR output. If they are separate texts, give each a folder of its own, "
    "or list them in a manifest."
)
_FORMAT_FOLDERS = ("alto", "page", "pages", "pagexml", "hocr", "ocr", "xml", "fulltext")


def books_of(pages: Iterable[str], taken: Collection[str]) -> dict[str, list[str]]:
    """For each text a name that is not `taken`, and its files in order.

    Pages belong together if they are in one folder and their names differ only in the last number.
    """
    series: dict[tuple[str, str, str, str], list[str]] = {}
    for name in pages:
        folder, file = posixpath.split(name)
        numbered = _numbered(name)
        key = (numbered["before"], numbered["after"]) if numbered else (file, "/")
        series.setdefault((folder, *key, posixpath.splitext(file)[1]), []).append(name)
    in_folder = Counter(folder for folder, *_ in series)
    books = {}
    for (folder, before, _, suffix), files in series.items():
        name = files[0]
        if len(files) > 1:
            stem = _stem(folder, _PAGE_WORD.sub("", before), is_alone=in_folder[folder] == 1)
            name = stem + suffix if stem + suffix not in books and stem + suffix not in taken else name
        books[name] = sorted(files, key=lambda file: (_page_number(file), file))
    return books


def joined_pages(pages: dict[str, Part], clean: bool) -> Part:
    """`pages` are by their files' names, in order."""
    part = ocr_part([page.single_page or [] for page in pages.values()], clean)
    part.remarks.append(("layout", _JOINED))
    numbers = list(map(_page_number, pages))
    if gaps := [f"{a} and {b}" for a, b in pairwise(numbers) if b > a + 1]:
        part.remarks.append(
            ("truncated", f"has no files between its pages {some(gaps)}. Add them if they have text.")
        )
    return part


def _page_number(name: str) -> int:
    numbered = _numbered(name)
    return int(numbered["number"]) if numbered else 0


def _numbered(name: str) -> re.Match[str] | None:
    stem = posixpath.splitext(posixpath.basename(name))[0]
    return _NUMBER_FIRST.fullmatch(stem) or _NUMBERED.fullmatch(stem)


def _stem(folder: str, shared: str, is_alone: bool) -> str:
    """The name that the text would have as one file, so that it tells the author as a file's does."""
    if posixpath.basename(folder).lower() in _FORMAT_FOLDERS:
        folder = posixpath.dirname(folder)
    title = posixpath.basename(folder)
    if is_alone and split_name(title) and not split_name(shared):
        return folder
    return posixpath.join(folder, shared or title or "pages")
