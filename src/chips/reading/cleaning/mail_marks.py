"""How mail programs mark, in their many languages, what the sender did not type."""

import re

# Also as archives disguise one (`ana at example.org`, `<ana@...>`), and Lotus Notes' `Ana Pop/Works/Mill`.
ADDRESS = re.compile(
    r"\w@[\w-]+\.\w|[\w.…]@[\w.…-]++ ?[>\])]|\w at [\w-]+(?:\.[\w-]+)*\.[a-z]{2,}\b|\[(?:mailto|SMTP):"
    r"|[^\W\d]/[\w &.-]{1,30}(?:@\w|/[A-Z]\w*@)|[a-z]@[A-Z]{2}|\[(?:hidden )?(?i:email)(?: protected)?\]"
)
CLOCK = re.compile(r"(?<![\d:])[0-2]?\d(?::| ?h ?)[0-5]\d(?!\d)|(?<=\s)[0-2]?\d\.[0-5]\d(?![\d%]|\.\d{4})")
DATE = re.compile(r"(?<!\d)(?:(?:19[89]|20\d)\d(?!\d)|\d\d?[./-](?:\d\d?|[^\W\d]{3})[./-]\d\d(?!\d))")
# A time of day, or a date in the age of mail.
MOMENT = re.compile(r"\d:\d\d|\b(?:199|20\d)\d(?!\d)|\d[./-]\d\d?[./-]\d\d(?!\d)")
WROTE = re.compile(
    r"\b(?:wrote|writes|schrieb|geschrieben|a écrit|escribió|escreveu|escriure|ha scritto|a scris|schreef"
    r"|geschreven|skrev|skrifaði|kirjoitti|kirjutas|napisał|pisze|napsal|napísal|napisao|napisal|írta|yazdı"
    r"|rašė|rakstīja|menulis|đã viết|έγραψε|пишет|пише|написал|написав|писал|כתב|מאת|كتب|نوشت|लिखा)"
    r"|^(?:Quoting|Quoth|Thus spake|Zitat von|Citando|Citeren) |写道|寫道|書きました|のメール|작성|เขียนว่า",
    re.I,
)
# `Ana Pop wrote:` or `On Monday, Ana wrote:`, with nothing else to go by. `Then Ana wrote:` is a story's.
NAME_WROTE = re.compile(
    r"(?:On [A-Z][a-z]+day, )?"
    r"(?!(?:He|She|I|We|They|You|It|Er|Sie|Il|Elle|El|Ea|Then|And|But|So|Later|Next|Finally|Again|Now) )"
    rf"(?:[A-ZÀ-Þ][\w.'-]* ){{1,4}}(?:{WROTE.pattern}) ?:"
)

_ORIGINAL = (
    "original (?:message|mail|appointment|text)(?: follows)?"
    "|(?:begin |start of )?forwarded (?:message|mail).*"
    "|reply (?:message|separator)|forward header|inline attachment follows|ursprüngliche nachricht"
    "|original-?nachricht|weitergeleitete nachricht|message (?:d['’]origine|original|transféré)"
    "|mail original|mensaje (?:original|reenviado)|mensagem (?:original|encaminhada)"
    "|messaggio (?:originale|inoltrato)|mesaj(?:ul)? (?:original|ini[țţ]ial|redirec[țţ]ionat)"
    "|(?:oorspronkelijk|doorgestuurd) bericht|ursprungligt meddelande|oprindelig meddelelse"
    "|opprinnelig melding|alkuperäinen viesti|oryginalna wiadomość|wiadomość oryginalna"
    "|původní (?:zpráva|e-mail)|eredeti üzenet|orijinal (?:mesaj|ileti)|αρχικό μήνυμα"
    "|(?:исходное|пересылаемое|пересланное) сообщение|原始邮件|邮件原件|原始郵件|元のメッセージ|원본 메시지"
)
SEPARATOR = re.compile(
    rf"[-_=*]{{2,}}+ ?(?:{_ORIGINAL}) ?(?:[-_=*]{{2,}})?"
    r"|-{2,}+ ?(?:forwarded by |original message ?--).*"
    r"|begin forwarded message:|anfang der weitergeleiteten nachricht:"
    r"|début du message (?:transféré|réexpédié) ?:|inicio del mensaje reenviado:"
    # Zoho sets its introduction between dashes, and Yahoo runs it on into the earlier message.
    r"|On .{6,40}\d:\d\d.{1,80}@[\w.-]+> wrote: +\S.*"
    r"|-{2,}+.{3,200} wrote:? ?-{2,}",
    re.I,
)
# Where line ends were lost, a separator follows the sender's last word.
RUN_ON = re.compile(r"(?<=[^\s>|-])[ \t]*+(?=-{4,}+ ?(?:Original Message ?-|Forwarded by ))")
FORWARDED = re.compile(r"forward|weitergeleitet|transféré|reenviado|\b(?:fwd?|wg|tr|rv) ?:", re.I)

