"""hOCR, ALTO, PAGE XML and CoNLL-U."""

import pytest

from chips.reading.disputed import read_inputs
from chips.text.normalise import Normalisation
from tests.reading.samples import found, load, read_one, write

PAGES = [
    [["The mill stood where the river bent, and no-", "body knew who built it."], ["In spring the wa-"]],
    [["ter came up to the sill, and the miller took to"]],
    [["counting his sacks."], ["Nobody asked him why."]],
]
TEXT = (
    "The mill stood where the river bent, and nobody knew who built it.\n"
    "In spring the water came up to the sill, "
    "and the miller took to counting his sacks.\nNobody asked him why.\n"
)


def each(form, items):
    return "".join(map(form.format, items))


def hocr(*pages):
    def block(lines):
        words = (each("<span class='ocrx_word'>{}</span>\n", line.split()) for line in lines)
        return each("<span class='ocr_line'>{}</span>", words)

    blocks = (each("<p class='ocr_par'>{}</p>", map(block, page)) for page in pages)
    return "<html><head><title></title></head><body>" + each("<div class='ocr_page'>{}</div>", blocks)


def alto(*pages):
    def block(lines):
        return each(
            "<TextLine>{}</TextLine>", (each('<String CONTENT="{}"/><SP/>', x.split()) for x in lines)
        )

    blocks = (each("<TextBlock>{}</TextBlock>", map(block, page)) for page in pages)
    layout = each("<Page><PrintSpace>{}</PrintSpace></Page>", blocks)
    return f'<alto xmlns="http://www.loc.gov/standards/alto/ns-v4#"><Layout>{layout}</Layout></alto>'


LINE = "<TextLine><TextEquiv><Unicode>{}</Unicode></TextEquiv></TextLine>"


def page_xml(*pages):
    regions = (each("<TextRegion>{}</TextRegion>", (each(LINE, b) for b in page)) for page in pages)
    return f"<PcGts>{each('<Page>{}</Page>', regions)}</PcGts>"


WRITERS = [("hocr", hocr), ("html", hocr), ("xml", hocr), ("xml", alto), ("xml", page_xml), ("txt", alto)]


def texts(path):
    return {text.file: text for text in read_inputs(path, Normalisation())[0]}


@pytest.mark.parametrize(("suffix", "writer"), WRITERS)
def test_a_file_of_pages_and_a_folder_of_them_are_one_text(tmp_path, suffix, writer):
    headed = [[[f"{n} THE MIL{'LI'[n % 2]} BY THE RIVER"], *page] for n, page in enumerate(PAGES, 9)]
    assert read_one(tmp_path, f"a.{suffix}", writer(*PAGES)) == (TEXT, "")
    write(tmp_path / "in", {f"Pop_Mill/page{n}.{suffix}": writer(p) for n, p in enumerate(headed, 9)})
    (text,) = texts(tmp_path / "in").values()
    assert (text.file, text.text) == (f"Pop_Mill.{suffix}", TEXT)
    assert "running heads" in " ".join(text.warnings)
    assert "joined from numbered pages" in " ".join(text.warnings)


def test_which_pages_belong_together(tmp_path):
    names = ["Pop/Mill/alto/000{}.xml", "Ilie_Weir_p{}.xml", "Ilie_Ford_p{}.xml", "Dan/000{0}_IMG{0}7.xml"]
    files = {name.format(n): alto(page) for name in names for n, page in zip((1, 2, 4), PAGES, strict=True)}
    corpus = load(write(tmp_path, files | {"Ilie_Note.xml": alto(PAGES[2])}), layout="auto")
    works = {(d.author, d.title) for d in corpus.documents}
    assert works == {("Pop", "Mill"), ("Ilie", "Weir"), ("Ilie", "Ford"), ("Ilie", "Note"), ("Dan", "Dan")}
    assert "between its pages 2 and 4" in found(corpus, "truncated")[0].message


