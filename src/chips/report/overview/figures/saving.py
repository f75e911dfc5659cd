"""A figure, drawn once and saved as SVG, PDF and PNG."""

import io
import threading
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from chips.report.overview.figures.fonts import fonts_for
from chips.report.overview.svg_file import finished_svg
from chips.report.svg import INK

_STYLE = {
    "font.size": 8,
    "text.color": INK,
    "text.parse_math": False,  # a dollar sign in a name is a dollar sign
    "text.hinting": "no_hinting",  # so text is as wide in every format
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    **{f"{axis}tick.labelsize": 7 for axis in "xy"},
    **{f"{axis}tick.major.width": 0.6 for axis in "xy"},
    "legend.fontsize": 7.5,
    "legend.frameon": False,
    "legend.borderpad": 0,
    "legend.borderaxespad": 0,
    "legend.handlelength": 1,
    "legend.handletextpad": 0.4,
    "legend.columnspacing": 1.2,
    "legend.labelspacing": 0.35,
    "svg.fonttype": "none",  # text stays text, to be searched and edited
    "svg.hashsalt": "chips",
}
_MARGIN_INCHES = 0.1
_DPI = 300
_MOST_PIXELS = 16_000_000
# matplotlib's settings are global.
_one_at_a_time = threading.Lock()


@dataclass(frozen=True)
class Drawn:
    """`files` are by suffix. `missing` are the characters that no installed font has."""

    files: dict[str, bytes]
    missing: frozenset[str]


def drawn(make: Callable[[], Axes], characters: frozenset[str]) -> Drawn:
    """`make` draws the figure, whose labels are of those `characters`."""
    with _one_at_a_time, matplotlib.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not support")
        fonts = fonts_for(characters)
        # Publishers prefer Type 42, but matplotlib embeds only TrueType fonts validly that way.
        matplotlib.rcParams["pdf.fonttype"] = 42 if fonts.are_truetype else 3
        matplotlib.rcParams["font.family"] = list(fonts.families)
        figure = make().figure
        assert isinstance(figure, Figure)
        page = figure.get_tightbbox(FigureCanvasAgg(figure).get_renderer()).padded(_MARGIN_INCHES)
        dpi = min(_DPI, int((_MOST_PIXELS / (page.width * page.height)) ** 0.5))

        def saved(suffix: str, **options: Any) -> bytes:
            file = io.BytesIO()
            figure.savefig(file, format=suffix, bbox_inches=page, **options)
            return file.getvalue()

        files = {
            "svg": finished_svg(saved("svg")),
            "pdf": saved("pdf", metadata={"CreationDate": None}),
            "png": saved("png", dpi=dpi, pil_kwargs={"compress_level": 3}),
        }
    return Drawn(files, fonts.missing)
