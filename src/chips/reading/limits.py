"""How much the readers take in. Past these they refuse, so that memory stays bounded."""

MEGABYTE = 2**20
# One text, whether on disk, in an archive or inside a DOCX.
FILE_BYTES = 256 * MEGABYTE
# A table holds a whole corpus.
TABLE_BYTES = 1024 * MEGABYTE
ARCHIVE_BYTES = 2048 * MEGABYTE
ARCHIVE_MEMBERS = 200_000
# Prose packs about 3 to 1 and Word's XML about 30 to 1. Checked only above `PACKING_FREE_BYTES`.
PACKING_RATIO = 200
PACKING_FREE_BYTES = 32 * MEGABYTE
NESTING = 200
RTF_NESTING = 10_000
XML_ELEMENTS = 5_000_000
PDF_PAGES = 20_000
PDF_CHARACTERS = 30_000_000
# For the process that reads a PDF, besides twice the file's size.
PDF_MEMORY_BYTES = 1024 * MEGABYTE
PDF_PAGE_SECONDS = 60


def megabytes(size: int) -> str:
    return f"{size / MEGABYTE:,.0f} MB"
