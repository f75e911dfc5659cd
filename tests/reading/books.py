"""EPUB, ODT and PDF files, written by hand."""

from tests.reading.samples import zipped

CONTAINER = '<container><rootfiles><rootfile full-path="OPS/book.opf"/></rootfiles></container>'


def epub(pages, guide="", attributes=(), **files):
    """The archive holds the pages in reverse, under names that sort in reverse too."""
    names = [f"page {len(pages) - number}.xhtml" for number in range(len(pages))]
    items = "".join(f'<item id="p{n}" href="{name.replace(" ", "%20")}"/>' for n, name in enumerate(names))
    spine = "".join(f'<itemref idref="p{n}" {dict(attributes).get(n, "")}/>' for n in range(len(pages)))
    package = (
        "<package><metadata><dc:creator>Ion Alba</dc:creator></metadata>"
        f"<manifest>{items}</manifest><spine>{spine}</spine><guide>{guide}</guide></package>"
    )
    chapters = {
        f"OPS/{name}": f"<html><head><title/></head><body>{page}</body></html>"
        for name, page in sorted(zip(names, pages, strict=True))
    }
    extra = {f"META-INF/{name}.xml": xml for name, xml in files.items()}
    return zipped({"META-INF/container.xml": CONTAINER, "OPS/book.opf": package} | chapters | extra)


def odt(body, manifest=""):
    content = f"<office:document-content><office:body><office:text>{body}</office:text></office:body>"
    return zipped(
        {
            "content.xml": content + "</office:document-content>",
            "META-INF/manifest.xml": f"<manifest>{manifest}</manifest>",
        }
    )


PICTURE = "q 500 0 0 700 50 50 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q"


def line(text, y, x=72, size=10):
    return f"BT /F {size} Tf {x} {y} Td ({text}) Tj ET\n"


def column(lines, top=700):
    return "".join(line(text, top - 12 * number) for number, text in enumerate(lines))


def pdf(pages, trailer="", rotation=0):
    """Each page is its drawing instructions, in Helvetica."""
    font = "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>"
    kids = " ".join(f"{3 + 2 * number} 0 R" for number in range(len(pages)))
    objects = ["<</Type/Catalog/Pages 2 0 R>>", f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}>>"]
    for page in pages:
        box = f"/MediaBox[0 0 612 792]/Rotate {rotation}/Resources<</Font<</F {font}>>>>"
        objects.append(f"<</Type/Page/Parent 2 0 R{box}/Contents {len(objects) + 2} 0 R>>")
        objects.append(f"<</Length {len(page)}>>\nstream\n{page}\nendstream")
    text, places = "%PDF-1.4\n", ""
    for number, content in enumerate(objects, 1):
        places += f"{len(text):010} 00000 n \n"
        text += f"{number} 0 obj\n{content}\nendobj\n"
    size = len(objects) + 1
    index = f"xref\n0 {size}\n0000000000 65535 f \n{places}trailer\n<</Size {size}/Root 1 0 R{trailer}>>"
    return f"{text}{index}\nstartxref\n{len(text)}\n%%EOF\n".encode("cp1252")
