import textwrap

import pytest

from chips.reading import limits
from chips.text.normalise import Normalisation
from tests.reading.samples import (
    FLAT,
    ROMANIAN,
    TEXTS,
    WORD,
    contents,
    docx,
    load,
    paragraphs,
    read_one,
    tei,
    with_cedillas,
    write,
    zipped,
)

CLEAN = Normalisation()(ROMANIAN)
WRAPPED = textwrap.fill(paragraphs(ROMANIAN), 40, subsequent_indent="\t  ", break_on_hyphens=False)
LEGACY = with_cedillas(WRAPPED)


def run(text, properties=""):
    return f"<w:r>{properties}<w:t>{text}</w:t></w:r>"


TWINS = {
    "a.xml": tei(WRAPPED, around="<front><p>Prefață</p></front>{}<back><p>Note</p></back>"),
    "utf16.XML": ('<?xml version="1.0" encoding="UTF-16"?>' + tei(WRAPPED)).encode("utf-16"),
    "declared.xml": ('<?xml version="1.0" encoding="windows-1250"?>' + tei(LEGACY)).encode("cp1250"),
    "resaved.xml": '\n<?xml version="1.0" encoding="ISO-8859-1"?>' + tei(WRAPPED),
    "a.html": f"<html><head><title>T</title><style>p{{}}</style></head><body>{WRAPPED}<script>x()</script>",
    "declared.htm": f"<meta charset=windows-1250>{LEGACY}".encode("cp1250"),
    "undeclared.htm": LEGACY.encode("cp1250"),
    "entities.html": WRAPPED.replace("î", "&icirc;").encode("ascii", "xmlcharrefreplace"),
    "breaks.html": ROMANIAN.replace("\n", "<br>\n"),
    "pre.html": f"<pre>{ROMANIAN}</pre>",
    "unclosed.html": "<font>" * 300 + WRAPPED,
    "page.txt": f"<!DOCTYPE html><html>{WRAPPED}</html>",
    "a.docx": docx(paragraphs(ROMANIAN, f"<w:p>{run('{}')}</w:p>"), footnotes=run("Notă"), header1=run("7")),
}


@pytest.mark.parametrize("name", TWINS)
def test_equals_its_clean_twin(tmp_path, name):
    assert read_one(tmp_path, name, TWINS[name])[0] == CLEAN


@pytest.mark.parametrize(
    ("body", "text"),
    [
        ("<p>un<note>x</note> om<ref target='#n'>(1)</ref>, <hi>bu</hi>n</p>", "un om, bun"),
        ("<p>un <pb n='2'/><fw>MOARA</fw>om<!-- x --></p><div type='notes'><p>x</p></div>", "un om"),
        ("<p>un<lb/>mo\n <lb break='no'/>rar</p>", "un morar"),
        ("<head>I</head><lg><l>un</l><l>om</l></lg>", "I\nun\nom"),
        (
            "<p><choice><sic>nu</sic> <corr>un</corr></choice> "
            "<choice><reg>x</reg><orig>om</orig></choice></p>",
            "un om",
        ),
        ("<p><subst><del>x</del> <add>u</add></subst>n <app><rdg>x</rdg><lem>om</lem></app></p>", "un om"),
        ("<p><w>un</w>\n<w join='right'>om</w>\n<pc>.</pc></p>", "un om."),
        ("<p>a <quote>b</quote> c</p><label>d</label><label>e</label>", "a b c\nd\ne"),
        ("<p>caf&eacute;&nbsp;! &amp;</p>", "café\xa0! &"),
    ],
)
def test_tei_body(tmp_path, body, text):
    assert read_one(tmp_path, "a.xml", tei(body))[0] == text + "\n"


@pytest.mark.parametrize(
    "author",
    [
        "Alba, Ion (1837-1889)",
        "Alba,\n  Ion, 1837–1889",
        "Alba, Ion (ca. 1837-?)",
        "<persName><surname>Alba</surname>, <forename>Ion</forename></persName><idno>7</idno>",
        "Alba, Ion (<date>1837</date>-<date>1889</date>)",
    ],
)
def test_tei_header(tmp_path, author):
    corpus = load(write(tmp_path, FLAT | {"RO001.xml": tei("<p>a</p>", author, "Lunca : ediție ELTeC")}))
    assert contents(corpus).keys() - TEXTS.keys() == {("Alba, Ion", "Lunca")}


