"""Mail: the sender's own words, without the messages that they answer and their signature.

A text that is not known to be a mail must show that it is one, since novels mark speech with `>` too.
"""

import re
from itertools import pairwise

from chips.reading.cleaning import mail_marks as marks
from chips.reading.cleaning.mail_headers import header_blocks

WHAT = "the mail's headers, quoted messages and signature"

# Nobody types more than this above a quoted message. A book that prints one is no mail.
_LONGEST_REPLY = 20_000
_LONGEST_THREAD = 200_000
_LONGEST_INTRODUCTION = 250
_SIGNATURE_LINES = 10
_QUOTED_LINE = re.compile(r" {0,3}>")
_RULE = re.compile(r"\s*(?:[_-]{8,}\s*)?")


def without_quoted(text: str, is_mail: bool = False) -> str | None:
    if not is_mail and not _may_be_mail(text):
        return None
    lines = text.split("\n")
    own = _above_earlier_messages(lines, is_mail)
    own = _without_quotations(own, is_mail or len(own) < len(lines))
    own = _without_signature(own, is_mail or len(own) < len(lines))
    return "\n".join(own) if len(own) < len(lines) else None


def may_quote(text: str) -> bool:
    """Whether sentences run on over several lines under `>`, as in a reply and not in a novel's speech."""
    if ">" not in text:
        return False
    pairs = pairwise(text[:_LONGEST_THREAD].split("\n"))
    return sum(a[:1] == b[:1] == ">" and b.lstrip("> ")[:1].islower() for a, b in pairs) >= 2


def _may_be_mail(text: str) -> bool:
    if len(text) > _LONGEST_THREAD:
        return False
    if marks.DEVICE.search(text, max(0, len(text) - 100)):
        return True
    if "\n" not in text:
        return False
    opening = "\n" + text[:_LONGEST_REPLY]
    return "@" in opening or bool(marks.TELLING_LINE.search(opening))


def _above_earlier_messages(lines: list[str], is_mail: bool) -> list[str]:
    """Outlook and its like put the earlier message below, unmarked but for its headers."""
    blocks = header_blocks(lines)
    if not is_mail and len({block.subject for block in blocks}) > 2:
        # A story told in mails, or a collection of them.
        return lines
    begin = 0
    if not is_mail and blocks and not "".join(lines[: blocks[0].start]).strip():
        begin = blocks.pop(0).end
    # Mail programs date the message that they quote; a story that prints one seldom does.
    end = next((block.start for block in blocks if is_mail or block.is_dated), len(lines))
    for at in range(begin, end):
        if marks.SEPARATOR.fullmatch(lines[at].strip()) or _introduces_unmarked(lines, at, is_mail):
            end = _introduction_start(lines, at)
            break
    if end == len(lines) or (not is_mail and sum(map(len, lines[:end])) > _LONGEST_REPLY):
        return lines[begin:]
    while end > begin and _RULE.fullmatch(lines[end - 1]):
        end -= 1
    return lines[begin:end]


def _introduces_unmarked(lines: list[str], at: int, is_mail: bool) -> bool:
    """`On Monday at 10:00, Ana <ana@example.org> wrote:` above a message that has lost its `>`."""
    if _QUOTED_LINE.match(lines[at]) or not (words := _introduction(lines, at)):
        return False
    following = next((lines[i] for i in range(at + 1, len(lines)) if lines[i].strip()), "")
    if _QUOTED_LINE.match(following) or not marks.MOMENT.search(words):
        return False
    if marks.WROTE.search(words):
        return bool(marks.ADDRESS.search(words) or (is_mail and re.search(r"\d:\d\d", words)))
    return bool(marks.ADDRESS.search(words) and re.search(r"> ?[:：]$", words))


def _without_quotations(lines: list[str], is_mail: bool) -> list[str]:
    """Answers between the quoted lines stay."""
    own: list[str] = []
    is_first = True
    after_quoted = False
    for line in lines:
        if not _QUOTED_LINE.match(line):
            own.append(line)
            after_quoted = after_quoted and not line.strip()
            continue
        if not after_quoted:
            last = next((i for i in reversed(range(len(own))) if own[i].strip()), -1)
            if last >= 0 and _introduces(_introduction(own, last), is_mail, is_first):
                del own[_introduction_start(own, last) :]
                is_mail = True
            elif not is_mail:
                # Apple Mail quotes its own introduction.
                is_mail = _introduces(_introduction([line.lstrip("> ")], 0), False, is_first)
        is_first = False
        after_quoted = True
        if not is_mail:
            own.append(line)
    return own


def _introduces(words: str, is_mail: bool, is_first: bool) -> bool:
    wrote, address, moment = (bool(p.search(words)) for p in (marks.WROTE, marks.ADDRESS, marks.MOMENT))
    if is_mail:
        return wrote or address or bool(re.search(r"\d:\d\d", words))
    if address:
        return wrote or moment
    # `In 1999 he wrote:` is how a story goes on.
    is_dated = moment and len(re.findall(r"\d+", words)) > 1
    return is_first and wrote and (is_dated or bool(marks.NAME_WROTE.fullmatch(words)))


def _introduction(lines: list[str], last: int) -> str:
    """The line that ends in a colon, with its beginning if it was wrapped. Empty for any other line."""
    if not lines[last].rstrip().endswith((":", "：")) or len(lines[last]) > _LONGEST_INTRODUCTION:
        return ""
    return " ".join(line.strip() for line in lines[_introduction_start(lines, last) : last + 1])


def _introduction_start(lines: list[str], last: int) -> int:
    """An introduction begins with its date, so one without a date may have begun a line or two higher."""
    if marks.MOMENT.search(lines[last]) or not lines[last].rstrip().endswith((":", "：")):
        return last
    for at in range(last - 1, max(last - 3, -1), -1):
        line = lines[at].strip()
        if not line or len(line) > 100 or line.endswith(("!", "?", ".")):
            break
        if marks.MOMENT.search(line):
            return at
    return last


def _without_signature(lines: list[str], is_mail: bool) -> list[str]:
    written = [at for at, line in enumerate(lines) if line.strip()]
    footers = {
        at
        for at in (written if is_mail else written[1:][-1:])
        if len(lines[at]) < 120 and marks.SENT_FROM.fullmatch(lines[at].strip())
    }
    lines = [line for at, line in enumerate(lines) if at not in footers]
    dashes = [at for at, line in enumerate(lines) if line.rstrip() == "--"]
    for at in dashes[-3:]:
        below = [line for line in lines[at + 1 :] if line.strip()]
        is_standard = lines[at] != "--"
        is_short = len(below) <= _SIGNATURE_LINES and all(len(line) <= 100 for line in below)
        if is_mail or footers:
            is_signature = is_standard or is_short
        else:
            has_contact = any(map(marks.CONTACT.search, below))
            is_name = is_standard and 0 < len(below) <= 4 and not below[-1].endswith((".", "!", "?", '"'))
            is_signature = at > 0 and len(dashes) == 1 and is_short and (has_contact or is_name)
        if is_signature:
            return lines[:at]
    return lines
