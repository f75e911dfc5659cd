"""OCR output. `hocr`, `alto` and `page_xml` each give a `layout`, and `text` makes paragraphs of it."""