def test_tei_corpus(tmp_path):
    texts = "".join(tei(paragraphs(text), *key) for key, text in TEXTS.items())
    write(tmp_path, {"all.xml": f"<teiCorpus><teiHeader/>{texts}</teiCorpus>"})
    assert contents(load(tmp_path / "all.xml")) == TEXTS


def test_tei_among_plain_files_keeps_their_spelling_of_the_author(tmp_path):
    corpus = load(write(tmp_path, FLAT | {"Alba_Lunca.xml": tei("<p>a</p>", "Albă, Ion", "Lunca")}))
    assert ("Alba", "Lunca") in contents(corpus)


def test_html_furniture(tmp_path):
    page = (
        "<nav>Acasă</nav><p>un <span class='pagenum'>[7]</span><i>o</i>m<p>&nbsp;<p hidden>x</p><!-- x -->"
        "<footer>©</footer></body></html><p>bun"
    )
    assert read_one(tmp_path, "a.html", page)[0] == "un om\nbun\n"


def test_docx_reads_as_with_changes_accepted(tmp_path):
    body = (
        f"<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr>{run('u')}<w:ins>{run('n')}</w:ins>"
        "<w:del><w:r><w:br/><w:delText>x</w:delText></w:r></w:del><w:r><w:br/></w:r>"
        f"<w:moveFrom>{run('x')}</w:moveFrom>{run('x', '<w:rPr><w:vanish/></w:rPr>')}"
        f"<w:r><w:instrText>PAGE</w:instrText></w:r><w:hyperlink>{run('om')}</w:hyperlink></w:p>"
        f"<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>{run('s')}<w:r><w:noBreakHyphen/></w:r></w:p>"
        f"<w:p>{run('a')}<w:r><w:tab/></w:r>{run('dus')}</w:p>"
    )
    assert read_one(tmp_path, "a.docx", docx(body))[0] == "un\nom\ns-a dus\n"


def test_external_entities_are_never_opened(tmp_path):
    other = write(tmp_path, {"other.dtd": '<!ENTITY x "outside">'}) / "other.dtd"
    for doctype, cause in [
        (f'[<!ENTITY x SYSTEM "{other.as_uri()}">]', "external entity"),
        (f'SYSTEM "{other.as_uri()}"', "does not define"),
        (f'[<!ENTITY % p SYSTEM "{other.as_uri()}"> %p;]', "does not define"),
    ]:
        text, said = read_one(tmp_path, "a.xml", f"<!DOCTYPE TEI {doctype}>" + tei("<p>&x;</p>"))
        assert text is None
        assert cause in said


def test_the_files_own_entities_are_expanded(tmp_path):
    assert read_one(tmp_path, "a.xml", '<!DOCTYPE TEI [<!ENTITY x "om">]>' + tei("<p>&x;</p>"))[0] == "om\n"


NESTED_ENTITIES = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
REFUSED = {
    "open.xml": (tei("<p>a"), "broken XML (mismatched tag: line 1"),
    "deep.xml": (tei("<hi>" * limits.NESTING + "</hi>" * limits.NESTING), "limit of 200"),
    "swells.xml": (f'<!DOCTYPE TEI [<!ENTITY e0 "abcdefgh">{NESTED_ENTITIES}]>' + tei("&e9;"), "expand"),
    "include.xml": (tei("<xi:include href='b.xml'/>"), "XInclude"),
    "other.xml": ("<catalogue/>", "not TEI"),
    "old.docx": (b"\xd0\xcf\x11\xe0", "older .doc"),
    "hollow.docx": (zipped({"a": "b"}), "not a Word document"),
    "broken.docx": (zipped({"word/document.xml": f"<w:document xmlns:w='{WORD}'>"}), "broken XML"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_refusals_name_the_cause(tmp_path, name):
    text, said = read_one(tmp_path, name, REFUSED[name][0])
    assert text is None
    assert REFUSED[name][1] in said


def test_eltec(shared):
    corpus = load(shared / "data/eltec-fra")
    first = corpus.documents[0]
    assert (first.author, first.title) == ("Balzac, Honoré de", "Albert Savarus")
    assert first.text.startswith("Un des quelques salons")
    assert len({d.author for d in corpus.documents}) == 10
    assert len({d.work for d in corpus.documents}) == 30
    assert not corpus.normalisation.romanian
