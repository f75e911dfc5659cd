"""The report's figures as images of their own, for MLflow's artefact viewer and for slides."""

import re

from markupsafe import Markup

from chips.report import svg
from chips.report.page import legible
from chips.report.run.sections.blocks import Figure

_MARGIN = 12
_LINE = 20
_WIDEST_CAPTION = 900


def figure_files(figure: Figure, stamp: str) -> dict[str, str]:
    """Named as its table is. The figure that has no table is the one of the accuracies."""
    name = figure.table.name if figure.table else "accuracy"
    captions = [f"{figure.title} ({figure.basis})", *([stamp] if stamp else [])]
    return {f"report_figures/{name}.svg": legible(_image(captions, figure))}


def _image(captions: list[str], figure: Figure) -> str:
    sizes = [_size(drawing) for drawing in figure.drawings]
    width = max(min(max(map(svg.text_width, captions)), _WIDEST_CAPTION), *(across for across, _ in sizes))
    parts = [
        svg.text(0, _LINE * (row + 0.5), caption, width=width, font_weight=None if row else "bold")
        for row, caption in enumerate(captions)
    ]
    top = _LINE * len(captions) + _MARGIN
    for drawing, (_, height) in zip(figure.drawings, sizes, strict=True):
        parts.append(svg.element("g", drawing, transform=f"translate(0 {top})"))
        top += height
    whole = {"width": int(width) + 2 * _MARGIN, "height": top + 2 * _MARGIN}
    background = svg.element("rect", fill="white", **whole)
    content = svg.element("g", Markup("").join(parts), transform=f"translate({_MARGIN} {_MARGIN})")
    return svg.element(
        "svg",
        background + content,
        xmlns="http://www.w3.org/2000/svg",
        font_family="system-ui, sans-serif",
        font_size=svg.FONT_SIZE,
        fill=svg.INK,
        **whole,
    )


def _size(drawing: Markup) -> tuple[int, int]:
    width, height = re.findall(r'viewBox="0 0 (\d+) (\d+)"', drawing)[0]
    return int(width), int(height)
