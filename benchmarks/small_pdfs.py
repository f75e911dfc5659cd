"""What the cap on a PDF's memory costs a folder of small PDFs."""

import subprocess
import sys
import textwrap
import time
from pathlib import Path

from benchmarks.measure import at_most, show
from benchmarks.ro_stories import RoStories

_COUNTS = (30, 300)
_LINES = 45
_ROUNDS = 5
_READ = """
import sys
from pathlib import Path
from chips.reading.limits import PDF_CHARACTERS, PDF_PAGES
from chips.reading.disputed import read_inputs
from chips.reading.formats.pdf import document, pages
from chips.text.normalise import Normalisation

if sys.argv[2] == "uncapped":
    document.capped_pages = lambda data: (list(pages.read_pages(data, PDF_PAGES, PDF_CHARACTERS)), True)
assert len(read_inputs(Path(sys.argv[1]), Normalisation())[0]) == len(list(Path(sys.argv[1]).iterdir()))
"""


def run(corpus: RoStories, data: Path) -> None:
    rows = []
    for count in _COUNTS:
        folder = write_pdfs([d.text for d in corpus.texts.documents], count, corpus.scratch / f"pdfs{count}")
        rounds = [(_seconds(folder, "uncapped"), _seconds(folder, "capped")) for _ in range(_ROUNDS)]
        uncapped, capped = map(min, zip(*rounds, strict=True))
        ratio = capped / uncapped
        rows.append((count, f"{uncapped:.2f}", f"{capped:.2f}", f"{ratio:.2f}", at_most(ratio, 1.25)))
    header = ("files", "seconds in one process", "with the cap", "ratio", "limit")
    show(f"PDFs of one page, read by a fresh Python; the best of {_ROUNDS}", header, rows)


def write_pdfs(texts: list[str], count: int, folder: Path) -> Path:
    """The openings of the texts that fill a page, in ASCII."""
    folder.mkdir(parents=True, exist_ok=True)
    for number, text in enumerate([text for text in texts if len(text) > 5000][:count]):
        plain = "".join(c for c in text[:5000] if c.isascii() and c not in "()\\")
        shown = " ".join(f"({line}) Tj T*" for line in textwrap.wrap(plain, 80)[:_LINES])
        (folder / f"{number}.pdf").write_bytes(_pdf(f"BT /F 11 Tf 14 TL 72 740 Td {shown} ET"))
    return folder


def _pdf(content: str) -> bytes:
    font = "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>"
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</Font<</F {font}>>>>/Contents 4 0 R>>",
        f"<</Length {len(content)}>>\nstream\n{content}\nendstream",
    ]
    # PDFium rebuilds the table of the objects' places.
    body = "".join(f"{number} 0 obj\n{each}\nendobj\n" for number, each in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer\n<</Root 1 0 R>>\n%%EOF\n".encode()


def _seconds(folder: Path, way: str) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, "-c", _READ, str(folder), way], check=True)
    return time.perf_counter() - start
