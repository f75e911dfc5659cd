"""What a file's name says: its author, its title, and which part of a work it is."""

import re
import unicodedata
from contextlib import suppress

_DASH_SEPARATOR = re.compile(r"_[-–—]_| [-–—] ")
_PART_WORD = (
    r"(?:part(?:ea|ie|e)?|pt|vol(?:ume|umul)?|tome?|teil|band|book|cartea|livre"
    r"|ch(?:ap(?:ter|itre)?)?|cap(?:itol(?:ul|o)?|[ií]tulo)?|kap(?:itel)?)"
)
_ROMAN = r"(?=[IVXL])L?X{0,3}(?:IX|IV|V?I{0,3})"
_NUMBER_WORD = r"(?:one|two|three|four|five|six|seven|eight|nine|ten)"
_NAMED_PART = rf"(?i:{_PART_WORD}[ ._-]{{0,2}}(?:\d{{1,3}}|{_ROMAN}|{_NUMBER_WORD}))"
_PART = re.compile(
    rf"(?P<base>.*?[^\s,._(-])(?:[ _]?-[ _]?(?:\d{{1,3}}|{_ROMAN})|[ ,._(-]{{1,3}}{_NAMED_PART}\)?)"
)
_CHAPTER = re.compile(rf"(?:\d{{1,3}}|{_ROMAN}|{_NAMED_PART})(?:[ ._-].*)?")
_DATE_END = re.compile(r"\d{4}-\d\d?(?:-\d\d?)?$|\d\d?-\d\d?-\d\d$")


def split_name(stem: str, author_words: int = 1, dashes: bool = True) -> tuple[str, str] | None:
    """(author, title), or None. `Author_-_Title` and `Author - Title` allow a name of any length."""
    parts = stem.split("_")
    author = " ".join(parts[:author_words])
    title = "_".join(parts[author_words:])
    dash = _DASH_SEPARATOR.search(stem) if dashes else None
    # In `Author_Title - Subtitle` the dash belongs to the title.
    if dash and (dash[0][0] == "_" or "_" not in stem[: dash.start()]):
        author = stem[: dash.start()].replace("_", " ")
        title = stem[dash.end() :]
    author = tidy(author)
    title = title.lstrip("_").strip()
    return (author, title) if author and title else None


def whole_of(title: str) -> str | None:
    """`Mara` for `Mara-2`, `Mara-II` or `Mara, part 2`. Years and dates number no parts."""
    match = None if _DATE_END.search(title) or len(title) > 300 else _PART.fullmatch(title)
    return match["base"] if match else None


def is_chapter(stem: str) -> bool:
    return bool(_CHAPTER.fullmatch(stem))


def tidy(label: str) -> str:
    """A label without the differences that nobody can see."""
    if label.isascii():
        return " ".join(label.split())
    visible = label.replace("\u200b", "").replace("\ufeff", "")
    return " ".join(unicodedata.normalize("NFC", visible).split())


def words(label: str) -> list[str]:
    """The label's words, without case or accents."""
    letters = (c for c in unicodedata.normalize("NFKD", label.casefold()) if not unicodedata.combining(c))
    return re.findall(r"[^\W_]+", "".join(letters))


def fold(label: str) -> str:
    """Equal for labels that differ only in case, spacing, punctuation or accents."""
    return "".join(words(label))


def file_key(name: str) -> str:
    """Equal for one file's name as different systems and unzip programs write it."""
    with suppress(UnicodeError):
        name = name.encode("cp437").decode("utf-8")
    return unicodedata.normalize("NFC", name).replace("\\", "/").removeprefix("./")
