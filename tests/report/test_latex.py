import shutil
import subprocess
from dataclasses import replace

import pytest

from chips.report.latex import latex_table
from chips.report.latex_text import latex_text
from chips.report.run.page import report_files
from chips.report.table import Table, count, words
from tests.report.run.runs import HOSTILE, SEARCH, results_of


def compiled(folder, name):
    """The log, which must show no loss."""
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", name]
    done = subprocess.run(command, cwd=folder, capture_output=True, timeout=240)
    log = (folder / name).with_suffix(".log").read_text(errors="replace")
    assert done.returncode == 0, log[-2000:]
    assert not [loss for loss in ("Missing character", "Float too large") if loss in log]
    return log


def names_table(names):
    rows = [{"name": name, "number": number} for number, name in enumerate(names)]
    return Table("names", "Names", "a test", [words("Name", "name"), count("Number", "number")], rows)


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        (HOSTILE, r"\textless{}b\textgreater{}=1+1 \& 50\%\_"),
        ("Creangă în Țară", r"Creang\u{a} \^{\i}n \textcommabelow{T}ar\u{a}"),
        ("Creanga\u0306", r"Creang\u{a}"),
        (r"\input{x}", r"\textbackslash{}input\{x\}"),
        ("a--b\n\nc", "a-{}-b  c"),
        ("Лев Толстой", r"\chipstext{Лев}{[Lev]} \chipstext{Толстой}{[Tolstoy]}"),
        ("Όμηρος", r"\chipstext{Όμηρος}{[Omiros]}"),
        ("魯迅", r"\chipstext{魯迅}{[U+9B6F U+8FC5]}"),
        ("frequency of а", r"frequency of \chipstext{а}{[U+0430]}"),
    ],
)
def test_text_is_escaped(text, latex):
    assert latex_text(text) == latex


@pytest.mark.parametrize("preamble", ["", r"\usepackage[T1]{fontenc}\usepackage{booktabs,graphicx}"])
def test_every_table_can_be_input(tmp_path, preamble):
    results = replace(results_of(*SEARCH), look=2, look_reason="50% of #1 & \\bye")
    tables = {name[len("tables/") :]: text for name, text in report_files(results).items() if ".tex" in name}
    for name, text in tables.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    inputs = "".join(f"\\input{{{name}}}\\clearpage\n" for name in tables)
    (tmp_path / "book.tex").write_text(
        rf"\documentclass{{article}}{preamble}\begin{{document}}{inputs}\end{{document}}"
    )
    compiled(tmp_path, "book.tex")
    assert (tmp_path / "book.aux").read_text().count(r"\newlabel{tab:") == len(tables)


def test_a_long_table_of_odd_characters_compiles_by_itself(tmp_path):
    points = [*range(0x500), *range(0x1E00, 0x1F00), *range(0x2000, 0x2070), 0xD800, 0xFFFD, 0x1F600]
    names = ["".join(map(chr, points[first : first + 6])) for first in range(0, len(points), 6)]
    text = latex_table(names_table([*names, "[x]", "*", "long words " * 30]), "")
    (tmp_path / "names.tex").write_text(text, encoding="utf-8")
    assert "Output written on names.pdf" in compiled(tmp_path, "names.tex")
    assert text.count("continued") > 1
