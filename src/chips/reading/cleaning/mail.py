"""Mail: the sender's own words, without the messages that they answer and their signature.

A text that is not known to be a mail must show that it is one, since novels mark speech with `>` too.
"""

from itertools import pairwise

from chips.reading.cleaning import mail_marks as marks
from chips.reading.cleaning.mail_headers import HeaderBlock, header_blocks, may_have_headers
from chips.reading.cleaning.mail_introductions import introduces_unmarked, introduction, is_separator
from chips.reading.cleaning.mail_quotations import (
    is_marked,
    is_quoted_below,
    next_written,
    without_quotations,
)
from chips.reading.cleaning.mail_trailers import without_armour, without_trailers

WHAT = "the mail's headers, quoted messages, signature or footers"
UNSURE = (
    "has a line such as `Dan wrote:` or `Subject:`, below which may be someone else's words. They were kept: "
    "remove them if they are."
)

# Nobody types more than this above a quoted message. A book that prints one is no mail.
_LONGEST_REPLY = 20_000
_LONGEST_THREAD = 200_000
_SIGNATURE_LINES = 10


def without_quoted(text: str, is_mail: bool = False) -> str | None:
    if not is_mail and not _may_be_mail(text):
        return None
    lines = (marks.RUN_ON.sub("\n", text) if "----" in text else text).split("\n")
    own = without_armour(lines) if "-BEGIN PGP" in text else lines
    for step in (_above_earlier_messages, without_quotations, without_trailers, _without_signature):
        own = step(own, is_mail or own != lines)
    if own == lines:
        return None
    # The rule above what was cut goes with it.
    if own[-2:] != lines[-2:]:
        while own and marks.is_rule(own[-1]):
            own.pop()
    return "\n".join(own)


def may_hold_another_message(own: str) -> bool:
    """Whether what is left of a mail has signs of one, which were too weak to cut at."""
    if ":" not in own:
        return False
    lines = own.split("\n")
    return may_have_headers(lines) or any(
        marks.WROTE.search(line[-40:]) for line in map(str.rstrip, lines) if line.endswith(":")
    )


def may_quote(text: str) -> bool:
    """Whether sentences run on over several lines under `>`, as in a reply and not in a novel's speech."""
    if ">" not in text:
        return False
    pairs = pairwise(text[:_LONGEST_THREAD].split("\n"))
    return sum(a[:1] == b[:1] == ">" and b.lstrip("> ")[:1].islower() for a, b in pairs) >= 2


def _may_be_mail(text: str) -> bool:
    if len(text) > _LONGEST_THREAD:
        return False
    if "-----" in text or marks.DEVICE.search(text, max(0, len(text) - 100)):
        return True
    if "\n" not in text:
        return False
    opening = "\n" + text[:_LONGEST_REPLY]
    if ":" in opening and any(sign in opening for sign in ("@", "cc:", "wrote:")):
        return True
    return bool(marks.TELLING_LINE.search(opening))


def _above_earlier_messages(lines: list[str], is_mail: bool) -> list[str]:
    """Outlook and its like put the earlier message below, unmarked but for its headers."""
    blocks = header_blocks(lines)
    if not is_mail and len({block.subject for block in blocks}) > 2:
        # A story told in mails, or a collection of them, unless a program has drawn its line between them.
        blocks = blocks if any(is_separator(lines, at) for at in range(len(lines))) else []
        if not blocks:
            return lines
    begin = 0
    if not is_mail and blocks and _is_own_heading(lines, blocks[0]):
        begin = blocks.pop(0).end
    # Mail programs date the message that they quote; a story that prints one seldom does.
    ends = {block.start: block.end for block in blocks if is_mail or block.is_dated}
    own: list[str] = []
    at = begin
    while at < len(lines):
        if at in ends or is_separator(lines, at):
            below = ends.get(at) or ends.get(at + 1) or ends.get(at + 2)
            if not below or not _is_answered_below(lines, at, below):
                break
            at = below
            continue
        start, words = (at, "") if is_marked(lines, at) else introduction(lines, at)
        if words and not is_quoted_below(lines, at + 1) and introduces_unmarked(words, is_mail):
            del own[max(len(own) - (at - start), 0) :]
            break
        own.append(lines[at])
        at += 1
    if at >= len(lines):
        return own
    if not is_mail and sum(map(len, own)) > _LONGEST_REPLY:
        return lines[begin:]
    return own


def _is_own_heading(lines: list[str], block: HeaderBlock) -> bool:
    """A mail that was saved as text begins with its own headers, and a bare forward with a separator."""
    return not "".join(lines[: block.start]).strip() and not is_separator(lines, block.start)


def _is_answered_below(lines: list[str], start: int, end: int) -> bool:
    """Outlook Express marks the message under its headers with `>`, and people answer between the lines."""
    heading = " ".join(lines[start:end])
    # Lotus Notes does not: there the marks are the earlier sender's.
    labels = ((marks.FIELD.match(line), line) for line in lines[start:end])
    is_labelled = any(
        label
        and (
            label.lastgroup == "sent" or (label.lastgroup == "other" and marks.is_stamp(line[label.end() :]))
        )
        for label, line in labels
    )
    below = next_written(lines, end)
    return (
        is_labelled and below is not None and is_marked(lines, below) and not marks.FORWARDED.search(heading)
    )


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
