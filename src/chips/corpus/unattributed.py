"""Labels that stand where an author's name should, and say that there is none."""

import re
from collections import Counter
from collections.abc import Sequence

from chips.corpus.config import CorpusConfig
from chips.reading.file_names import fold, words
from chips.reading.notes import Notes, counted, some
from chips.reading.reader import RawText


def _vocabulary(*languages: str) -> frozenset[str]:
    return frozenset(fold(word) for language in languages for word in language.split())


_NOBODY = _vocabulary(
    "unknown unknowns unk anonymous anon anonym disputed dispt questioned unattributed unidentified unsigned",
    "uncertain doubtful dubious contested mystery unlabelled unlabeled unassigned",
    "necunoscut necunoscută necunoscute necunoscuți anonim anonimă anonime disputat disputate neatribuit",
    "inconnu inconnue inconnus anonyme anonymes contesté contestés disputé douteux",
    "unbekannt unbekannte unbekannter anonymer anonymus umstritten umstrittene strittig fraglich",
    "desconocido desconocida desconocidos anónimo anónima anónimos disputado disputados dudoso dubitado",
    "desconhecido desconhecida desconhecidos desconegut sconosciuto sconosciuti ignoto anonimi conteso",
    "onbekend onbekende anoniem anonieme betwist okänd ukjent ukendt tuntematon anonyymi",
    "nieznany nieznane anonimowy sporny sporne neznámý anonymní nepoznat nepoznati neznan",
    "ismeretlen névtelen vitatott bilinmeyen bilinmiyor meçhul ignotus incertus incerti incerta dubia dubium",
    "неизвестный неизвестен неизвестно неизвестные аноним анонимный анонимен спорный спорные",
    "невідомий невідомо анонім непознат άγνωστος άγνωστο άγνωστου ανώνυμος ανώνυμο ανώνυμου",
    "مجهول ناشناس אנונימי אלמוני अज्ञात",
    "佚名 无名氏 無名氏 匿名 未知 不详 不詳 不明 作者不详 作者不詳 作者不明 作者未詳 未知作者",
    "미상 작자미상 익명 読み人知らず 詠み人知らず ไม่ทราบ นิรนาม nežinomas nezināms tundmatu",
    "undetermined anonyma anónimas anonimni incert disputată dubii dubitati spuria",
)
# Whole labels whose words say nothing alone.
_NO_AUTHOR = frozenset(
    fold(label)
    for labels in (
        "no author, not known, sin autor, sem autor, sans auteur, senza autore, ohne Autor, fără autor",
        "без автора, không rõ, khuyết danh, tidak diketahui, לא ידוע, غير معروف",
    )
    for label in labels.split(", ")
)
# Words that may stand beside those: "autor necunoscut", "disputed texts".
_FILLERS = _vocabulary(
    "author authors authorship writer autor autore auteur autori verfasser auctor szerző yazar автор",
    "συγγραφέας مؤلف 작자 text texts texte textes texto textos document documents docs papers works set",
    "författare forfatter schrijver tekijä sample samples letter letters poem poems essays files attrib",
)
# What programs write for a missing value, and Latin's "nomen nescio". As typed, since Nan is a name.
_EMPTY_CELLS = ("None", "none", "null", "NULL", "nan", "NaN", "N.N.", "N. N.")
_EITHER = re.compile(r"\s+(?:or|sau|ou|oder|или)\s+", re.I)


def is_nobody(label: str) -> bool:
    """True for `Unknown`, `autor necunoscut`, `[anon.]` and `???`."""
    if not label.strip("?？ ") or label in _EMPTY_CELLS or label.lower() == "n/a":
        return True
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", label)
    telling = [word for word in words(spaced) if word not in _FILLERS]
    return fold(label) in _NOBODY | _NO_AUTHOR or (bool(telling) and _NOBODY.issuperset(telling))


def set_aside(texts: Sequence[RawText], config: CorpusConfig, notes: Notes) -> None:
    """Empty the label of each text whose "author" is nobody, unless the user insists on it."""
    if config.train_unattributed:
        return
    counts = Counter(raw.author for raw in texts if raw.author)
    wanted = {fold(str(name)) for name in config.authors or ()}
    labels = {label for label in counts if fold(label) not in wanted and _names_nobody(label, counts)}
    aside = [raw for raw in texts if raw.author in labels]
    if not aside:
        return
    notes.find(
        "unattributed",
        [raw.file for raw in aside],
        f"Not the name of an author: {some(map(repr, sorted(labels)))}. Set aside as unattributed, and not "
        f"trained on: {counted(len(aside), 'text')} ({some((raw.file for raw in aside), 3)}). "
        "`chips attribute` answers for such texts. If it is an author, set corpus.train_unattributed=true.",
        {"labels": sorted(labels)},
    )
    for raw in aside:
        raw.author = ""


def _names_nobody(label: str, counts: Counter[str]) -> bool:
    alternatives = _EITHER.split(label)
    if len(alternatives) > 1:
        authors = set(map(fold, counts))
        return all(fold(name) in authors for name in alternatives)
    # `Disputed1` numbers a text, but an `anon7` with several texts is somebody's pseudonym.
    unnumbered = re.sub(r"(?<=\D)(?:\d+|[ _-][A-Z])$", "", label) if counts[label] == 1 else label
    return is_nobody(unnumbered)
