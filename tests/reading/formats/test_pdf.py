import shutil
import subprocess
import textwrap

import pytest

from chips.reading import limits
from chips.reading.formats.hyphens import BROKEN, rejoined
from chips.text.normalise import Normalisation
from tests.browser import open_page
from tests.generated import prose
from tests.reading.books import PICTURE, column, line, pdf
from tests.reading.fonts import own_fonts
from tests.reading.samples import CHINESE, FRENCH, HEBREW, ROMANIAN, paragraphs, read_one, write

STORY = Normalisation()(
    prose("Alba", "book", 9000).replace('"', "")
    + ROMANIAN.replace("„", "").replace("”", "")
    + "Officiul fiecărui.\n"
)
ARABIC = "ذهب الطحان إلى المدينة، ولكنه انتظر على الجسر حتى المساء. "
PLAIN = " ".join(prose("Alba", "book", 4000).encode("ascii", "ignore").decode().split())
LINES = textwrap.wrap(PLAIN, 80)
PAGES = [LINES[at : at + 12] for at in range(0, len(LINES), 12)]


def words(tmp_path, pages, **options):
    text, said = read_one(tmp_path, "a.pdf", pdf(pages), **options)
    return " ".join(text.split()), said


@pytest.mark.parametrize(
    ("head", "foot"),
    [
        (lambda n: "THE MILL", lambda n: f"{n}"),
        (lambda n: f"{n + 40} ION ALBA" if n % 2 else f"THE MILL {n + 40}", lambda n: ""),
        (lambda n: "The mill, 1862", lambda n: f"Page {n} of 9"),
        (lambda n: "", lambda n: f"- {'i' * min(n, 3)} -"),
    ],
)
def test_running_heads_and_page_numbers(tmp_path, head, foot):
    pages = [line(head(n), 740) + column(own) + line(foot(n), 60, 300) for n, own in enumerate(PAGES, 1)]
    text, said = words(tmp_path, pages)
    assert text == PLAIN
    assert "running heads" in said
    assert f"{foot(2)} {head(3)}".strip() in words(tmp_path, pages, clean=False)[0]


def test_headings_and_a_line_that_recurs_stay(tmp_path):
    pages = [line(f"Chapter {n}", 730, size=16) + column(own) for n, own in enumerate(PAGES, 1)]
    assert words(tmp_path, pages)[0].count("Chapter") == len(PAGES)
    pages = [column(["No.", *own] if n < 2 else own) for n, own in enumerate(PAGES)]
    assert words(tmp_path, pages) == (
        " ".join(" ".join(["No."] * (n < 2) + p) for n, p in enumerate(PAGES)),
        "",
    )


def test_pages_that_lie_on_their_side(tmp_path):
    pages = ["0 1 -1 0 760 0 cm " + column(own) + line(str(n), 200) for n, own in enumerate(PAGES, 1)]
    assert words(tmp_path, pages)[0] == PLAIN


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
@pytest.mark.parametrize(
    "turn", ["1 0 0 1 0 0", "0 1 -1 0 760 0", "-1 0 0 -1 612 792", "0 -1 1 0 -150 792"], ids=range(4)
)
def test_turned_pages_are_read_first_line_first(tmp_path, rotation, turn):
    pages = [f"{turn} cm " + column(own) for own in PAGES]
    assert read_one(tmp_path, "a.pdf", pdf(pages, rotation=rotation))[0].split() == PLAIN.split()


STAMP = "BT /F 14 Tf 0 1 -1 0 30 500 Tm (Lent by the library, 2 May) Tj ET\n"


@pytest.mark.parametrize(
    "page",
    [
        lambda n, own: (
            column(own) + line("Mill St.", 698, 10) + line("12,3", 684, 10) + line(f"{n}", 630, 10)
        ),
        lambda n, own: line("Mill St.", 700, 10) + column(own),
        lambda n, own: line(own[0], 700) + line("Mill Studies", 700, 530) * (n % 2) + column(own[1:], 688),
        lambda n, own: "".join(
            line(f"{at}", 700 - 12 * at, 40) + line(x, 700 - 12 * at) for at, x in enumerate(own)
        ),
        lambda n, own: STAMP * (n == 1) + column(own),
    ],
    ids=["after", "level", "right-hand pages", "line numbers", "stamp"],
)
def test_the_side_margins(tmp_path, page):
    text, said = words(tmp_path, [page(n, own) for n, own in enumerate(PAGES[:-1], 1)])
    assert text == " ".join(line for own in PAGES[:-1] for line in own)
    assert "side margins" in said
    assert "footnotes" not in said


def test_speakers_in_the_margin_stay(tmp_path):
    pages = [
        "".join(line("ANA", 700 - 12 * at, 20) for at in (1, n + 2)) + column(own)
        for n, own in enumerate(PAGES)
    ]
    assert words(tmp_path, pages)[0].count("ANA") == 2 * len(PAGES)


def test_verse_keeps_its_lines(tmp_path):
    verse = [
        "The mill stands still beside the stream",
        "And no one comes to grind his corn",
        "At night or morn",
    ]
    assert read_one(tmp_path, "a.pdf", pdf([column(verse)]))[0].splitlines() == verse


