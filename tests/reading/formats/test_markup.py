"""HTML, TEI and DOCX that are easily misread, and what the first release made of them."""

import pytest

from chips.reading.files import file_entry
from chips.reading.notes import Notes
from chips.reading.reader import Reader
from tests.reading.samples import docx, read_one, tei, write


def raw_text(tmp_path, name, content, clean=True):
    entry = file_entry(write(tmp_path, {name: content}) / name, name)
    return Reader(Notes(), clean=clean).read([entry])[name][0]


@pytest.mark.parametrize(
    ("page", "text"),
    [
        ("<p>a</p><embed hidden><p>b<wbr hidden>c<source hidden>d", "a\nbcd"),
        ("<p>a <a class='reference external'>b</a><sup class=reference>[1]</sup> c", "a b c"),
        (
            "<details><summary>a</summary>b</details><figure>c</figure>d<fieldset>e</fieldset>f",
            "a\nb\nc\nd\ne\nf",
        ),
        ("a<i style='DISPLAY: None'>x</i><dialog>x</dialog><video>x</video><textarea>x</textarea>", "a"),
        ("<p>a<span class=pagenum>[5]<p>b<ul><li><b hidden>x<li>c</ul>", "a\nb\nc"),
        ("<ul><li hidden>x<ul><li>x</ul><li>a</ul><div hidden><p>x<p>x</div>", "a"),
        (
            "<p>a<a epub:type='noteref'>1</a> <i epub:type='pagebreak'>6</i><![CDATA[b<c]]> d&shy;e",
            "a b<c de",
        ),
    ],
)
def test_html_reads_as_a_browser_shows_it(tmp_path, page, text):
    assert read_one(tmp_path, "a.html", page)[0] == text + "\n"


def tokens(text, between=""):
    return between.join(f"<w>{t}</w>" if t[-1].isalpha() else f"<pc>{t}</pc>" for t in text.split())


@pytest.mark.parametrize(
    ("body", "text", "is_rebuilt"),
    [
        (tokens("At last , ( tea ) ."), "At last, (tea).", True),
        (tokens('I do n\'t , " Sir " .', "\n  "), 'I don\'t, "Sir".', True),
        (tokens("Er rief » nein « .", " "), "Er rief »nein«.", True),
        (tokens("川 の 水 。"), "川の水。", True),
        ("<w>At</w> <w>la</w><w>st</w> <pc>!</pc>", "At last !", False),
        ("<w>At</w>\n<c> </c>\n<w>last</w>\n<pc>!</pc>", "At last!", False),
        ("a<pb break='yes'/>b<cb break='yes'/>c<pb/>d", "a b cd", False),
        (
            "Wör-<lb/>\nter, Mül¬\n<lb break='no'/>ler, Nord-<lb/>Ost, Bü-<lb/><pb/><lb/>cher",
            "Wörter, Müller, Nord-Ost, Bücher",
            False,
        ),
        ("ja -<lb/>nein", "ja - nein", False),
        ("<abbr>Dr<expan>Doctor</expan></abbr> X", "Dr X", False),
    ],
)
def test_tei_spacing(tmp_path, body, text, is_rebuilt):
    read, said = read_one(tmp_path, "a.xml", tei(f"<p>{body}</p>"))
    assert read == text + "\n"
    assert ("spacing was rebuilt" in said) == is_rebuilt


@pytest.mark.parametrize(
    "author",
    [
        "<name type='full'>Alba, Ion</name><name type='short'>Alba</name><idno>1</idno>",
        "<persName type='short'>Alba</persName><persName>Alba, Ion</persName>",
        "<name type='surname'>Alba</name>, <name type='forename'>Ion</name>",
        "Alba, Ion (1840-1928).",
    ],
)
def test_tei_author(tmp_path, author):
    assert raw_text(tmp_path, "a.xml", tei("<p>a</p>", author)).author == "Alba, Ion"


def run(inside):
    return f"<w:r>{inside}</w:r>" if inside.startswith("<") else f"<w:r><w:t>{inside}</w:t></w:r>"


def field(instruction, shown):
    begin, separate, end = (run(f'<w:fldChar w:fldCharType="{t}"/>') for t in ("begin", "separate", "end"))
    return begin + run(f"<w:instrText>{instruction}</w:instrText>") + separate + shown + end


def alternatives(choice, fallback):
    return run(
        f"<mc:AlternateContent><mc:Choice>{choice}</mc:Choice><mc:Fallback>{fallback}</mc:Fallback>"
        "</mc:AlternateContent>"
    )


CONTENTS = field(" TOC \\o", run("I") + field("PAGEREF a", run("1")) + "</w:p><w:p>" + run("II"))
EMOJI = run("a") + alternatives("<symEx/>", "<w:t>😊</w:t>")


@pytest.mark.parametrize(
    ("body", "text"),
    [
        (EMOJI, "a😊"),
        (run("a") + alternatives("<w:drawing/>", f"<w:pict>{run('x')}</w:pict>"), "a"),
        (alternatives("<w:t>a</w:t>", "<w:t>a</w:t>"), "a"),
        (CONTENTS + "</w:p><w:p>" + field("REF b", run("a")), "a"),
        (f'<w:pPr><w:framePr w:dropCap="drop"/></w:pPr>{run("M")}</w:p><w:p>{run("oara")}', "Moara"),
    ],
    ids=range(5),
)
def test_docx(tmp_path, body, text):
    assert read_one(tmp_path, "a.docx", docx(f"<w:p>{body}</w:p>"))[0] == text + "\n"


@pytest.mark.parametrize(
    ("name", "content", "released"),
    [
        ("a.html", "<p>a<a class=reference>b</a><dialog>c</dialog><embed hidden>d", "ac"),
        ("a.xml", tei("<sp><speaker>A</speaker><p>Wör-<lb/>ter<note>x</note></p></sp>"), "AWör-ter"),
        ("a.docx", docx(f"<w:p>{CONTENTS}{EMOJI}</w:p>"), "I1IIa"),
    ],
    ids=["html", "tei", "docx"],
)
@pytest.mark.parametrize("clean", [True, False])
def test_the_first_releases_reading_is_kept_for_the_ledger(tmp_path, name, content, released, clean):
    assert "".join(raw_text(tmp_path, name, content, clean).as_released.split()) == released
