"""The overview's figures, by name."""

from chips.report.overview.figures.matrix import matrix
from chips.report.overview.figures.saving import Drawn, drawn
from chips.report.overview.figures.trees import consensus, dendrogram
from chips.report.overview.figures.word_map import word_map
from chips.report.overview.figures.zeta import zeta
from chips.report.overview.subject import Subject

_DRAW = {"dendrogram": dendrogram, "consensus": consensus, "map": word_map, "distances": matrix, "zeta": zeta}


def draw(name: str, subject: Subject) -> Drawn:
    return drawn(lambda: _DRAW[name](subject), _characters(subject))


def _characters(subject: Subject) -> frozenset[str]:
    """Of all the figures, so that they share their fonts."""
    pulling = [subject.analysis.map.pulling(component, sign) for component in (0, 1) for sign in (-1, 1)]
    markers = [marker for each in subject.preferences for marker in (*each.preferred, *each.avoided)]
    texts = [
        subject.colouring.by,
        *subject.colouring.labels,
        *(group.name for group in subject.colouring.legend),
        *(word for words in pulling for word in words),
        *(marker.word for marker in markers),
    ]
    return frozenset("".join(texts))
