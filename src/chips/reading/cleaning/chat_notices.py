"""What WhatsApp itself writes under a sender's name."""

import re

# iOS puts this before each of its own words, in every language.
_IOS_MARK = "\u200e"
_LONGEST_NOTICE = 250
_FILE_NAME = r"[^\n]{1,100}\.(?:pdf|docx?|xlsx?|pptx?|od[tsp]|rtf|txt|csv|epub|zip|vcf)"
_NOTICES = (
    # Media, for exports that have lost the mark.
    r"(?:image|video|audio|sticker|gif|document|contact card) omitted",
    r"(?:bild|video|audio|sticker|gif|dokument) weggelassen",
    r"(?:imagen|imagem|imagine|immagine|v[ií]deo|[aá]udio|sticker|gif) (?:omi|ome|ocultad)\w+",
    r"(?:image|vidéo|audio|sticker|gif) (?:absente?|omise?|retiré)",
    # Android puts a document's name on the next line too.
    rf"(?:\S+\.\w{{2,5}}|DOC-\d+-WA\d+\.|{_FILE_NAME}) \([^()\n]{{2,30}}\)(?:\n{_FILE_NAME})?",
    r"\w+ ?: https://maps\.google\.com/\S+",
    "null",
    r"(?-i:POLL:\n.*(?:\nOPTION: .*)+)",
    r"missed (?:voice|video) call|live location shared|waiting for this message",
    r"messages (?:and calls|to this \w+) are (?:now secured with )?end-to-end encrypt.*",
    # A deleted message, as its reader and its sender see it.
    "this message was deleted|you deleted this message",
    "diese nachricht wurde gelöscht|du hast diese nachricht gelöscht",
    "ce message a été supprimé|vous avez supprimé ce message",
    "se eliminó este mensaje|este mensaje fue eliminado|eliminaste este mensaje",
    "(?:es[st]a )?mensagem (?:foi )?apagada|(?:você apagou|apagou) es[st]a mensagem",
    "questo messaggio è stato eliminato|hai eliminato questo messaggio",
    "acest mesaj a fost [șş]ters|a[iț]+ [șş]ters acest mesaj",
    "dit bericht is verwijderd|(?:u|je) hebt dit bericht verwijderd",
    "ta wiadomość została usunięta|usunięto tę wiadomość",
    "bu mesaj silindi|bu mesajı sildiniz",
    "(?:данное|это) сообщение удалено|вы удалили (?:данное|это) сообщение",
    "pesan ini (?:telah )?dihapus|anda (?:telah )?menghapus pesan ini",
    "تم حذف هذه الرسالة|הודעה זו נמחקה|这条消息已被删除|此訊息已刪除|このメッセージは削除されました",
)
_NOTICE = re.compile(rf"[\u200e\u200f]*+(?:{'|'.join(_NOTICES)})\.?(?:\n|$)", re.I)
# `Plan.pdf • 3 pages document omitted`, or the name alone before iOS's mark.
_DOCUMENT = re.compile(
    r"[^\n]{1,200}\.\w{2,5}(?: • [^\n]{1,120}(?:omitted|>|\u200e[^\n]{1,40})"
    r"| \u200e(?:<[^\n]{1,200}>|[^\n<]{1,30}))"
)
# `<Media omitted>`, `<attached: 001.jpg>`, `<This message was edited>`.
_PLACEHOLDER = re.compile(r"^[\u200e\u200f]*+<[^<>\n\d][^<>\n]{1,120}>$| <[^\W\d][^<>\n]{5,40}>\Z", re.M)


def own_words(message: str, is_ios: bool) -> str:
    """Empty if the sender typed nothing. A picture's caption stays."""
    if _DOCUMENT.fullmatch(message):
        return ""
    if is_ios:
        before, mark, after = message.partition(_IOS_MARK)
        if mark and len(after) <= _LONGEST_NOTICE and (not before or _ends_a_caption(before, after)):
            message = before
    if notice := _NOTICE.match(message):
        message = message[notice.end() :]
    return _PLACEHOLDER.sub("", message).strip()


def _ends_a_caption(before: str, after: str) -> bool:
    """People paste the mark too, in the middle of what they write."""
    return before[-1].isspace() and ("<" in after or len(after.replace("\u200e", " ").split()) <= 4)
