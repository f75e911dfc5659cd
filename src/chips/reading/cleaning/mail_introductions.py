"""The line that says who wrote the message below it, and when. It may be wrapped anywhere."""

import re

from chips.reading.cleaning import mail_marks as marks

_LONGEST_LINE = 250
# A date, a time and `wrote` take no more small words than this in any language.
_MOST_SMALL_WORDS = 8
_SHORTEST_WRAPPED = 30
_BRACKETED_ADDRESS = re.compile(r"[<(\[]\s?(?:mailto:)?[^\s<>]+(?:@| at )[^\s<>]+\s?[>)\]]")
_ENDS_IN_WROTE = re.compile(rf"(?:{marks.WROTE.pattern})\w{{0,2}} ?(?:\.\.\.|…)?$", re.I)
_WROTE_LAST = re.compile(rf"(?:{marks.WROTE.pattern})\S{{0,4}}(?: in message\b.*| ?[:：])?$", re.I)
# GroupWise: `>>> Dan Ilie 03/05/01 04:40PM >>>`.
_BETWEEN_ARROWS = re.compile(r"\s*>>> ?[^>\s].*\d:\d\d.{0,12}>>>\s*")
# Lotus Notes: `Dan <dan@example.org> on 03/05/2001 04:40:11 PM`, and its rule above a forwarded message.
_SENDER_ON = re.compile(r".{3,150} on [\d/.-]{8,10} \d\d?:\d\d:\d\d(?: [AP]M)?(?: [A-Z]{3,4})?\s*")
# Gmail, until 2013.
_DATE_AND_SENDER = re.compile(r"20\d\d/\d\d?/\d\d?,? [^<>]{0,80}<[^<>]{3,80}>")
_OPEN_RULE = re.compile(r"\s*-{4,}+ ?[^\W\d]")


def introduction(lines: list[str], last: int) -> tuple[int, str]:
    """Where the introduction that ends in this line begins, and its words. Empty if none can end here."""
    words = lines[last].strip()
    if len(words) > _LONGEST_LINE or not _may_end_one(words):
        return last, ""
    start = last
    joined = words
    for at in range(last - 1, max(last - 3, -1), -1):
        line = lines[at].strip()
        is_whole = marks.DATE.search(words) and words[0].isalpha() and not words[0].islower()
        if is_whole or not _may_begin_one(line, joined):
            break
        joined = f"{line} {joined}"
        has_date = marks.DATE.search(words)
        adds_date = marks.MOMENT.search(line) and not has_date
        adds_name = words[0].islower() and len(words.split()) <= 2 and marks.small_words(line) < 2
        if adds_date or adds_name or marks.ADDRESS.search(line) or marks.WROTE.search(line):
            start, words = at, joined
    return start, words


def _may_end_one(line: str) -> bool:
    if line.endswith((":", "：")) or _DATE_AND_SENDER.fullmatch(line):
        return True
    return bool(_ENDS_IN_WROTE.search(line[-25:])) or line.startswith("news:") or " in message news:" in line


def _may_begin_one(line: str, rest: str) -> bool:
    if not line or len(line) > 120 or line.startswith(">") or marks.small_words(line) > _MOST_SMALL_WORDS - 2:
        return False
    if line.endswith(("!", "?")) or (line.endswith(".") and not rest[0].isdigit() and "<" not in rest):
        return False
    return len(line) >= _SHORTEST_WRAPPED or rest.startswith(("<", ">")) or len(rest.split()) == 1


def introduces_marked(words: str, is_mail: bool, is_first: bool) -> bool:
    """Whether the words introduce the lines under `>` that follow them."""
    wrote, address, moment = (bool(p.search(words)) for p in (marks.WROTE, marks.ADDRESS, marks.MOMENT))
    if is_mail:
        is_brief = marks.small_words(words) <= _MOST_SMALL_WORDS
        return (is_brief and (wrote or address or bool(marks.CLOCK.search(words)))) or (address and moment)
    if address:
        return wrote or moment
    # `In 1999 he wrote:` is how a story goes on.
    is_dated = moment and len(re.findall(r"\d+", words)) > 1
    return is_first and wrote and (is_dated or bool(marks.NAME_WROTE.fullmatch(words)))


def introduces_unmarked(words: str, is_mail: bool) -> bool:
    """Whether the words are surely a program's, so that all below them is an earlier message."""
    if marks.small_words(words) > _MOST_SMALL_WORDS:
        return False
    address = marks.ADDRESS.search(words)
    if not marks.WROTE.search(words):
        return bool(address and marks.is_stamp(words) and _BRACKETED_ADDRESS.search(words))
    if marks.MOMENT.search(words):
        return bool(
            address or (is_mail and marks.CLOCK.search(words)) or words.startswith("In a message dated")
        )
    is_sure = address if is_mail else _BRACKETED_ADDRESS.search(words)
    return bool(is_sure and _WROTE_LAST.search(words) and marks.small_words(words) <= 4)


def is_separator(lines: list[str], at: int) -> bool:
    """A line that a program draws above an earlier message."""
    line = lines[at]
    if marks.SEPARATOR.fullmatch(line.strip()):
        return True
    if len(line) > _LONGEST_LINE:
        return False
    unwrapped = " ".join(lines[at : at + 2])
    if line.lstrip().startswith(">>>"):
        is_nested = at > 0 and lines[at - 1].lstrip().startswith(">")
        return not is_nested and any(map(_BETWEEN_ARROWS.fullmatch, (line, unwrapped)))
    if _OPEN_RULE.match(line):
        rule = line if line.rstrip().endswith("--") else unwrapped
        has_sender = marks.ADDRESS.search(rule) or re.search(r"[^\W\d]/\w+/[^\W\d]", rule)
        return bool(has_sender and marks.is_stamp(rule) and rule.rstrip().endswith("--"))
    is_sender = " on " in line and line.lstrip()[0] != ">" and _SENDER_ON.fullmatch(line)
    return bool(is_sender and marks.ADDRESS.search(line) and marks.small_words(line) <= 2)
