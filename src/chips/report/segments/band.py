"""The figure: a band along the text in its hands' colours, over its own divisions. Lengths are in points."""

from collections.abc import Sequence
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.patches import Patch
from matplotlib.ticker import StrMethodFormatter

from chips.report.overview.colouring import one_line
from chips.report.overview.figures.canvas import LABEL_SIZE, new_axes, shifted, text_width
from chips.report.overview.figures.saving import Drawn, drawn
from chips.report.segments.formats import NOBODY, hand_name, shares
from chips.report.svg import INK, MUTED, PALETTE, tint
from chips.segmentation.answers import Divided

_WIDTH = 460
_BAND = 44
_SECTIONS = 11
_GAP = 4
_LONGEST_LABEL = 28
_GREY = "#9aa3ae"
# With more, their numbers would run into each other.
MOST_NUMBERED = 30


def colours(answer: dict) -> dict[str | None, str]:
    """By author. The palette's last two are the colours of text."""
    named = [author for author, _ in shares(answer) if author is not None]
    return {**dict(zip(named, cycle(PALETTE[:-2]), strict=False)), None: _GREY}


def band(divided: Divided) -> Drawn:
    answer = divided.answer
    labels = [*(each["label"] for each in answer["sections"]), *answer["shares"], NOBODY, "…"]
    return drawn(lambda: _draw(divided), frozenset("".join(one_line(label) for label in labels)))


def _draw(divided: Divided) -> Axes:
    answer = divided.answer
    colour = colours(answer)
    top = _BAND + (_GAP + _SECTIONS) * bool(answer["sections"])
    axes = new_axes(_WIDTH, top)
    axes.set(xlim=(0, answer["characters"]), ylim=(0, top), xlabel="characters")
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
    axes.spines["left"].set_bounds(0, _BAND)
    axes.set_yticks([])
    _draw_passages(axes, divided, colour)
    _draw_changes(axes, answer["changes"], answer["characters"])
    if answer["sections"]:
        _draw_sections(axes, answer["sections"], answer["characters"], colour)
    names = [f"{one_line(hand_name(author), 40)} ({share:.0%})" for author, share in shares(answer)]
    legend = axes.legend(
        [Patch(color=colour[author]) for author, _ in shares(answer)],
        [""] * len(names),  # matplotlib would hide a name that starts with an underscore
        ncols=max(int(_WIDTH // (max(map(text_width, names)) + 22)), 1),
        loc="upper left",
        bbox_to_anchor=(0, 0),
        bbox_transform=shifted(axes, axes.transAxes, 0, -30),
    )
    for label, name in zip(legend.get_texts(), names, strict=True):
        label.set_text(name)
    return axes


def _draw_passages(axes: Axes, divided: Divided, colour: dict[str | None, str]) -> None:
    """Each is filled as high as its hand is probable there."""
    edges, sureness = divided.segmentation.edges, divided.segmentation.sureness
    for passage in divided.answer["passages"]:
        start, end, own = passage["start"], passage["end"], colour[passage["author"]]
        has_height = passage["probability"] is not None
        axes.broken_barh(
            [(start, end - start)], (0, _BAND), color=tint(own, 0.25 if has_height else 0.6), lw=0
        )
        if has_height:
            steps = np.array([start, *edges[(edges > start) & (edges < end)], end])
            heights = sureness[edges.searchsorted(steps[:-1], "right") - 1]
            axes.stairs(_BAND * heights, steps, fill=True, color=own, lw=0)
            axes.set_yticks([0, _BAND / 2, _BAND], ["0", "50%", "100%"])
            axes.set_ylabel("probability", y=_BAND / 2 / axes.get_ylim()[1])


def _draw_changes(axes: Axes, changes: Sequence[dict], length: int) -> None:
    """A line at each, and across it the stretch in which it may lie."""
    lines = [[(each["at"], 0), (each["at"], _BAND)] for each in changes]
    axes.add_collection(LineCollection(lines, colors="white", linewidths=0.8), autolim=False)
    stretches = [[(each["earliest"], _BAND / 2), (each["latest"], _BAND / 2)] for each in changes]
    axes.add_collection(
        LineCollection(stretches, colors=INK, linewidths=1.4, capstyle="projecting"), autolim=False
    )
    taken = -length
    for number, change in enumerate(changes if len(changes) <= MOST_NUMBERED else (), start=1):
        if (change["at"] - taken) * _WIDTH / length >= 10:
            taken = change["at"]
            circle = {"boxstyle": "circle,pad=0.15", "facecolor": "white", "linewidth": 0}
            axes.text(taken, 7, str(number), ha="center", va="center_baseline", size=6, bbox=circle)


def _draw_sections(axes: Axes, sections: Sequence[dict], length: int, colour: dict[str | None, str]) -> None:
    """Each in its chief hand's colour. Labels are left out where they would run into each other."""
    axes.broken_barh(
        [(each["start"], each["end"] - each["start"]) for each in sections],
        (_BAND + _GAP, _SECTIONS),
        facecolors=[tint(colour[each["author"]], 0.6) for each in sections],
        edgecolor="white",
        linewidth=min(0.8, 0.15 * _WIDTH / len(sections)),
    )
    taken = -np.inf
    for section in sections:
        middle = (section["start"] + section["end"]) / 2
        if (middle - taken) * _WIDTH / length >= 1.4 * LABEL_SIZE:
            taken = middle
            label = one_line(section["label"], _LONGEST_LABEL)
            place = middle, _BAND + _GAP + _SECTIONS + 3
            axes.text(*place, label, rotation=60, rotation_mode="anchor", va="center", size=6.5, color=MUTED)
