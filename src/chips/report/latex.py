r"""A table as a LaTeX file that compiles by itself, and that any document can `\input`."""

import math
from collections.abc import Iterator, Sequence

from chips.report.latex_text import latex_text
from chips.report.table import Table

_OPENING = r"""% Compile this file, or \input it. It uses booktabs and graphicx if the document has them.
\expandafter\ifx\csname @nodocument\endcsname\relax\def\chipsend{}\else
\documentclass{article}\usepackage[margin=2cm]{geometry}\usepackage{booktabs,graphicx}
\def\chipsend{\end{document}}\begin{document}\fi
\begingroup
\providecommand{\toprule}{\hline}\providecommand{\midrule}{\hline}\providecommand{\bottomrule}{\hline}
\providecommand{\resizebox}[3]{#3}
% \chipstext{text}{stand-in}: pdflatex has no font for the text, so it prints the stand-in.
\ifdefined\Umathcode\providecommand{\chipstext}[2]{#1}\else\providecommand{\chipstext}[2]{#2}\fi
"""
_CLOSING = "\\endgroup\n\\chipsend\n"
_LINES_ON_A_PAGE = 42
# A column with a longer cell is set as paragraphs, in which such a line has room.
_LONGEST_LINE = 64
_WIDTH = "34em"
_MANY_COLUMNS = 14


def latex_table(table: Table, stamp: str) -> str:
    """`stamp` goes under every page of the table."""
    cells = table.cells()
    columns = table.columns
    wraps = [any(len(row[place]) > _LONGEST_LINE for row in cells) for place in range(len(columns))]
    layout = "".join(
        f"p{{{_WIDTH}}}" if wrapped else "r" if column.numeric else "l"
        for column, wrapped in zip(columns, wraps, strict=True)
    )
    floats = []
    for number, rows in enumerate(_pages(cells, len(columns))):
        caption = latex_text(f"{table.title} ({table.basis}){', continued' if number else ''}.")
        label = "" if number else rf"\label{{tab:{table.name}}}"
        lines = [
            r"\clearpage\addtocounter{table}{-1}" * bool(number) + r"\begin{table}[!htbp]\centering\small",
            # The short caption is written to the list of tables, where this file's commands are unknown.
            rf"\caption[{latex_text(table.name)}]{{{caption}}}{label}\smallskip",
            r"\setlength{\tabcolsep}{3pt}" * (len(columns) > _MANY_COLUMNS)
            + r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%",
            rf"\begin{{tabular}}{{{layout}}}\toprule",
            _row([column.label for column in columns]) + r"\midrule",
            *map(_row, rows),
            r"\bottomrule\end{tabular}}\par\smallskip",
            rf"{{\footnotesize\raggedright {latex_text(f'{stamp} {table.note}'.strip())}\par}}",
            r"\end{table}",
        ]
        floats.append("\n".join(lines) + "\n")
    return _OPENING + "".join(floats) + _CLOSING


def _row(cells: Sequence[str]) -> str:
    ragged = (
        r"\rightskip=0pt plus 1fil\relax " * (len(cell) > _LONGEST_LINE) + latex_text(cell) for cell in cells
    )
    return " & ".join(ragged) + r" \\"


def _pages(rows: Sequence[list[str]], columns: int) -> Iterator[list[list[str]]]:
    """A wide table is scaled down, so more of its rows fit: a square one always does."""
    page: list[list[str]] = []
    filled = 0
    for row in rows:
        lines = math.ceil(max(map(len, row)) / _LONGEST_LINE)
        if page and filled + lines > max(_LINES_ON_A_PAGE, columns):
            yield page
            page = []
            filled = 0
        page.append(row)
        filled += lines
    yield page
