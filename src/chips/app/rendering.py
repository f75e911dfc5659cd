"""The app's pages from their templates. Every value is escaped."""

from functools import cache
from pathlib import Path
from typing import Any

from fastapi.responses import HTMLResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from chips.reading.notes import counted
from chips.report.page import legible


def page(template: str, status: int = 200, **values: Any) -> HTMLResponse:
    return HTMLResponse(legible(_environment().get_template(template).render(**values)), status)


@cache
def _environment() -> Environment:
    loader = FileSystemLoader(Path(__file__).parent / "templates")
    environment = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    environment.filters["counted"] = counted
    environment.filters["thousands"] = "{:,}".format
    return environment