def test_altos_own_marks(tmp_path):
    block = '<a:TextBlock {}><a:TextLine><a:String CONTENT="{}"/></a:TextLine></a:TextBlock>'
    source = (
        '<a:alto xmlns:a="x"><a:Tags><a:OtherTag ID="t" LABEL="RunningTitleZone"/></a:Tags>'
        '<a:ReadingOrder><a:OrderedGroup><a:ElementRef REF="b"/><a:ElementRef REF="a"/></a:OrderedGroup>'
        f"</a:ReadingOrder><a:Layout><a:Page><a:LeftMargin>{block.format('', 'Gloss')}</a:LeftMargin>"
        "<a:PrintSpace>"
        + block.format('TAGREFS="t"', "Head")
        + block.format('ID="a"', "Last.")
        + '<a:ComposedBlock ID="b"><a:TextBlock><a:TextLine><a:String CONTENT="A"/>'
        '<a:String CONTENT="Zuk" SUBS_TYPE="HypPart1" SUBS_CONTENT="Zukunft"/><a:HYP CONTENT="-"/>'
        "</a:TextLine>"
        '<a:TextLine><a:String CONTENT="unft" SUBS_TYPE="HypPart2" SUBS_CONTENT="Zukunft"/>'
        '<a:String CONTENT="mil"/>'
        '<a:HYP CONTENT="172"/></a:TextLine><a:TextLine><a:String CONTENT="ler."/></a:TextLine>'
        "</a:TextBlock></a:ComposedBlock></a:PrintSpace></a:Page></a:Layout></a:alto>"
    )
    text, said = read_one(tmp_path, "a.xml", source)
    assert text == "A Zukunft miller.\nLast.\n"
    assert "marginal notes and running heads" in said
    assert "Gloss" in read_one(tmp_path, "a.xml", source, clean=False)[0]


def test_pages_own_marks(tmp_path):
    region = '<TextRegion id="{}" {}>{}<TextEquiv><Unicode>Twice</Unicode></TextEquiv></TextRegion>'
    readings = (
        '<TextEquiv index="2"><Unicode>x</Unicode></TextEquiv><TextEquiv index="1">'
        "<Unicode>Last.</Unicode></TextEquiv>"
    )
    order = each('<RegionRefIndexed index="{0[0]}" regionRef="{0[1]}"/>', [(10, "a"), (2, "b"), (1, "c")])
    source = (
        f"<PcGts><Page><ReadingOrder><OrderedGroup>{order}</OrderedGroup></ReadingOrder>"
        + region.format("a", "", f"<TextLine><Word>{readings}</Word></TextLine>")
        + region.format("b", 'type="paragraph"', each(LINE, ["he mil¬", "ler wai⸗", "ted."]))
        + region.format("c", 'type="drop-capital"', LINE.format("T"))
        + region.format("d", 'type="catch-word"', LINE.format("And"))
        + region.format("e", 'custom="structure {type:footnote;}"', LINE.format("Note"))
        + "</Page></PcGts>"
    )
    assert read_one(tmp_path, "a.xml", source)[0] == "The miller waited.\nLast.\n"


def test_hocrs_own_marks(tmp_path):
    line = '<span class="ocr_line" title="bbox {} 0 900 30">{}</span>'
    source = (
        '<html><div class="ocr_page"><div class="ocr_header">Head</div><p>'
        '<span class="ocr_header">Spring</span></p><p>'
        + line.format(0, '<span class="ocrx_word">\n<span>I</span>\n<span>t</span><del>x</del></span>rained')
        + line.format(0, "all day.")
        + line.format(40, "Then it stopped.")
        + '</p><span class="ocr_pageno">x7</span></div>'
    )
    assert read_one(tmp_path, "a.hocr", source)[0] == "Spring\nIt rained all day.\nThen it stopped.\n"


def test_verse_keeps_its_lines_and_a_catchword_goes(tmp_path):
    verse = ["The river bends below the mill and weir,", "And there the water lingers"] * 2
    text = read_one(tmp_path, "a.xml", page_xml([verse, ["Nor"]], [["Nor asks the day."]]))[0]
    assert text.splitlines() == [*verse, "Nor asks the day."]


def tokens(*rows):
    return (
        "".join("\t".join([*row.split()[:2], *"_______", (row + " _").split()[2]]) + "\n" for row in rows)
        + "\n"
    )


def test_conllu(tmp_path):
    source = (
        "# newdoc id = a\n# text = L'eau  monte.\n" + tokens("1 L'", "2 eau", "3 monte", "4 .")
        + tokens("1 Près", "2-3 du", "2 de", "3 le", "3.1 x", "4 pont SpaceAfter=No", "5 .")
        + "# newpar\n" + tokens("1 #", "2 Oui")
        + "# newdoc id = b\n" + tokens("1 Non")
    )  # fmt: skip
    read = texts(write(tmp_path, {"t.conllu": source}))
    assert {file: text.text for file, text in read.items()} == {
        "t.conllu#a": "L'eau monte. Près du pont.\n# Oui\n",
        "t.conllu#b": "Non\n",
    }


def test_conllu_without_spacing_or_words(tmp_path):
    text, said = read_one(tmp_path, "a.conllu", tokens("1 It", "2 does", "3 n't", "4 ."))
    assert text == "It doesn't.\n"
    assert "spacing was rebuilt" in said
    assert "for every word" in read_one(tmp_path, "a.conllu", tokens("1 _", "2 _"))[1]
    assert "line 3" in read_one(tmp_path, "a.conllu", tokens("1 It") + "The mill\n")[1]
