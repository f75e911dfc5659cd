"""The benchmark's parts, and the corpora that each needs."""

from dataclasses import dataclass
from pathlib import Path

from benchmarks.ro_stories import RoStories


@dataclass(frozen=True)
class Given:
    """`data` is the folder of the other corpora, and `also` are further ones for `groupings`."""

    corpus: RoStories
    data: Path
    scratch: Path
    also: list[Path]


@dataclass(frozen=True)
class Part:
    """`function` is in `benchmarks.MODULE`, and is called with the fields of `Given` that `takes` names."""

    module: str
    takes: tuple[str, ...] = ("corpus",)
    needs: tuple[str, ...] = ()
    function: str = "run"


_WITH_DATA = ("corpus", "data")
_GENERATED = ("scratch",)
_BOOKS = ("german-novels", "eltec-fra", "plays")

PARTS = {
    "speed": Part("speed"),
    "answers": Part("answers"),
    "style": Part("style", _WITH_DATA, ("pan18-train", "german-novels")),
    "carried": Part("confidence.carried", _WITH_DATA, (*_BOOKS, "pan18-train", "essays")),
    "verification": Part("verification", _WITH_DATA, (*_BOOKS, "pan14-train", "pan18-train", "essays")),
    "segment": Part("segment", _WITH_DATA, _BOOKS),
    "spelling": Part("spelling", _WITH_DATA, (*_BOOKS, "pan18-train", "essays")),
    "numbered": Part("numbered", _WITH_DATA, (*_BOOKS, "essays")),
    "books": Part("books", _WITH_DATA, _BOOKS),
    "mail": Part("mail", ()),
    "pdfs": Part("small_pdfs", _WITH_DATA),
    "exploration": Part("exploration", _GENERATED),
    "plain": Part("plain_way"),
    "groupings": Part("groupings", ("corpus", "also")),
    "rows": Part("rows"),
    "archive": Part("archive"),
    "many": Part("many_authors"),
    "shares": Part("shares", _GENERATED),
    "extremes": Part("scale", _GENERATED, function="run_extremes"),
    "scale": Part("scale", _GENERATED),
    "scale-full": Part("scale", _GENERATED, function="run_full"),
}
