"""Tells the user which of a table's columns were used, or why none would do."""

from chips.reading.columns import ColumnKeys
from chips.reading.grid import Table
from chips.reading.notes import some
from chips.reading.remarks import ROWS_AS_WORKS

_MOST_COLUMNS = 20
_MEANINGS = {
    "author": "the author",
    "text": "the text",
    "path": "the file",
    "title": "the title",
    "work": "the work",
    "id": "the id",
}


def columns_used(table: Table, labelled: bool) -> str:
    """A corpus's table is `labelled`; that of disputed texts is not, and takes no keys."""
    used = [
        f"{table.names[meaning]!r} as {words}"
        for meaning, words in _MEANINGS.items()
        if meaning in table.names
    ]
    ignored = [repr(name) for name in table.header if name not in table.names.values()]
    said = f"read {', '.join(used)}; ignored {some(ignored, _MOST_COLUMNS) or 'no column'}."
    if labelled and table.columns.isdisjoint({"work", "title", "path"}):
        said += f" {ROWS_AS_WORKS}"
    if labelled and ignored:
        said += " corpus.author_column, corpus.text_column and corpus.work_column name other columns."
    return said


def columns_lacking(table: Table | None, keys: ColumnKeys, labelled: bool, needs_author: bool) -> str | None:
    """The cause and the remedy, or None if the table will do."""
    columns = table.columns if table else frozenset()
    found = f" Its columns are {some(map(repr, table.header), _MOST_COLUMNS)}." if table else ""
    if unmet := keys.unmet(columns):
        named = " or ".join(f"{name!r} (corpus.{meaning}_column)" for meaning, name in unmet.items())
        return f"has no column {named}.{found} Name one of those."
    lacking = ["author"] if needs_author and "author" not in columns else []
    if not table or not table.has_texts:
        lacking.append("text")
    if not lacking:
        return None
    cause = f"has no header row with {' and '.join(f'`{meaning}`' for meaning in lacking)}.{found}"
    if not table:
        return f"{cause} Add one."
    by_key = f", or name it with {' '.join(f'corpus.{m}_column=NAME' for m in lacking)}" if labelled else ""
    return f"{cause} Rename the column that holds {' and '.join(_MEANINGS[m] for m in lacking)}{by_key}."


def keys_lacking(columns_message: str, has_records: bool) -> str:
    """JSON has keys where a table has a header row."""
    if has_records:
        return columns_message.replace("has no header row with", "has no records with the key", 1)
    return (
        "is neither a list of records with `author` and `text`, nor a chat as Telegram, Discord, Slack, "
        "Messenger or Instagram export it. Save its texts as such a list, or as a CSV table."
    )
