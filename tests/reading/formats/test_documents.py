"""EPUB, ODT, RTF and Markdown."""

import pytest

from chips.reading import limits
from chips.text.normalise import Normalisation
from tests.reading.books import epub, odt
from tests.reading.samples import FLAT, ROMANIAN, RUSSIAN, found, load, paragraphs, read_one, write, zipped

CLEAN = Normalisation()(ROMANIAN)
CHAPTERS = [paragraphs(line) for line in ROMANIAN.splitlines()]
ESCAPED = "".join(c if c.isascii() else f"\\u{ord(c)}?" for c in ROMANIAN).replace("\n", "\\par\n")


def encrypted(name):
    return f'<encryption><CipherData><CipherReference URI="{name}"/></CipherData></encryption>'


TWINS = {
    "a.epub": epub(CHAPTERS, encryption=encrypted("OPS/font.otf")),
    "extras.epub": epub(
        ["<p>Editura</p>", "<p>Note</p>", *CHAPTERS, "<nav>Cuprins</nav>"],
        guide='<reference type="title-page" href="page%207.xhtml"/>',
        attributes={1: 'linear="no"'},
    ),
    "a.odt": odt(paragraphs(ROMANIAN, "<text:p>{}</text:p>")),
    "a.rtf": "{\\rtf1\\ansi{\\fonttbl{\\f0 Times;}}{\\header 7}{\\info{\\title T}}" + ESCAPED + "}",
    "a.md": "---\ntitle: T\n---\n" + ROMANIAN.replace("\n", "\n\n").replace("că drumul", "**că**\n_drumul_"),
}


@pytest.mark.parametrize("name", TWINS)
def test_equals_its_clean_twin(tmp_path, name):
    assert read_one(tmp_path, name, TWINS[name])[0] == CLEAN


def test_a_book_names_its_author_where_the_files_name_does_not(tmp_path):
    books = dict.fromkeys(("book.epub", "Cerna_Book.epub"), TWINS["a.epub"])
    authors = {document.author for document in load(write(tmp_path, FLAT | books)).documents}
    assert authors == {"Alba", "Brad", "Cerna", "Ion Alba"}


def test_a_bad_book_among_a_corpuss_files_is_skipped_with_its_cause(tmp_path):
    corpus = load(write(tmp_path, FLAT | {"Alba_Book.epub": "broken"}))
    assert len(corpus.documents) == len(FLAT)
    assert "not a readable EPUB" in found(corpus, "skipped")[0].message


def test_odt(tmp_path):
    body = (
        "<text:tracked-changes><text:p>x</text:p></text:tracked-changes>\n"
        "<text:table-of-content><text:p>x</text:p></text:table-of-content><text:h>I</text:h>"
        "<text:p>un<text:s/><text:span>o</text:span>m<text:note><text:p>x</text:p></text:note>"
        "<text:line-break/>bun<office:annotation><text:p>x</text:p></office:annotation>.</text:p>"
        "<text:list><text:list-item><text:p>da</text:p></text:list-item></text:list>"
    )
    assert read_one(tmp_path, "a.odt", odt(body))[0] == "I\nun om\nbun.\nda\n"


@pytest.mark.parametrize(
    ("body", "text"),
    [
        (b"\\ansicpg1251 " + RUSSIAN.encode("cp1251"), RUSSIAN),
        (b" " + RUSSIAN.encode("cp1251"), RUSSIAN),
        (b"\\ansicpg1250 ap\\'e3", "apă\n"),
        (b" \\u-10179?\\u-8694?", "😊\n"),
        (b' {\\field{\\*\\fldinst{HYPERLINK "x.html"}}{\\fldrslt{\\ul the mill}}} turns', "the mill turns\n"),
        (b" a{\\deleted\\revauth1 x}{\\footnote x} \\v x\\v0 mi\\-ll\\cell turns\\row", "a mill turns\n"),
    ],
    ids=range(6),
)
def test_rtf(tmp_path, body, text):
    assert read_one(tmp_path, "a.rtf", b"{\\rtf1\\ansi" + body + b"}")[0] == text


def test_markdown(tmp_path):
    source = (
        "# The *mill*\n\nSee [it](x.html)![x](x.png)[^1] &amp; `go`.<!-- x -->\n\n    Indented, 2 * 3.\n\n"
        "> Said.\n\n* one\n* two\n\n---\n\n```\nx\n```\n\n[^1]: x\n"
    )
    text, said = read_one(tmp_path, "a.md", source)
    assert text == "The mill\nSee it & go.\nIndented, 2 * 3.\nSaid.\none\ntwo\n"
    assert "blocks of code" in said


REFUSED = {
    "drm.epub": (epub(CHAPTERS, encryption=encrypted("OPS/page%201.xhtml")), "DRM"),
    "cut.epub": (TWINS["a.epub"][:200], "not a readable EPUB"),
    "hollow.epub": (zipped({"a": "b"}), "not an EPUB"),
    "pictures.epub": (epub(["<img src=a.png>"]), "OCR"),
    "locked.odt": (odt("", "<file-entry><encryption-data/></file-entry>"), "password"),
    "hollow.odt": (zipped({"a": "b"}), "not an OpenDocument"),
    "deep.odt": (odt("<a>" * 300 + "</a>" * 300), "limit of 200"),
    "cut.rtf": (TWINS["a.rtf"][:-20], "cut short"),
    "other.rtf": (ROMANIAN, "not an RTF"),
    "bad.rtf": ("{\\rtf1\\u99999999?}", "broken RTF"),
    "a.doc": (b"\xd0\xcf\x11\xe0", "Save it as DOCX"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_refusals_name_the_cause(tmp_path, name):
    text, said = read_one(tmp_path, name, REFUSED[name][0])
    assert text is None
    assert said.startswith(name)
    assert REFUSED[name][1] in said


@pytest.mark.parametrize(
    ("name", "content"),
    [("a.epub", epub(["a" * 4000] * 3)), ("a.odt", odt("a" * 12_000))],
    ids=["epub", "odt"],
)
@pytest.mark.parametrize("limit", ["FILE_BYTES", "ARCHIVE_BYTES"])
def test_the_limits_hold_for_what_is_packed(tmp_path, monkeypatch, name, content, limit):
    monkeypatch.setattr(limits, limit, 10_000)
    text, said = read_one(tmp_path, name, content)
    assert text is None
    assert "the limit" in said
