"""How mail programs mark, in their many languages, what the sender did not type."""

import re

ADDRESS = re.compile(r"\w@[\w-]+\.\w")
# A time of day, or a date in the age of mail.
MOMENT = re.compile(r"\d:\d\d|\b(?:199|20\d)\d(?!\d)|\d[./-]\d\d?[./-]\d\d(?!\d)")
WROTE = re.compile(
    r"\b(?:wrote|writes|schrieb|geschrieben|a écrit|escribió|escreveu|escriure|ha scritto|a scris|schreef"
    r"|geschreven|skrev|skrifaði|kirjoitti|kirjutas|napisał|pisze|napsal|napísal|napisao|napisal|írta|yazdı"
    r"|rašė|rakstīja|menulis|đã viết|έγραψε|пишет|пише|написал|написав|писал|כתב|מאת|كتب|نوشت|लिखा)"
    r"|^(?:Quoting|Zitat von|Citando|Citeren) |写道|寫道|書きました|のメール|작성|เขียนว่า",
    re.I,
)
# `Ana Pop wrote:` or `On Monday, Ana wrote:`, with nothing else to go by. `Then Ana wrote:` is a story's.
NAME_WROTE = re.compile(
    r"(?:On [A-Z][a-z]+day, )?"
    r"(?!(?:He|She|I|We|They|You|It|Er|Sie|Il|Elle|El|Ea|Then|And|But|So|Later|Next|Finally|Again|Now) )"
    rf"(?:[A-ZÀ-Þ][\w.'-]* ){{1,4}}(?:{WROTE.pattern}) ?:"
)

_ORIGINAL = (
    "original (?:message|mail)|forwarded (?:message|by .*)|reply message|ursprüngliche nachricht"
    "|original-?nachricht|weitergeleitete nachricht|message (?:d['’]origine|original|transféré)"
    "|mail original|mensaje (?:original|reenviado)|mensagem (?:original|encaminhada)"
    "|messaggio (?:originale|inoltrato)|mesaj(?:ul)? (?:original|ini[țţ]ial|redirec[țţ]ionat)"
    "|(?:oorspronkelijk|doorgestuurd) bericht|ursprungligt meddelande|oprindelig meddelelse"
    "|opprinnelig melding|alkuperäinen viesti|oryginalna wiadomość|wiadomość oryginalna"
    "|původní (?:zpráva|e-mail)|eredeti üzenet|orijinal (?:mesaj|ileti)|αρχικό μήνυμα"
    "|(?:исходное|пересылаемое|пересланное) сообщение|原始邮件|邮件原件|原始郵件|元のメッセージ|원본 메시지"
)
SEPARATOR = re.compile(
    rf"-{{2,}}+ ?(?:{_ORIGINAL}) ?-{{2,}}|begin forwarded message:|anfang der weitergeleiteten nachricht:"
    r"|début du message (?:transféré|réexpédié) ?:|inicio del mensaje reenviado:"
    # Zoho sets its introduction between dashes, and Yahoo runs it on into the earlier message.
    r"|-{2,}+ On .{10,200} wrote ?-{2,}|On .{6,40}\d:\d\d.{1,80}@[\w.-]+> wrote: +\S.*",
    re.I,
)

_FIELDS = {
    "from": (
        "from|von|de|da|de la|van|från|fra|od|lähettäjä|feladó|kimden|от|від|από"
        "|发件人|寄件者|差出人|보낸 사람|מאת|من"
    ),
    "sent": (
        "sent|date|gesendet|datum|envoyé|enviad[oa](?: el| em)?|fecha|data|dată|inviato|trimis|verzonden"
        "|skickat|sendt|dato|wysłano|odesláno|lähetetty|elküldve|küldve|gönderildi|gönderilen|tarih"
        "|отправлено|дата|надіслано|στάλθηκε|发送时间|日期|寄件日期|送信日時|보낸 날짜|נשלח|تاريخ الإرسال"
    ),
    "subject": (
        "subject|betreff|objet|sujet|asunto|assunto|oggetto|subiect|onderwerp|ämne|emne|temat|předmět|aihe"
        "|tárgy|konu|тема|θέμα|主题|主旨|件名|제목|נושא|الموضوع"
    ),
    "other": r"[^\W\d][\w -]{0,30}?",
}
# Outlook's bold labels come out between stars in plain text.
FIELD = re.compile(
    rf"\s*\*?(?:{'|'.join(f'(?P<{name}>{words})' for name, words in _FIELDS.items())})\s?[:：]\*?", re.I
)
# Every mail that has something to leave out has an address or a line that begins so.
TELLING_LINE = re.compile(rf"\n[^\S\n]*+(?:>|--|begin forwarded|\*?(?:{_FIELDS['from']})\s?[:：])", re.I)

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
CONTACT = re.compile(rf"{ADDRESS.pattern}|https?://|www\.|\d[\d ()./-]{{7,}}\d")
