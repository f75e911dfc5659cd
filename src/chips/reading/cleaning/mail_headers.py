"""Finds the headers above a message inside a text: a cluster of labels, names, addresses and a time.

Outlook labels every line. Lotus Notes puts the sender and the time, unlabelled, above or beside the labels.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from chips.reading.cleaning import mail_marks as marks

_MOST_EMPTY_LINES = 4
_MOST_LINES_ABOVE = 7
_REPLY_PREFIXES = re.compile(r"^(?:\s*\w{1,4}\s?[:：])+")
_NAMED_ADDRESS = re.compile(r"\w.{0,80}[<\[(]\s?(?:mailto:)?\S+(?:@| at )\S")
_ROUTING = re.compile(r"\s*(?:Return-Path: *<|Received: +(?:from|by) \S+|Message-ID: *<)", re.I)
# A form or an invitation has a name, an address and a time too.
_FORM_LABEL = re.compile(
    r"\W*(?:who|what|when|where|name|contact|e-?mail|host|organi[sz]er|speaker|time|location|place|phone"
    r"|depart|arriv|start|end|wann|wo|quand|où|lieu|ort)\w{0,3}\s?:",
    re.I,
)


class HeaderBlock(NamedTuple):
    """It fills `lines[start:end]`. `subject` has lost its `Re:`."""

    start: int
    end: int
    subject: str
    is_dated: bool


@dataclass
class _Cluster:
    """Labelled lines, and what stands between them. `fields` are (kind of label, value)."""

    start: int
    end: int
    fields: list[tuple[str, str]] = field(default_factory=list)
    kinds: set[str] = field(default_factory=set)

    def value(self, kind: str) -> str:
        return next((value for own, value in self.fields if own == kind), "")


def header_blocks(lines: list[str]) -> list[HeaderBlock]:
    blocks: list[HeaderBlock] = []
    for cluster in _clusters(lines):
        floor = blocks[-1].end if blocks else 0
        top = _sender_above(lines, cluster, floor)
        is_stamped = top < cluster.start or _is_stamped_beside(lines, cluster)
        if _heads_a_message(lines, cluster, is_stamped):
            subject = _REPLY_PREFIXES.sub("", cluster.value("subject")).strip().casefold()
            is_dated = (
                is_stamped or "sent" in cluster.kinds or any(map(marks.is_stamp, lines[top : cluster.end]))
            )
            blocks.append(HeaderBlock(_frame_above(lines, top, floor), cluster.end, subject, is_dated))
    return blocks


def may_have_headers(lines: list[str]) -> bool:
    """Labels such as a memorandum has, which may be the sender's own or not."""
    return any(
        "subject" in cluster.kinds and len(cluster.kinds & {"from", "sent", "to", "cc"}) >= 2
        for cluster in _clusters(lines)
    )


def _clusters(lines: list[str]) -> Iterator[_Cluster]:
    cluster = None
    for at, line in enumerate(lines):
        if not (fields := _fields(line)):
            continue
        kinds = {kind for kind, _ in fields}
        if cluster and not _goes_on(lines, cluster, at, kinds):
            if len(cluster.fields) > 1:
                yield cluster
            cluster = None
        cluster = cluster or _Cluster(at, at)
        cluster.end = at + 1
        cluster.fields += fields
        cluster.kinds |= kinds
    if cluster and len(cluster.fields) > 1:
        yield cluster


def _fields(line: str) -> list[tuple[str, str]]:
    if ":" not in line and "：" not in line:
        bare = marks.BARE_FIELD.match(line)
        return [(str(bare.lastgroup), line[bare.end() :])] if bare else []
    if line.lstrip().startswith(">"):
        return []
    first = marks.FIELD.match(line)
    labels = list(marks.INNER_FIELD.finditer(line))
    if first and first.lastgroup != "other":
        labels = [first, *(label for label in labels if label.start() >= first.end())]
    elif labels and marks.small_words(line[: labels[0].start()]) > 3:
        labels = []
    if not labels:
        # `Dan wrote:` and `Here it is:` are no labels.
        labels = [first] if first and (line[first.end() :].strip() or " " not in first[0].strip()) else []
    ends = [*(label.start() for label in labels[1:]), len(line)]
    return [(str(label.lastgroup), line[label.end() : end]) for label, end in zip(labels, ends, strict=False)]


def _goes_on(lines: list[str], cluster: _Cluster, at: int, kinds: set[str]) -> bool:
    """Between two labels may stand a few empty lines, and a list of recipients of any length."""
    if kinds & cluster.kinds - {"other"}:
        return False
    between = lines[cluster.end : at]
    if cluster.kinds == {"other"} and "from" in kinds and not _ROUTING.match(lines[cluster.start]):
        # The sender's own `Phone:` and `Fax:`, or the labels that open a saved mail.
        return cluster.start == 0 and not between and bool(cluster.fields[0][1].strip())
    if not between:
        return True
    if "subject" in cluster.kinds and "from" in cluster.kinds and cluster.fields[-1][1].strip():
        return "other" not in kinds and len(between) == 1 and bool(between[0].strip())
    written = [line for line in between if not marks.is_rule(line)]
    if "other" in kinds or cluster.kinds == {"other"}:
        return len(written) == len(between) and all(map(_lists_people, written))
    is_list = sum(marks.small_words(line) > 3 and not _lists_people(line) for line in written) == 0
    return is_list and len(between) - len(written) <= _MOST_EMPTY_LINES + len(written)


