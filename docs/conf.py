"""The site's settings, for Sphinx. The pages stay plain Markdown, and `index.md` gives their order."""

import re

from pygments.lexers.special import TextLexer
from sphinx.application import Sphinx

from chips.version import __version__

project = "CHiPS"
release = __version__
extensions = ["myst_parser"]
myst_heading_anchors = 4
highlight_language = "text"
smartquotes = False  # the forms of quotes and dashes are this manual's subject

html_theme = "furo"
html_title = f"CHiPS {release}"
html_static_path = ["static"]
html_css_files = ["wide.css"]
html_theme_options = {"light_css_variables": {"code-font-size": "75%"}}
html_show_copyright = False
html_copy_source = False
html_use_index = False
html_show_search_summary = False  # a summary is fetched, which a page opened from disk may not do


def _add_navigation(_: Sphinx, page: str, source: list[str]) -> None:
    """Each section of the front page becomes a group in the sidebar, with the pages that its table lists."""
    if page == "index":
        for section in source[0].split("\n## ")[1:]:
            caption = section.partition("\n")[0]
            links = re.findall(r"^\| \[([^]]+)\]\(([\w-]+)\.md\)", section, re.MULTILINE)
            pages = "\n".join(f"{title} <{name}>" for title, name in links)
            source[0] += f"\n```{{toctree}}\n:hidden:\n:caption: {caption}\n\n{pages}\n```\n"


def setup(app: Sphinx) -> None:
    app.add_lexer("csv", TextLexer)
    app.connect("source-read", _add_navigation)
