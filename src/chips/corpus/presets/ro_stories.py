"""The public ro-stories release, and the two corpora that the paper derives from it."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from chips.errors import ChipsError
from chips.reading.file_names import fold, words
from chips.reading.notes import Notes, counted
from chips.reading.reader import RawText

REPOSITORY = "readerbench/ro-stories"
PARAGRAPHS = "ro_paragraphs_12516.csv"
WORKBOOK = "ro_fulltext_1263.xlsx"

_SURNAMES = (
    *("Bacalbasa", "Caragiale", "Creanga", "Delavrancea", "Demetrescu", "Eminescu", "Filimon", "Garleanu"),
    *("Iorga", "Ispirescu", "Istrati", "Negruzzi", "Oltean", "Plugaru", "Rebreanu", "Sebastian", "Slavici"),
    *("Toparceanu", "Vlahuta"),
)
_OLDER_SPELLINGS = {"girleanu": "Garleanu", "topirceanu": "Toparceanu"}
_INSERTION = re.compile(r"Povești de (?P<author>(?:[A-ZĂÂÎȘȚ][\w.]* ){1,4})- ")
_WORD = re.compile(r"[^\W_]+")
_TITLE_END = re.compile(r"[^\w\s]* ?")
# The site's titles have up to this many words that the files' titles lack.
_EXTRA_WORDS = 3
# ro-stories's names for works that ROST calls otherwise.
_ROST_TITLES = {
    "Creanga_AmintiriDinCopilarieI": "AmintiriDinCopilarie1",
    "Creanga_ProstiaOmeneascaPoveste": "ProstiaOmeneasca",
    "Filimon_BabaHircaOperaRomanaInDouaActeDeDMillo": "BabaHirca",
    "Filimon_DespreTeatrulItalianImpresiuniDinSezonulAnului1858": "DespreTeatrulItalianImpresiuni1858",
    "Filimon_IlBarbiereDiSevillaMelodramaComicaInDouaActe": "IlBarbiereDiSevilla",
    "Filimon_InfluentaCometuluiAsupraArtistilorDeLaOperaItaliana": "InfluentaCometuluiAsupraArtistilor",
    "Filimon_LuciaDiLammermoorDramaInTreiActeDeSalvatoreCammarano": "LuciaDiLammermoor",
    "Filimon_OmulDeFloriCuBarbaDeMatasaSauPovesteaLuiFatFrumos": "OmulDeFloriCuBarbaDeMatase",
    "Filimon_SchitaBiograficaAsupraMaestruluiBelliniSiAOperilorSale": (
        "SchitaBiograficaAsupraMaestruluiBellini"
    ),
    "Filimon_SchitaDinViataSiScrierileCelebruluiMaestruDonizetti": "SchitaDinViataSiScrierileDonizetti",
    "Filimon_SchiteTraseDinViataSiScrierileMuzicaleAleCelebruluiMaestruGVerdi": (
        "SchiteTraseDinViataSiScrierileMuzicaleVerdi"
    ),
}


def release_table(folder: Path) -> Path | None:
    """In a copy of the release, the file that the paper used; both together would give each text twice."""
    return next((folder / name for name in (PARAGRAPHS, WORKBOOK) if (folder / name).is_file()), None)


def download(folder: Path) -> None:
    os.environ.setdefault("HF_HUB_DISABLE_TELEMETRY", "1")
    from huggingface_hub import hf_hub_download

    try:
        # The data set is public, so the user's token is not sent.
        hf_hub_download(REPOSITORY, PARAGRAPHS, repo_type="dataset", local_dir=folder, token=False)
    except Exception as error:  # Its errors come from several HTTP libraries, by version.
        raise ChipsError(
            f"{PARAGRAPHS} could not be downloaded from the Hugging Face data set {REPOSITORY} "
            f"({str(error).strip().partition(chr(10))[0]}). Try again, or save the file in {folder} yourself."
        ) from error


def name_as_published(texts: Sequence[RawText]) -> list[RawText]:
    """Give a table's texts the paper's `Surname_TitleInCamelCase.txt` names, on which its split rests."""
    named: dict[str, RawText] = {}
    for raw in texts:
        if raw.origin == "table":
            raw.author = _surname(raw.author)
            raw.title = _camel_case(raw.title)
            raw.file = f"{raw.author}_{raw.title}.txt"
        first = named.setdefault(raw.file, raw)
        if first is not raw:
            first.text += "\n" + raw.text
    return list(named.values())


def remove_insertions(texts: Sequence[RawText], notes: Notes) -> None:
    """Remove `Povești de AUTHOR - TITLE`, a picture's caption that gives the answer away."""
    cleaned = []
    for raw in texts:
        pieces = []
        at = 0
        for match in _INSERTION.finditer(raw.text):
            if match.start() < at or fold(raw.author) not in fold(match["author"]):
                continue
            end = _title_end(raw.text, match.end(), raw.title)
            if end is None:
                notes.remark(
                    "cleaned",
                    raw.file,
                    "`Povești de AUTHOR -` was removed, but not the unknown title after it.",
                )
            pieces.append(raw.text[at : match.start()])
            at = end or match.end()
        if pieces:
            raw.text = "".join(pieces) + raw.text[at:]
            cleaned.append(raw.file)
    if cleaned:
        notes.find(
            "cleaned", cleaned, f"Removed `Povești de AUTHOR - TITLE` from {counted(len(cleaned), 'text')}."
        )


def lacking_from_rost(stories: Sequence[RawText], rost: Sequence[RawText]) -> list[RawText]:
    """The stories that ROST does not have, whole or in parts."""
    known = {
        (fold(raw.author), fold(title)) for raw in rost for title in (raw.title, raw.title.partition("-")[0])
    }
    aliases = {fold(name): title for name, title in _ROST_TITLES.items()}
    return [
        raw
        for raw in stories
        if known.isdisjoint(
            (fold(raw.author), fold(title))
            for title in (raw.title, aliases.get(fold(raw.author + raw.title), raw.title))
        )
    ]


def _surname(author: str) -> str:
    known = {surname.lower(): surname for surname in _SURNAMES} | _OLDER_SPELLINGS
    found = (surname for spelling, surname in known.items() if spelling in fold(author))
    return next(found, None) or "".join(words(author.partition(",")[0])[-1:]).capitalize() or author


def _camel_case(title: str) -> str:
    if title.isascii() and title.isalnum() and title[0].isupper() and not title.isupper():
        return title
    return "".join(word.capitalize() for word in words(title)) or title


def _title_end(text: str, start: int, title: str) -> int | None:
    """Nothing marks where the title ends and the story resumes, so the text's own title is matched."""
    rest = fold(title)
    extra = 0
    for word in _WORD.finditer(text, start):
        folded = fold(word[0])
        if rest.startswith(folded):
            rest = rest.removeprefix(folded)
        elif len(folded) > 4 and rest.endswith(folded):
            rest = ""
        else:
            extra += 1
        if extra > _EXTRA_WORDS:
            break
        if not rest and (tail := _TITLE_END.match(text, word.end())):
            return tail.end()
    return None
