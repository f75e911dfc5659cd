"""What publishers and editors add to web pages, EPUB, ODT and verse."""

import pytest

from chips.reading import limits
from chips.reading.cleaning.steps import clean_text
from chips.reading.formats.epub import epub_parts
from chips.reading.formats.odt import odt_parts
from tests.reading.books import CONTAINER, epub, odt
from tests.reading.samples import read_one, zipped


def book(bodies, metadata=""):
    items = "".join(f'<item id="p{n}" href="{n}.xhtml"/>' for n in range(len(bodies)))
    spine = "".join(f'<itemref idref="p{n}"/>' for n in range(len(bodies)))
    package = (
        f"<package><metadata>{metadata}</metadata><manifest>{items}</manifest><spine>{spine}</spine>"
        "</package>"
    )
    pages = {f"OPS/{n}.xhtml": f"<html>{body}</html>" for n, body in enumerate(bodies)}
    return zipped({"META-INF/container.xml": CONTAINER, "OPS/book.opf": package} | pages)


@pytest.mark.parametrize(
    "mark", ['epub:type="frontmatter copyright-page"', 'role="doc-endnotes"', 'epub:type="index"']
)
def test_a_page_marked_on_its_body(mark):
    bodies = [f"<body {mark}><p>Rights</p></body>", '<body epub:type="bodymatter"><p>Mill</p></body>']
    (part,) = epub_parts(book(bodies), clean=True)
    assert part.text.split() == ["Mill"]
    assert part.as_released.split() == ["Rights", "Mill"]


ROLE = '<meta refines="#{}" property="role">{}</meta>'


@pytest.mark.parametrize(
    ("metadata", "author", "said"),
    [
        (
            '<creator opf:role="trl">Dan</creator><creator opf:role="aut">Ana</creator>',
            "Ana",
            "translation, by Dan",
        ),
        ('<creator id="a">Dan</creator><creator>Ana</creator>' + ROLE.format("a", "ill"), "Ana", None),
        (
            '<creator>Ana</creator><contributor id="a">Dan</contributor>' + ROLE.format("a", "trl"),
            "Ana",
            "translation",
        ),
        ('<creator opf:role="edt">Dan</creator>', "", None),
        ("<creator>Ana</creator><creator>Dan</creator>", "Ana", "several authors"),
    ],
)
def test_creators_by_their_roles(metadata, author, said):
    (part,) = epub_parts(book(["<body>Mill</body>"], metadata), clean=True)
    assert part.likely_author == author
    assert [said in remark for _, remark in part.remarks] == ([True] if said else [])


def test_chapters_have_the_limits_of_xml(tmp_path, monkeypatch):
    assert "limit of 200" in read_one(tmp_path, "a.epub", epub(["<i>a" * 300]))[1]
    monkeypatch.setattr(limits, "XML_ELEMENTS", 100)
    assert "limit of 100" in read_one(tmp_path, "a.epub", epub(["<i>a</i>" * 60] * 2))[1]


def test_odts_spaces_indexes_and_shapes():
    body = '<text:p><text:s text:c="2"/>a <text:s text:c="3"/>b</text:p>' + "".join(
        f"<{tag}><text:p>x</text:p></{tag}>" for tag in ("text:bibliography", "text:user-index", "draw:rect")
    )
    (part,) = odt_parts(odt(body), clean=True)
    assert part.text == "  a    b\n"
    assert part.as_released.split() == list("abxxx")


@pytest.mark.parametrize(
    ("page", "text"),
    [
        ('<div>It will end.<span class="lnum">5</span></div>', "It will end.\n"),
        ('<div><span class="line-number">10</span>It will end.</div>', "It will end.\n"),
        ('<div class="ln">It will end.</div>', "It will end.\n"),
        ('<p>It will<a href="#linknote-1"><sup>1</sup></a> <a href="#note">end</a>.', "It will end.\n"),
        ('<p class="transnote"><font>A note<p>It will end.', "It will end.\n"),
    ],
)
def test_numbers_and_notes_in_a_web_page(tmp_path, page, text):
    assert read_one(tmp_path, "a.html", page)[0] == text


@pytest.mark.parametrize("form", ["{line}      {n}", "{line}\t{n}", "{n}   {line}"])
def test_line_numbers_in_plain_verse(form):
    line = "The river bends below the mill,"
    poem = "\n".join(line if n % 5 else form.format(line=line, n=n) for n in range(1, 21))
    assert clean_text(poem).text.splitlines() == [line] * 20
    table = "\n".join(form.format(line="Sacks", n=n) for n in range(1, 21))
    assert clean_text(table).text == table
