"""Lines that a mark such as `>` shows to be quoted. The answers between them stay."""

import re

from chips.reading.cleaning import mail_marks as marks
from chips.reading.cleaning.mail_headers import header_blocks
from chips.reading.cleaning.mail_introductions import introduces_marked, introduction

_ARROW = re.compile(r"\s*>")
# Older programs quote with a bar, a colon or the writer's initials. Only an introduction tells that.
_OTHER_MARK = re.compile(r"\s*(?:[|:}%](?=\s|$)|[^\W\d]{1,12}>)")
# A mailbox's escape, a number, and Python's prompt.
_OWN_ARROW = re.compile(r">From |>=? ?[$\d]|>>> \S")
_OPEN_ADDRESS = re.compile(r"<[^\s<>]+(?:@| at )[^\s<>]+\s*$")
_SHORTEST_WRAPPED = 62
_MOST_STRAY_LINES = 3
_MOST_RECIPIENT_LINES = 100
_SENTENCE_END = tuple('.?!:"”)')


def is_marked(lines: list[str], at: int) -> bool:
    """The `>` that closes an address may be wrapped to a line's start."""
    if not _ARROW.match(lines[at]):
        return False
    return not (at and not _ARROW.match(lines[at - 1]) and _OPEN_ADDRESS.search(lines[at - 1][-200:]))


def next_written(lines: list[str], start: int) -> int | None:
    return next((at for at in range(start, len(lines)) if lines[at].strip()), None)


def is_quoted_below(lines: list[str], start: int) -> bool:
    at = next_written(lines, start)
    return at is not None and bool(is_marked(lines, at) or _OTHER_MARK.match(lines[at]))


def without_quotations(lines: list[str], is_mail: bool) -> list[str]:
    own: list[str] = []
    is_first = True
    after_quoted = False
    other_mark = None
    at = 0
    while at < len(lines):
        line = lines[at]
        is_quoted = is_marked(lines, at) or bool(other_mark and line.lstrip().startswith(other_mark))
        mark = None if is_quoted else _OTHER_MARK.match(line)
        if (
            (is_quoted or mark)
            and not after_quoted
            and _drop_introduction(own, is_mail, is_first, bool(mark))
        ):
            is_mail = is_quoted = True
            other_mark = mark[0].strip() if mark else other_mark
        elif is_quoted and not after_quoted and _is_own_arrow(lines, at):
            is_quoted = False
        elif is_quoted and is_mail and (initials := re.match(r'\s*>+ "(\w+)" == ', line)):
            other_mark = f"{initials[1]}>"
        elif is_quoted and not is_mail:
            # Apple Mail quotes its own introduction, and Outlook its separator.
            bare = line.lstrip("> ").rstrip()
            is_mail = (
                _quotes_headers(lines, at)
                or bool(marks.SEPARATOR.fullmatch(bare))
                or (not after_quoted and introduces_marked(introduction([bare], 0)[1], False, is_first))
            )
        if is_quoted and is_mail:
            at += _stray_lines(lines, at)
        else:
            own.append(line)
        is_first = is_first and not is_quoted
        after_quoted = is_quoted or (after_quoted and not line.strip())
        at += 1
    return own


def _drop_introduction(own: list[str], is_mail: bool, is_first: bool, needs_verb: bool) -> bool:
    last = next((at for at in reversed(range(len(own))) if own[at].strip()), None)
    if last is None:
        return False
    start, words = introduction(own, last)
    if not introduces_marked(words, is_mail, is_first) or (needs_verb and not marks.WROTE.search(words)):
        return False
    del own[start:]
    return True


def _quotes_headers(lines: list[str], at: int) -> bool:
    if not marks.FIELD.match(lines[at].lstrip("> ")):
        return False
    return any(block.is_dated for block in header_blocks([line.lstrip("> ") for line in lines[at : at + 30]]))


def _is_own_arrow(lines: list[str], at: int) -> bool:
    around = lines[max(at - 1, 0) : at + 2]
    if not _OWN_ARROW.match(lines[at]):
        return False
    if lines[at].startswith(">>> "):
        return bool(re.search(r"[=(]|import ", lines[at])) and marks.small_words(lines[at]) < 4
    is_alone = sum(line.startswith(">") for line in around) == 1
    return is_alone and (
        lines[at].startswith(">From ") or (at > 0 and len(lines[at - 1]) > _SHORTEST_WRAPPED)
    )


def _stray_lines(lines: list[str], quoted: int) -> int:
    """How many lines below a quoted one are its end, which a later wrapping left without a mark."""
    below = []
    for line in lines[quoted + 1 : quoted + _MOST_RECIPIENT_LINES]:
        if not line.strip() or _ARROW.match(line):
            break
        below.append(line.strip())
    if below and marks.FIELD.match(lines[quoted].lstrip("> \t")) and all(map(marks.lists_people, below[:-1])):
        is_header = marks.lists_people(lines[quoted]) or marks.small_words(below[-1]) < 2
        if is_header and len(lines[quoted]) + len(below[0].split()[0]) >= _SHORTEST_WRAPPED:
            return len(below)
    if not 0 < len(below) <= _MOST_STRAY_LINES:
        return 0
    above = lines[quoted].rstrip()
    if len(above) + len(below[0].split()[0]) < _SHORTEST_WRAPPED:
        return 0
    after = "".join(lines[quoted + 1 + len(below) : quoted + 2 + len(below)])
    goes_on = after.lstrip("> \t")[:1].islower() and not below[-1].endswith(_SENTENCE_END)
    if above.endswith(_SENTENCE_END):
        return int(len(below) == 1 and goes_on)
    is_rest = not below[0][0].isupper() or (len(below) == 1 and len(below[0].split()) <= 3)
    if below[0][0].islower() and len(below[0].split()) <= 3 and below[0].endswith(_SENTENCE_END):
        return 1
    if after.strip():
        return len(below) if is_rest or goes_on or marks.small_words(" ".join(below)) < 2 else 0
    return int(len(below) == 1 and is_rest)
