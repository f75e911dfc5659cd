"""HTML pages from the `templates` folder of each page. Every value is escaped unless it is `Markup`."""

import re
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from chips.report.text_warnings import on_page

# Controls are not valid HTML, surrogates cannot be written, and overrides would reverse the words after them.
_UNFIT = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]")


def render(template: str, **values: Any) -> str:
    return legible(_environment().get_template(template).render(**values))


def legible(text: str) -> str:
    return _UNFIT.sub("\ufffd", text)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(sorted(Path(__file__).parent.glob("**/templates"))),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["said"] = on_page
    return environment
