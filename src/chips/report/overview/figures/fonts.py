"""Installed fonts that between them have every character of a figure."""

import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from matplotlib import font_manager
from matplotlib.font_manager import FontProperties, fontManager

from chips.reading.notes import counted, some
from chips.text.characters import script

# matplotlib ships it, so figures look alike on every machine.
_MAIN = "DejaVu Sans"


@dataclass(frozen=True)
class Fonts:
    """`missing` are the characters that no installed font has."""

    families: tuple[str, ...]
    missing: frozenset[str]

    @property
    def are_truetype(self) -> bool:
        return all(_file(family).lower().endswith(".ttf") for family in self.families)


@lru_cache(maxsize=4)
def fonts_for(characters: frozenset[str]) -> Fonts:
    visible = {each for each in characters if unicodedata.category(each) not in ("Cc", "Cf", "Zs")}
    missing = visible - _held(_MAIN, visible)
    families = [_MAIN]
    held = {family: _held(family, missing) for family in _installed(missing)} if missing else {}
    while held and (best := max(held, key=lambda family: len(held[family] & missing))):
        if not held[best] & missing:
            break
        families.append(best)
        missing -= held.pop(best)
    return Fonts(tuple(families), frozenset(missing))


def _installed(wanted: set[str]) -> Iterator[str]:
    """Upright families, plain sans-serif ones first."""
    listed = {font.fname for font in fontManager.ttflist}
    for path in set(font_manager.findSystemFonts()) - listed:  # installed since matplotlib made its list
        with suppress(OSError, RuntimeError, NotImplementedError):
            fontManager.addfont(path)
    names = {font.name for font in fontManager.ttflist if font.style == "normal" and font.weight == 400}
    region = _han_region(wanted)
    ranked = sorted(names, key=lambda name: ("Sans" not in name, "Mono" in name, region not in name, name))
    # The Last Resort font has a box for every character.
    return (name for name in ranked if "lastresort" not in name.replace(" ", "").lower())


def _han_region(characters: set[str]) -> str:
    """Japan, Korea and China draw the same characters differently."""
    scripts = {unicodedata.name(character, "").partition(" ")[0] for character in characters}
    return " JP" if scripts & {"HIRAGANA", "KATAKANA"} else " KR" if "HANGUL" in scripts else " SC"


def _file(family: str) -> str:
    return fontManager.findfont(FontProperties(family=[family]), fallback_to_default=False)


def _held(family: str, characters: set[str]) -> set[str]:
    try:
        font = font_manager.get_font(_file(family))
    except (OSError, RuntimeError, ValueError):
        return set()
    return {character for character in characters if font.get_char_index(ord(character))}


def missing_fonts(missing: frozenset[str]) -> str:
    """The warning for characters that no font has."""
    scripts = sorted({script(character).title() or "unassigned" for character in missing})
    return (
        f"No installed font has {counted(len(missing), 'character')} of the labels ({some(scripts)}), "
        "so the PDF and PNG figures show boxes for them. Install a font for that script, such as "
        "Noto's, and run it again."
    )