def test_an_indent_after_a_sentence_begins_a_paragraph_even_in_lower_case(tmp_path):
    full = "the mill stands still beside the stream and no one comes to grind his corn"
    page = column([full, full + "?"]) + line(full[:-5], 676, 92) + column([full], 664)
    assert read_one(tmp_path, "a.pdf", pdf([page]))[0] == f"{full} {full}?\n{full[:-5]} {full}\n"


def test_a_word_broken_across_pages(tmp_path):
    pages = [column([LINES[0] + " extra-"]) + line("1", 60), column(["ordinary."]) + line("2", 60)]
    assert read_one(tmp_path, "a.pdf", pdf(pages))[0] == LINES[0] + " extraordinary.\n"


@pytest.mark.parametrize(
    ("broken", "whole"),
    [
        ("extra|ordinary", "extraordinary"),
        ("well|known, well-known, mil|ler", "well-known, well-known, miller"),
        ("s|a dus într|o zi", "s-a dus într-o zi"),
        ("Anglo|Saxon, 1914|18", "Anglo-Saxon, 1914-18"),
        ("mother-in|law", "mother-in-law"),
        ("Haus|und Hof und Stall", "Haus- und Hof und Stall"),
        ("red|hot " + "ice-cold " * 9, "red-hot " + "ice-cold " * 9),
    ],
)
def test_a_hyphen_stays_only_where_the_word_has_one(broken, whole):
    assert rejoined(broken.replace("|", BROKEN)) == whole


@pytest.mark.parametrize(
    ("text", "style"),
    [
        (STORY + FRENCH + "Da 😊.\n", ""),
        (STORY, "div {columns: 2; text-align: justify} p {margin: 0; text-indent: 2em}"),
        ((CHINESE.strip() * 5 + "\n") * 3, ""),
        (
            ROMANIAN.replace("\n", " ") * 2 + "\n" + FRENCH,
            "p:first-child::first-letter {float: left; font-size: 3em}",
        ),
        ((ARABIC * 5 + "\n") * 2 + HEBREW, "div {direction: rtl}"),
    ],
    ids=["plain", "columns", "chinese", "drop cap", "right to left"],
)
def test_printed_by_chromium(tmp_path, text, style):
    head = f"<!doctype html><meta charset=utf-8><title>T</title><style>{own_fonts(CHINESE)} {style}</style>"
    page = f"{head}<div>{paragraphs(text)}"
    with open_page(write(tmp_path, {"a.html": page}) / "a.html") as visit:
        visit.page.evaluate("document.fonts.ready.then(() => true)")
        margin = dict.fromkeys(("top", "bottom", "left", "right"), "2cm")
        printed = visit.page.pdf(display_header_footer=True, margin=margin)
    read = read_one(tmp_path, "a.pdf", printed)[0]
    assert read.split() == Normalisation()(text).split()
    assert abs(read.count("\n") - text.count("\n")) <= 1


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex on the PATH")
@pytest.mark.parametrize("fonts", ["OT1", "T1"])
def test_typeset_by_latex(tmp_path, fonts):
    body = STORY.replace("\n", "\n\n").replace("morarul", "morarul\\footnote{O notă.}")
    preamble = (
        rf"\documentclass{{article}}\usepackage[{fonts}]{{fontenc}}\pagestyle{{myheadings}}\markright{{T}}"
    )
    write(tmp_path, {"a.tex": rf"{preamble}\begin{{document}}{body}\end{{document}}"})
    subprocess.run(
        ["pdflatex", "-interaction=batchmode", "a.tex"], cwd=tmp_path, capture_output=True, check=True
    )
    assert read_one(tmp_path, "a.pdf", (tmp_path / "a.pdf").read_bytes())[0] == STORY


def test_a_scanned_page_among_others_is_named(tmp_path):
    assert "only a picture on page 2" in words(tmp_path, [column(LINES), PICTURE])[1]


LOCK = f"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<{'ab' * 32}>/U<{'cd' * 32}>>>/ID[<00><00>]"
REFUSED = {
    "scan": (pdf([PICTURE, PICTURE]), "OCR"),
    "stamped scan": (pdf([PICTURE + "\n" + line("Scanned at the library", 30)] * 3), "OCR"),
    "locked": (pdf([column(LINES)], LOCK), "password"),
    "cut": (pdf([column(LINES)])[:300], "damaged"),
    "text": (ROMANIAN, "not a readable PDF"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_refusals_name_the_cause(tmp_path, name):
    text, said = read_one(tmp_path, "a.pdf", REFUSED[name][0])
    assert text is None
    assert REFUSED[name][1] in said


@pytest.mark.parametrize("limit", ["PDF_PAGES", "PDF_CHARACTERS", "FILE_BYTES"])
def test_limits(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 2)
    text, said = read_one(tmp_path, "a.pdf", pdf([column(own) for own in PAGES]))
    assert text is None
    assert "the limit" in said


def test_compounds_of_self_keep_their_hyphen():
    assert rejoined("a self|ish self|government".replace("|", BROKEN)) == "a selfish self-government"
