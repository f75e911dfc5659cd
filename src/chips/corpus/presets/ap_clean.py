"""Rebuilds ro-stories-AP-clean from ro-stories, as far as the paper and its lists of files allow."""

from collections.abc import Sequence

from chips.corpus.presets.ro_stories import remove_insertions
from chips.reading.file_names import fold
from chips.reading.notes import Notes, some
from chips.reading.reader import RawText, normalised
from chips.text.normalise import Normalisation

# Here ro-stories runs two texts of one title together, and the published lengths show that AP-clean has
# only the second: (characters of both, lines of the first).
_TWO_TEXTS = {
    "Bacalbasa_Incepe.txt": (4809, 2),
    "Bacalbasa_MititaScuza.txt": (3550, 2),
    "Caragiale_Poveste.txt": (44_097, 10),
    "Iorga_IstoriaLuiStefanCelMare.txt": (27_747, 3),
}
# The split follows the order of the names. In AP-clean a chapter of these books begins with a small letter.
_BOOKS = (
    "Bacalbasa_DinViataMilitara",
    "Bacalbasa_MosTeaca",
    "Filimon_CiocoiiVechiSiNoi",
    "Istrati_Haiducii",
    "Istrati_InLumeaMediteranei",
    "Slavici_InchisorileMele",
    "Slavici_Mara",
    "Toparceanu_MinunileSfSisoe",
)
_OTHER_NAMES = (
    "Bacalbasa_DinViataMilitarafatmè.txt",
    "Caragiale_FiveOclock.txt",
    "Creanga_ScrisoriCatreAcCuza.txt",
    "Iorga_APatracrizaSiFormareaMinisteriuluiDeSpecialisti.txt",
    "Iorga_Açorele.txt",
    "Iorga_BpHasdeu.txt",
    "Iorga_CeleDintaiuLegaturiCuPoloniiImpacareaBoierilor.txt",
    "Iorga_LupteleCeleDintaiuCuPolonii.txt",
    "Iorga_ONouacrizaInutila.txt",
    "Iorga_TinutIndianMarileCañoane.txt",
    "Istrati_CasaThüringer.txt",
    "Sebastian_RenéeMartheOdette.txt",
    "Slavici_Miseriĭ.txt",
)
_REBUILT = (
    "This ro-stories-AP-clean is rebuilt from ro-stories, and is not the paper's copy. Only its names and "
    "lengths are published, so the texts cannot be compared. Each text here ends with a line break, which "
    "the paper's lack, and the paper does not say which line breaks it corrected."
)
_UNION = (
    " The paper's ROSTories-cleaned also lacks Delavrancea_PravoslavniculSiSlaninile.txt, which both of its "
    "parts have; that changes the split."
)


def rebuild(texts: list[RawText], normalise: Normalisation, notes: Notes, for_union: bool) -> list[RawText]:
    """Changes nothing, and says nothing, if `texts` are the ready-made AP-clean."""
    before = [(raw.file, raw.text) for raw in texts]
    shortened = [raw for raw in texts if raw.file in _TWO_TEXTS and _TWO_TEXTS[raw.file][0] == len(raw.text)]
    _rename(texts, notes)
    remove_insertions(texts, notes)
    for raw in shortened:
        raw.as_released = raw.text
        raw.text = raw.text.split("\n", _TWO_TEXTS[raw.file][1])[-1]
    changed = before != [(raw.file, raw.text) for raw in texts]
    if changed or for_union:
        files = [raw.file for raw in shortened]
        cut = f" As in the paper's, only the second of two texts is kept in {some(files)}." if files else ""
        message = (_REBUILT + cut if changed else "") + (_UNION if for_union else "")
        notes.find("differs_from_paper", files, message.strip())
    return normalised(texts, normalise, notes)


def _rename(texts: Sequence[RawText], notes: Notes) -> None:
    published = {fold(name): name for name in _OTHER_NAMES}
    names = {raw.file: published.get(fold(raw.file), _with_small_chapter(raw.file)) for raw in texts}
    if len(set(names.values())) < len(names):
        return
    notes.rename(names)
    for raw in texts:
        if names[raw.file] != raw.file:
            raw.file = names[raw.file]
            raw.title = raw.file.partition("_")[2].removesuffix(".txt")


def _with_small_chapter(file: str) -> str:
    book = next((book for book in _BOOKS if file.startswith(book)), None)
    return book + file[len(book)].lower() + file[len(book) + 1 :] if book else file
