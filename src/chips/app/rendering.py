"""The app's pages from their templates. Every value is escaped."""

from functools import cache
from pathlib import Path
from typing import Any

from fastapi.responses import HTMLResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from chips.app.remedies import with_buttons
from chips.reading.notes import counted
from chips.report.page import legible


def page(template: str, status: int = 200, **values: Any) -> HTMLResponse:
    return HTMLResponse(_environment().get_template(template).render(**values), status)


def _shown(value: Any) -> Any:
    """What must come back exactly is written `{{ value | e }}`, and keeps its control characters."""
    return value if hasattr(value, "__html__") else legible(str(value))


@cache
def _environment() -> Environment:
    loader = FileSystemLoader(Path(__file__).parent / "templates")
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, finalize=_shown
    )
    environment.filters["with_buttons"] = with_buttons
    environment.filters["counted"] = counted
    environment.filters["thousands"] = "{:,}".format
    return environment
