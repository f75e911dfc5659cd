"""A text's divisions as scholars cite them, such as `Act 1, scene 2`, and where each stands in the text."""

from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import accumulate

from chips.reading.divisions.headings import Found, find_headings
from chips.reading.divisions.names import UNNUMBERED, Name
from chips.reading.divisions.numbers import NEXT
from chips.reading.divisions.outline import Outline
from chips.reading.divisions.placing import Letters, found_again

# A kind may stand inside those of its own rank or a lower one.
_RANKS = {"volume": 0, "book": 0, "part": 0, "act": 1, "chapter": 2, "canto": 2, "stave": 2}
_RANKS |= {"letter": 3, "scene": 3, "section": 4}
# In letters. An act's heading and its setting go with its first scene.
_LONGEST_LEAD_IN = 300
_LONGEST_ENTRY = 100
# So many titles of one level are the chapters, and titles below them are their subheadings.
_CHAPTER_TITLES = 3


@dataclass(frozen=True)
class Division:
    """`start` and `end` count characters of the text as read."""

    label: str
    start: int
    end: int


@dataclass
class _Node:
    """A heading, with those that it stands under."""

    heading: Found
    above: list["_Node"]
    has_children: bool = False
    # The last number of each kind among its children.
    numbers: dict[str, int] = field(default_factory=dict)

    @property
    def kind(self) -> str:
        return self.heading.name.kind if self.heading.name else ""

    def label(self, in_full: bool) -> str:
        """The titles above it, such as the book's, are given only `in_full`."""
        path = [node.heading for node in self.above if in_full or node.kind] + [self.heading]
        words = [f"{h.name.kind} {h.name.number or ''}".strip() if h.name else h.title for h in path]
        label = ", ".join(words)
        return label[0].upper() + label[1:]


def divisions_of(text: str, outline: Outline | None = None) -> list[Division]:
    """In order, each up to the next. Empty if there are fewer than two. `text` may have been cut since."""
    final = text.split("\n")
    lines = "".join(outline.pieces).split("\n") if outline else final
    headings = find_headings(outline or Outline(), lines)
    if len(headings) < 2:
        return []
    source = Letters(lines)
    headings = _with_the_first(_without_contents(headings, source), source)
    first_lines, nodes = _innermost(_nested(headings, source), source)
    placed = found_again(first_lines, source, Letters(final)) if outline and nodes else first_lines
    offsets = [0, *accumulate(len(line) + 1 for line in final)]
    starts = {offsets[line]: node for line, node in zip(placed, nodes, strict=True) if line is not None}
    if len(starts) < 2:
        return []
    ends = [*list(starts)[1:], len(text)]
    return list(map(Division, _unique_labels(list(starts.values())), starts, ends))


def _without_contents(headings: list[Found], source: Letters) -> list[Found]:
    """A table of contents is a run of headings with next to no text, which come again further on."""
    last = {heading.name: at for at, heading in enumerate(headings)}
    runs: list[list[int]] = [[]]
    for at, heading in enumerate(headings):
        run = runs[-1]
        recurs = heading.name and heading.name.number != NEXT and last[heading.name] > at
        if run and (not recurs or source.count(headings[at - 1].body, heading.line) > _LONGEST_ENTRY):
            runs.append([])
        if recurs:
            runs[-1].append(at)
    listed = set()
    for run in runs:
        kinds = Counter(name.kind for at in run if (name := headings[at].name))
        # Later, such a run is short scenes, whose numbers come again in the next act.
        if max(kinds.values(), default=0) > 1 and not any(h.name for h in headings[: run[0]]):
            listed.update(run)
    return [heading for at, heading in enumerate(headings) if at not in listed]


def _with_the_first(headings: list[Found], source: Letters) -> list[Found]:
    """What stands before `Chapter 2` is chapter 1, though its heading was cut off with the title page."""
    first = headings[0]
    if first.name and first.name.number == 2 and source.count(0, first.line) > _LONGEST_LEAD_IN:
        return [Found(0, 0, first.level, Name(first.name.kind, 1)), *headings]
    return headings


def _adds_nothing(heading: Found, path: list[_Node], source: Letters) -> bool:
    """A running head, the act in `Act I, scene 2`, or the title below `Chapter 1`."""
    if heading.name:
        return any(node.heading.name == heading.name for node in path)
    before = path[-1].heading
    return bool(before.name) and heading.level <= before.level and not source.count(before.body, heading.line)


def _nested(headings: list[Found], source: Letters) -> list[_Node]:
    titles = Counter(heading.level for heading in headings if not heading.name)
    outermost: dict[str, int] = {}
    nodes: list[_Node] = []
    for heading in headings:
        path = [*nodes[-1].above, nodes[-1]] if nodes else []
        if path and _adds_nothing(heading, path, source):
            continue
        above = _still_open(path, heading)
        if above and not _divides(above[-1], heading, titles):
            continue
        if heading.name and heading.name.number is not None:
            numbers = above[-1].numbers if above else outermost
            kind, number = heading.name
            numbers[kind] = numbers.get(kind, 0) + 1 if number == NEXT else number or 0
            heading = replace(heading, name=Name(kind, numbers[kind]))
        if above:
            above[-1].has_children = True
        nodes.append(_Node(heading, above))
    return nodes


def _still_open(path: list[_Node], heading: Found) -> list[_Node]:
    """Named headings nest by their kinds, since many files give them all one level."""
    kind = heading.name.kind if heading.name else ""
    for at, node in enumerate(path):
        if kind in _RANKS and node.kind in _RANKS:
            ends = node.kind == kind or _RANKS[node.kind] > _RANKS[kind]
        else:
            ends = node.heading.level >= heading.level or (
                node.kind in UNNUMBERED and _RANKS.get(kind, 3) < 3
            )
        if ends:
            return path[:at]
    return path


def _divides(parent: _Node, heading: Found, titles: Counter[int]) -> bool:
    """A song in an act or a letter in a chapter is no division: the text goes on after it."""
    kind = heading.name.kind if heading.name else ""
    if not parent.kind:
        return bool(kind) or titles[parent.heading.level] < _CHAPTER_TITLES
    if parent.kind == "act":
        return kind in ("scene", *UNNUMBERED)
    return _RANKS.get(parent.kind) == 0


def _innermost(nodes: list[_Node], source: Letters) -> tuple[list[int], list[_Node]]:
    """The divisions that have text of their own, and their first lines."""
    first_lines = []
    kept = []
    lead_in = None
    ends = [node.heading.line for node in nodes[1:]] + [len(source.lines)]
    for node, end in zip(nodes, ends, strict=False):
        first = node.heading.line if lead_in is None else lead_in
        letters = source.count(node.heading.body, end)
        lead_in = first if node.has_children and node.kind and letters <= _LONGEST_LEAD_IN else None
        if letters > (_LONGEST_LEAD_IN if node.has_children else 0):
            first_lines.append(first)
            kept.append(node)
    return first_lines, kept


def _unique_labels(nodes: list[_Node]) -> list[str]:
    short = Counter(node.label(in_full=False) for node in nodes)
    full = Counter(node.label(in_full=True) for node in nodes)
    seen: Counter[str] = Counter()
    labels = []
    for node in nodes:
        label = node.label(in_full=short[node.label(in_full=False)] > full[node.label(in_full=True)])
        seen[label] += 1
        labels.append(label if seen[label] == 1 else f"{label} ({seen[label]})")
    return labels