# Header blocks are found by their shape in any language. These labels let less evidence suffice.
_FIELDS = {
    "from": (
        "from|author|von|de|da|de la|van|från|fra|od|lähettäjä|feladó|kimden|от|від|από|expéditeur"
        "|发件人|寄件者|差出人|보낸 사람|מאת|من"
    ),
    "sent": (
        "sent|date|gesendet(?: am)?|datum|envoyé(?: le)?|enviad[oa](?: el| em)?|fecha|data|dată|inviato"
        "|trimis|verzonden|skickat|sendt|dato|wysłano|odesláno|lähetetty|elküldve|küldve|gönderildi"
        "|gönderilen|tarih|отправлено|дата|надіслано|στάλθηκε|发送时间|日期|寄件日期|送信日時|보낸 날짜"
        "|נשלח|تاريخ الإرسال"
    ),
    "to": "to|an|à|a|pour|para|per|către|aan|till|til|do|komu|кому|收件人|宛先",
    "cc": "cc|copy to|kopie|kopia|kopi|copie|copia|копия|抄送",
    "subject": (
        "subject|subj|betreff|thema|objet|sujet|asunto|assunto|oggetto|subiect|onderwerp|ämne|emne|temat"
        "|předmět|aihe|tárgy|konu|тема|θέμα|主题|主旨|件名|제목|נושא|الموضوع"
    ),
    "other": r"[^\W\d][^\s:：]{0,25}+(?: [^\s:：\d]{1,15}+){0,2}?",
}
# Outlook's bold labels come out between stars in plain text, and Lotus Notes draws boxes.
FIELD = re.compile(
    rf"[\s|]*+\*?(?:{'|'.join(f'(?P<{name}>{words})' for name, words in _FIELDS.items())})"
    r"\*?\s{0,3}[:：](?!//)\*?",
    re.I,
)
# A label in a second column, or in a block that has lost its line ends.
INNER_FIELD = re.compile(
    rf"(?<=\s)(?:{'|'.join(f'(?P<{name}>{words})' for name, words in _FIELDS.items() if name != 'other')})"
    r" ?:(?=\s|$)",
    re.I,
)
# Later versions of Lotus Notes put a label on a line of its own, with no colon.
BARE_FIELD = re.compile(r"\s*+(?:(?P<to>To|An)|(?P<cc>cc|Kopie)|(?P<subject>Subject|Thema))(?:\s*$|\s\s|\t)")
# Every mail that has something to leave out has an address or a line that begins so.
TELLING_LINE = re.compile(
    rf"\n[^\S\n]*+(?:>|\| |--|____|begin forwarded|\*?(?:{_FIELDS['from']}|{_FIELDS['cc']}|subject)\s?[:：])",
    re.I,
)

_DEVICE = (
    r"(?:iPhone|iPad|Android|Samsung|Galaxy|BlackBerry|Huawei|Xperia"
    r"|Outlook|Yahoo|Proton ?Mail|Windows|Gmail)"
)
_SENT = (
    "Sent (?:from|via|with|using)|Von meinem|Gesendet (?:von|mit)|Envoyé (?:de|depuis|à partir)"
    "|Enviado (?:desde|do|de|a partir)|Inviato da|Trimis (?:de pe|din)"
    "|Verstuurd vanaf|Verzonden (?:vanaf|met)|Skickat från|Sendt fra|Wysłane z|Odesláno z"
    "|Lähetetty|Отправлено (?:с|из)|Надіслано з|Στάλθηκε από|发自我的|從我的|나의"
)
SENT_FROM = re.compile(
    rf"(?:{_SENT})(?: ?[\w.'’]+){{0,3}}? ?{_DEVICE}[^,;!?]{{0,60}}"
    r"|(?:\w+ )?Outlook \w+ (?:iOS|Android)(?: \w+)? ?(?:<\S+>)?"
    r"|Sent from my (?:mobile|smart)? ?(?:phone|device)\.?"
    rf"|{_DEVICE}(?:から送信|['’]\w+ gönderildi)"
)
DEVICE = re.compile(rf"{_DEVICE}|Sent from my")
CONTACT = re.compile(r"\w@[\w-]+\.\w|https?://|www\.|\d[\d ()./-]{7,}\d")

_WORD = re.compile(r"(?<!\S)[^\W\d_]{2,}+(?=[,.;:!?]?(?:\s|$))")
_RULE = re.compile(r"[\s|>+]*+(?:[-_=*~][-_=*~+|> ]{4,}+)?\s*")


def is_stamp(words: str) -> bool:
    """Whether they give a date and a time of day, as a program does."""
    return bool(CLOCK.search(words) and DATE.search(words))


def small_words(line: str) -> int:
    """How many words begin in lower case. A sentence has many, and names and dates have few."""
    return sum(word[0].islower() for word in _WORD.findall(line))


def is_rule(line: str) -> bool:
    """Also an empty line, or the edge of a box."""
    return bool(_RULE.fullmatch(line))


def lists_people(line: str) -> bool:
    """Whether it may be a line of a wrapped list of recipients."""
    has_mark = any(mark in line for mark in "@;,/")
    return has_mark and small_words(line) < 2 and not line.rstrip().endswith(("!", "?"))
