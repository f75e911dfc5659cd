"""What a table's columns mean, by their usual names or by the user's word."""

from collections.abc import Sequence
from dataclasses import dataclass

from chips.reading.file_names import fold


def _names(*groups: str) -> tuple[str, ...]:
    return tuple(fold(name) for group in groups for name in group.split())


# In order of preference.
_USUAL = {
    "author": _names(
        "author author_name authors autor autorul auteur writer",
        "autore auteurs autoren verfasser schrijver szerző yazar författare forfatter автор 作者 著者 저자",
        "escritor schriftsteller écrivain scriitor autora писатель",
        "author_id true_author creator byline poet speaker sender screen_name username handle user user_id",
        "nickname blogger reviewer reviewer_id reviewer_name candidate from label",
    ),
    "title": _names("title titlu titlul titre titel título titolo tytuł название заголовок 标题 題名"),
    "work": _names(
        "work work_id work_group work_title work_name book book_id book_title book_name novel novel_id",
        "novel_title play story_id document_id thread thread_id conversation conversation_id",
        "carte cartea opera lucrare roman oeuvre œuvre ouvrage livre werk buch obra libro livro boek książka",
        "novela romanzo powieść opus books works роман книга произведение 作品 书名 書名",
    ),
    "text": _names("text full_text paragraph content body texte textul paragraf conținut"),
    "path": _names("path file file_name file_path fișier doc_id"),
    "id": _names("id text_id row_id tweet_id message_id post_id comment_id review_id"),
}
# Beside a column of paths these are notes on the files, not texts.
_TEXT_UNLESS_PATHS = _names(
    "texto testo tekst текст 文本 正文 本文 tweet tweet_text message post comment review review_text",
    "passage excerpt chunk sentence texts raw_text text_content contenu inhalt contenido conteúdo lyrics",
)
# Such a column holds the text, unless another does: then it names the work.
_TEXT_OR_WORK = _names("story poem essay article speech document doc letter song")
_LONGEST_NAME = 80
# As `corpus.work_column`: no column is the work.
_NO_COLUMN = "none"


@dataclass(frozen=True)
class ColumnKeys:
    """The columns that the user named, and whether a text may lack an author."""

    author: str | None = None
    text: str | None = None
    work: str | None = None
    anonymous: bool = False

    @property
    def named(self) -> dict[str, str]:
        given = {"author": self.author, "text": self.text, "work": self.work}
        return {meaning: str(name) for meaning, name in given.items() if name not in (None, "")}

    def unmet(self, meanings: frozenset[str]) -> dict[str, str]:
        """The keys that name a column which a table with these `meanings` lacks."""
        return {m: name for m, name in self.named.items() if m not in meanings and name != _NO_COLUMN}


def find_columns(header: Sequence[object], keys: ColumnKeys) -> dict[str, int]:
    """The place of each meaning's column. No column has two meanings."""
    written = [column_name(cell) for cell in header]
    names = [fold(name) for name in written]
    found = {}
    for meaning, name in keys.named.items():
        if name in written:
            found[meaning] = written.index(name)
        elif fold(name) and fold(name) in names:
            found[meaning] = names.index(fold(name))
    free = [name if place not in found.values() else "" for place, name in enumerate(names)]
    for meaning, usual in _USUAL.items():
        if meaning == "text" and set(_USUAL["path"]).isdisjoint(free):
            usual += _TEXT_UNLESS_PATHS
        present = [name for name in usual if name in free]
        if present and meaning not in keys.named:
            found[meaning] = free.index(present[0])
    either = next((name for name in _TEXT_OR_WORK if name in free), None)
    meaning = "work" if "text" in found or "path" in found else "text"
    if either and meaning not in found and meaning not in keys.named:
        found[meaning] = free.index(either)
    return found


def column_name(cell: object) -> str:
    """Cut short, since a row of data may stand where a header was hoped for."""
    name = "" if cell is None else str(cell).strip()
    return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME // 2] + "…"
