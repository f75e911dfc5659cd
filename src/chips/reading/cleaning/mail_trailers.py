"""What a list, a server or a mail program adds to a mail: footers, notices, attachments' names, PGP."""

import re

from chips.reading.cleaning import mail_marks as marks

_MOST_FOOTER_LINES = 25
_MOST_ADVERT_LINES = 10
_PGP_START = "-----BEGIN PGP SIGNED MESSAGE-----"
_PGP_BLOCK = re.compile(r"\s*(?:- )?-----(BEGIN|END) PGP (?:SIGNATURE|PUBLIC KEY BLOCK)-----")
_NEXT_PART = re.compile(r"-{8,}+ ?[^-]{3,40}+-{8,}+\s*")
_SCRUBBED = re.compile(r"scrubbed|^ *ur[lL] ?: <?http\S+/attachments?\b|^Skipped content", re.I | re.M)
_FILE = r"[^\n<>]{1,100}\.(?:docx?|xlsx?|pptx?|pdf|rtf|txt|zip|gif|jpe?g|png|bmp|html?|vcf|wpd|dat|csv|mpe?g)"
_ATTACHMENT = re.compile(
    rf"<< ?(?:File: )?{_FILE} ?>>|\(See attached file: [^()]{{1,100}}\)"
    rf"|^ - {_FILE}\s*$|\[cid:[^\]]{{1,100}}\]"
    r"|<< ?OLE Object: [^<>]{1,60}>>|\[IMAGE\]|\[\[alternative \w+ version deleted\]\]"
    r"|\[Non-text portions of this message have been removed\]",
    re.I,
)
# A footer's first words. It runs to the end of the mail.
_FOOTER_START = re.compile(
    r"\W*+(?:You received this message because you are subscribed|Yahoo! Groups (?:Links|Sponsor)"
    r"|Your use of Yahoo! Groups is subject|Do You Yahoo!\?|This SF\.net e-?mail is sponsored"
    r"|To unsubscribe(?: from this (?:group|list))?[,:] ?(?:send|e-?mail|go|visit)"
    r"|To unsubscribe from this \w+ and stop|View this message in context:|Posted by: .*@"
    r"|Get your FREE download of MSN|Get Your Private, Free E-mail|No virus found in this \w+ message"
    r"|(?-i:\S++ mailing list(?: -- \S+@\S+)?\s*$(?=[\s\S]{0,200}(?:listinfo|-leave@))))",
    re.I | re.M,
)
_LIST_WORDS = re.compile(
    r"/listinfo\b|unsubscri|/mailman/|-leave@|\b(?:p\.sf\.net|sdm\.link|ads\.osdn\.com|doubleclick\.net)/"
    r"|https?://[\w.]*\b(?:msn|hotmail|yahoo|live|juno)\.com\b",
    re.I,
)
_ADDRESSEE = re.compile(
    r"intended (?:only |solely )?for the (?:sole |exclusive |personal )?(?:and \w+ )?(?:use|addressee|person"
    r"|individual|named)|intended recipient|received this \S+(?: \S+)? (?:in error|by mistake)"
    r"|nicht der (?:richtige|beabsichtigte|vorgesehene) (?:adressat|empfänger)|irrtümlich erhalten"
    r"|(?:message|courriel) par erreur|(?:mensaje|correo) por error|per errore|por engano|din greșeală",
    re.I,
)
_LEGAL = re.compile(r"confiden|privileg|prohibit|unauthori[sz]ed|vertraulich|interdit|riservat", re.I)
_ITSELF = re.compile(
    r"\b(?:this|diese|ce|este|questo|esta|acest) (?:\S+ )?"
    r"(?:e-?mail|message|communication|transmission|nachricht|courriel|mensaje|correo|messaggio|mensagem|mesaj)",
    re.I,
)


def without_armour(lines: list[str]) -> list[str]:
    """A clear-signed message, as it was before it was signed."""
    own = []
    is_signed = in_header = in_block = False
    for line in lines:
        if line.strip() == _PGP_START:
            is_signed = in_header = True
        elif in_header and re.match(r"(?:Hash|Charset|NotDashEscaped): ", line):
            continue
        elif edge := _PGP_BLOCK.match(line):
            in_block = edge[1] == "BEGIN"
            is_signed = False
        elif not in_block:
            if line.strip() or not in_header:
                own.append(line.removeprefix("- ") if is_signed else line)
            in_header = False
    return own


def without_trailers(lines: list[str], is_mail: bool) -> list[str]:
    """In a text that is not known to be a mail, only what nothing but a list's program writes."""
    end = len(lines)
    for at, line in enumerate(lines):
        is_part = _NEXT_PART.fullmatch(line) and _SCRUBBED.search("\n".join(lines[at + 1 : at + 8]))
        if is_part or (line.startswith("_" * 20) and _is_list_footer(lines[at + 1 : at + 5])):
            end = at
            break
    if not is_mail and end == len(lines):
        return lines
    own = _without_notices(_without_footers(lines[:end], after_a_footer=end < len(lines)))
    bare = [_ATTACHMENT.sub("", line) for line in own]
    return [new for old, new in zip(own, bare, strict=True) if new == old or new.strip()]


def is_legal_notice(words: str) -> bool:
    return bool(_LEGAL.search(words) and _ADDRESSEE.search(words) and _ITSELF.search(words))


def _is_list_footer(lines: list[str]) -> bool:
    return any(re.search(r"https?://\S+/listinfo\b|\w-leave(?:@| at )\w", line) for line in lines)


def _without_footers(lines: list[str], after_a_footer: bool) -> list[str]:
    written = [at for at, line in enumerate(lines) if line.strip()][-_MOST_FOOTER_LINES:]
    for at in written:
        if _FOOTER_START.match("\n".join(lines[at : at + 4])):
            lines = lines[:at]
            after_a_footer = True
            break
    # Each list and each mail service adds its own, under a rule.
    for at in reversed([at for at in written if at < len(lines) and _is_long_rule(lines[at])]):
        below = [line for line in lines[at + 1 :] if not marks.is_rule(line)]
        if not below and not after_a_footer:
            continue
        if below and (len(below) > _MOST_ADVERT_LINES or not _is_footer(below)):
            break
        lines = lines[:at]
    return lines


def _is_footer(lines: list[str]) -> bool:
    words = " ".join(lines)
    return bool(_LIST_WORDS.search(words) and marks.CONTACT.search(words))


def _is_long_rule(line: str) -> bool:
    return len(line.strip()) >= 20 and marks.is_rule(line)


def _without_notices(lines: list[str]) -> list[str]:
    """A paragraph that tells a wrong addressee what to do, with the rules around it."""
    if not any(map(_LEGAL.search, lines)):
        return lines
    own: list[str] = []
    start = 0
    after_notice = False
    for at, line in enumerate([*lines, ""]):
        if not marks.is_rule(line):
            continue
        paragraph = lines[start:at]
        if is_legal_notice(" ".join(" ".join(paragraph).split())):
            first = next((i for i, each in enumerate(paragraph) if _opens_a_notice(each)), 0)
            own += paragraph[:first]
            while own and marks.is_rule(own[-1]):
                own.pop()
            after_notice = True
        elif paragraph or not after_notice:
            own += lines[start : at + 1]
            after_notice = False
        start = at + 1
    return own


def _opens_a_notice(line: str) -> bool:
    return bool(_ITSELF.search(line) or _LEGAL.search(line) or line.startswith("The information"))
