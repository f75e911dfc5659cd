"""Results as a table in a notebook, and as a DataFrame."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING

from chips.report.table import Column, Row
from chips.report.text_warnings import Causes

if TYPE_CHECKING:
    import pandas as pd

_MOST_ROWS = 60
# Keeps Jupyter from reading a name with two dollar signs as a formula.
_NO_MATHEMATICS = "tex2jax_ignore mathjax_ignore"


def frame_of(rows: Iterable[Row]) -> "pd.DataFrame":
    """A field that is a dict gives a column `field.key` for each of its keys."""
    import pandas as pd

    return pd.json_normalize([dict(row) for row in rows])


def shown(columns: Sequence[Column], rows: Iterable[Row]) -> tuple[list[str], list[list[str]]]:
    """The header and the cells."""
    return [column.label for column in columns], [[column.cell(row) for column in columns] for row in rows]


def table_html(
    header: Sequence[str],
    rows: Sequence[Sequence[str]],
    remarks: Iterable[str | None],
    warnings: Iterable[str],
    answers: Iterable[Row] = (),
) -> str:
    """The first rows, with what must be read beside them: `warnings`, then those of the `answers`."""
    head = "".join(f"<th>{escape(label)}</th>" for label in header)
    body = "".join(
        f"<tr>{''.join(f'<td>{escape(cell)}</td>' for cell in row)}</tr>" for row in rows[:_MOST_ROWS]
    )
    cut = f"The first {_MOST_ROWS} of {len(rows):,} rows; to_frame() has them all."
    below = [f"<p>{escape(each)}</p>" for each in (cut * (len(rows) > _MOST_ROWS), *remarks) if each]
    advice = Causes(answers).advice()
    below += [f"<p><b>Warning:</b> {escape(str(each))}</p>" for each in (*warnings, *advice.warnings)]
    below += [f"<p>Note: {escape(str(each))}</p>" for each in advice.notes]
    table = f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
    return f'<div class="{_NO_MATHEMATICS}">{table}{"".join(below)}</div>'