def _lists_people(line: str) -> bool:
    return marks.lists_people(line) or bool(_ROUTING.match(line)) or line[:1] == "\t"


def _is_stamped_beside(lines: list[str], cluster: _Cluster) -> bool:
    """The time stands left of the labels: in a column of its own, or run on with them."""
    below = [line for line in lines[cluster.end : cluster.end + 3] if line.startswith(("    ", "|"))]
    unlabelled = (
        marks.INNER_FIELD.split(f" {line}", maxsplit=1)[0]
        for line in lines[cluster.start : cluster.end] + below
        if not (first := marks.FIELD.match(line)) or marks.INNER_FIELD.search(line, first.end())
    )
    return marks.is_stamp(" ".join(unlabelled))


def _heads_a_message(lines: list[str], cluster: _Cluster, is_stamped: bool) -> bool:
    """A memorandum or a timetable has such labels too, but no sender's address, or no subject and time."""
    kinds = cluster.kinds
    own = lines[cluster.start : cluster.end]
    has_address = any(map(marks.ADDRESS.search, own))
    if sum(bool(_ROUTING.match(line)) for line in own) >= 2:
        return True
    if is_stamped and len(kinds & {"to", "cc", "subject"}) >= 2:
        return True
    if "from" in kinds:
        sender = cluster.value("from")
        is_timed = marks.CLOCK.search(cluster.value("sent")) or marks.is_stamp(sender)
        if marks.ADDRESS.search(sender) and (len(cluster.fields) >= 3 or is_timed):
            return True
        if kinds & {"subject", "cc"} and (is_timed or _is_timed_below(own)):
            return True
        return bool(has_address and "to" in kinds and (is_timed or "cc" in kinds)) or _is_reply(cluster)
    if {"to", "cc", "subject"} <= kinds:
        return has_address or not cluster.value("cc").strip() or _is_reply(cluster)
    return not any(map(_FORM_LABEL.match, own)) and _has_the_shape(lines, cluster, is_stamped)


def _is_timed_below(own: list[str]) -> bool:
    return any(marks.is_stamp(line) for line in own if not marks.FIELD.match(line))


def _is_reply(cluster: _Cluster) -> bool:
    return "to" in cluster.kinds and bool(re.match(r"\s*(?:re|fwd?|aw) ?:", cluster.value("subject"), re.I))


def _has_the_shape(lines: list[str], cluster: _Cluster, is_stamped: bool) -> bool:
    """In a language whose labels are not known: a sender, a time, recipients, a subject."""
    values = [value for _, value in cluster.fields]
    if len(values) < 3:
        return False
    if is_stamped:
        return bool(marks.ADDRESS.search(values[0]))
    if not any(map(marks.is_stamp, values[1:4])) or marks.small_words(values[0]) > 2:
        return False
    if _NAMED_ADDRESS.search(values[0]):
        return True
    above = lines[cluster.start - 1].strip() if cluster.start else ""
    is_set_off = above.startswith(("-----", "_____")) or bool(_REPLY_PREFIXES.match(values[-1]))
    has_people = any(map(marks.ADDRESS.search, values[:3]))
    return 4 <= len(values) <= 6 and marks.is_stamp(values[1]) and (is_set_off or has_people)


def _sender_above(lines: list[str], cluster: _Cluster, floor: int) -> int:
    """Where the unlabelled sender and time begin. The cluster's own start if there are none."""
    if "from" in cluster.kinds and "sent" in cluster.kinds:
        return cluster.start
    nearest = range(cluster.start - 1, max(floor, cluster.start - 3 * _MOST_LINES_ABOVE) - 1, -1)
    written = [at for at in nearest if not marks.is_rule(lines[at])][:_MOST_LINES_ABOVE]
    words = ""
    for place, at in enumerate(written):
        if not _is_name_or_time(lines[at]):
            break
        words = f"{lines[at]} {words}"
        if marks.is_stamp(words):
            return _name_above(lines, at, written[place + 1 :])
    return cluster.start


def _name_above(lines: list[str], top: int, higher: list[int]) -> int:
    """A time that begins its line has the sender above it, and an address may have a name above that."""
    for at in higher:
        line = lines[top].strip(" \t|")
        is_rest = line[:1] in "<[(" or line[:1].isdigit() or line.startswith(("on ", "Sent by"))
        is_near = top - at == 1 or (top - at == 2 and line[:1].isdigit())
        if not (is_rest and is_near and _is_name_or_time(lines[at])):
            break
        top = at
    return top


def _is_name_or_time(line: str) -> bool:
    words = line.strip()
    is_sentence = words.endswith((".", "!", "?")) and marks.small_words(words) > 0
    return len(words) < 200 and not is_sentence and marks.small_words(words) <= 4


def _frame_above(lines: list[str], top: int, floor: int) -> int:
    """Also a titled rule above the block, and a letterhead or a name that is indented with it."""
    is_indented = lines[top].startswith(("\t", "    ", "|"))
    for at in range(top - 1, max(floor, top - _MOST_LINES_ABOVE) - 1, -1):
        line = lines[at]
        if marks.is_rule(line):
            continue
        is_title = line.strip().startswith(("---", "___")) and line.strip().endswith(("---", "___"))
        is_head = is_indented and line.startswith(("\t", "    ", "|")) and marks.small_words(line) < 2
        if not (is_title or is_head):
            break
        top = at
    return top
