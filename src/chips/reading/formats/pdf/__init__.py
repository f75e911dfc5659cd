"""PDF: from `glyphs` to `lines`, without `furniture`, to `paragraphs`. `document` runs the steps."""
