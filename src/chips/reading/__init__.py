"""From bytes to an author's text: files, archives, encodings, formats and cleaning. Knows no split."""
