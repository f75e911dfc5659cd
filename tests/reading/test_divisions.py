from dataclasses import replace

import pytest

from chips.reading.disputed import input_text, read_inputs
from chips.text.normalise import Normalisation
from tests.generated import prose
from tests.reading.books import epub, odt
from tests.reading.samples import WORD, docx, paragraphs, tei, write

BODIES = [prose("Alba", f"part {number}", 900).strip() for number in range(5)]
TITLES = ["CHAPTER XI. The Mill", "Chapter Twelve", "The Bridge"]
CHAPTERS = list(zip(TITLES, BODIES, strict=False))
LABELS = ["Chapter 11", "Chapter 12", "The Bridge"]


def read(tmp_path, name, content, outlines=True):
    return read_inputs(write(tmp_path, {name: content}) / name, Normalisation(), outlines=outlines)[0][0]


def labels(text):
    return [division.label for division in text.divisions()]


def plain(*headings):
    text = "".join(f"{heading}\n\n{body}\n\n" for heading, body in zip(headings, BODIES, strict=False))
    return input_text("a", text, Normalisation())


def marked(heading, paragraph="<p>{}</p>"):
    return [heading.format(title) + paragraphs(body, paragraph) for title, body in CHAPTERS]


RUN = "<w:r><w:t>{}</w:t></w:r></w:p>"
STYLES = (
    f'<w:styles xmlns:w="{WORD}"><w:style w:styleId="Titre1"><w:name w:val="heading 1"/></w:style></w:styles>'
)
FILES = {
    "a.html": "<h1>A Tale</h1>" + "".join(marked("<h2>{}</h2>")),
    "a.md": "# A Tale\n\n" + "".join(f"## {title}\n\n{body}\n\n" for title, body in CHAPTERS),
    "a.epub": epub(marked("<h2>{}</h2>")),
    "a.odt": odt("".join(marked('<text:h text:outline-level="2">{}</text:h>', "<text:p>{}</text:p>"))),
    "a.docx": docx(
        "".join(marked('<w:p><w:pPr><w:pStyle w:val="Titre1"/></w:pPr>' + RUN, "<w:p>" + RUN)), styles=STYLES
    ),
    "a.xml": tei("".join(f"<div>{chapter}</div>" for chapter in marked("<head>{}</head>"))),
}


@pytest.mark.parametrize("name", FILES)
def test_each_format_gives_its_headings(tmp_path, name):
    text = read(tmp_path, name, FILES[name])
    assert labels(text) == LABELS
    for division, (title, body) in zip(text.divisions(), CHAPTERS, strict=True):
        assert text.text[division.start : division.end].split() == Normalisation()(f"{title} {body}").split()
    unasked = read(tmp_path, name, FILES[name], outlines=False)
    assert (unasked.text, unasked.outline) == (text.text, None)


def test_a_play_without_headings_or_speakers(tmp_path):
    speeches = [f"<sp><speaker>Ana</speaker>{paragraphs(body)}</sp>" for body in BODIES]
    play = (
        '<div type="prologue">{}</div><div type="act" n="1"><div type="scene">{}</div><div type="scene">{}'
        '</div></div><div type="act" n="2">{}<div type="song">{}</div></div>'
    )
    text = read(tmp_path, "a.xml", tei(play.format(*speeches)))
    assert labels(text) == ["Prologue", "Act 1, scene 1", "Act 1, scene 2", "Act 2"]
    for division, body in zip(text.divisions(), BODIES, strict=False):
        assert text.text[division.start :].startswith(Normalisation()(body))


def test_places_follow_a_cut(tmp_path):
    text = read(tmp_path, "a.html", FILES["a.html"])
    first, second, _ = (Normalisation()(body) for body in BODIES[:3])
    cut = replace(text, text=text.text.replace(second[:400], ""))
    assert [cut.text[d.start :].partition("\n")[0] for d in cut.divisions()] == TITLES
    assert labels(replace(text, text=text.text.replace(f"{TITLES[0]}\n{first}", ""))) == LABELS[1:]


@pytest.mark.parametrize(
    ("headings", "expected"),
    [
        (["CHAPITRE PREMIER", "Chapitre II -- Le pont"], ["Chapter 1", "Chapter 2"]),
        (["Zwölftes Kapitel.", "Dreizehntes Kapitel."], ["Chapter 12", "Chapter 13"]),
        (["CHAPTER THE TWENTY-FIRST", "Chapter 22 Two Friends"], ["Chapter 21", "Chapter 22"]),
        (["Глава первая", "ГЛАВА 2"], ["Chapter 1", "Chapter 2"]),
        (["第十九章 磨坊", "第二十章"], ["Chapter 19", "Chapter 20"]),
        (["الفصل الأول", "الفصل ٢"], ["Chapter 1", "Chapter 2"]),
        (["अध्याय १", "अध्याय २"], ["Chapter 1", "Chapter 2"]),
        (["1. fejezet", "Capitolul al doilea"], ["Chapter 1", "Chapter 2"]),
        (["I.", "II.", "III."], ["Section 1", "Section 2", "Section 3"]),
        (
            ["Actus primus. Scena prima.", "ACT I, SCENE ii", "ACT II\nSCENE I. A mill.", "EPILOGUE"],
            ["Act 1, scene 1", "Act 1, scene 2", "Act 2, scene 1", "Epilogue"],
        ),
        (
            ["BOOK ONE\nChapter 1", "Chapter 2", "BOOK TWO\nChapter 1"],
            ["Book 1, chapter 1", "Book 1, chapter 2", "Book 2, chapter 1"],
        ),
        (["Chapter 1 shows the mill.", "Chapter 2 shows the bridge.", "Book I read", "Part of it"], []),
        (["Chapter 1"], []),
        (["", "Chapter 2", "Chapter 3"], ["Chapter 1", "Chapter 2", "Chapter 3"]),
        (["— Un livre.", "— Un livre."], []),
    ],
)
def test_plain_lines(headings, expected):
    assert labels(plain(*headings)) == expected


def test_a_table_of_contents_is_no_division():
    text = plain("Contents\nChapter I. The Mill\nChapter II. The Bridge", "Chapter I", "Chapter II")
    assert labels(text) == ["Chapter 1", "Chapter 2"]
    assert text.text[text.divisions()[0].start :].startswith("Chapter I\n")


def test_subheadings_and_titles_below_numbers_are_no_divisions(tmp_path):
    page = "".join(
        f"<h2>Chapter {n}</h2><h2>Title</h2><p>{BODIES[n]}<h3>More</h3><p>{BODIES[0]}" for n in (1, 2)
    )
    assert labels(read(tmp_path, "a.html", page)) == ["Chapter 1", "Chapter 2"]
