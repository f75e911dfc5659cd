"""The named corpora, and what the paper says of them."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field

from chips.corpus.records import Corpus, Finding, Split
from chips.reading.file_names import file_key


@dataclass(frozen=True)
class Published:
    """The paper's counts, its split's digest, and each method's (correct, macro-F1, balanced accuracy)."""

    label: str
    counts: Mapping[str, int]
    split: str = ""
    held_out: int = 0
    figures: Mapping[str, tuple[int, float, float]] = field(default_factory=dict)


PAPER_PRESETS = ("rost", "ro_stories", "ro_stories_10", "ro_stories_ap_clean", "rostories_cleaned")
PRESETS = ("sotu", *PAPER_PRESETS, "custom")

PUBLISHED = {
    "rost": Published(
        "ROST",
        {"authors": 10, "files": 400, "works": 392, "characters": 7_414_355},
        split="c1fc894254cca36692a29a35064a6a66",
        held_out=58,
        figures={
            "majority": (9, 0.0269, 0.1000),
            "ch_svm": (53, 0.9172, 0.9231),
            "fft12_lr": (49, 0.8266, 0.8425),
            "chips_f": (54, 0.9341, 0.9342),
            "chips_r": (53, 0.9110, 0.9092),
            "ngram": (58, 1.0, 1.0),
        },
    ),
    "ro_stories": Published(
        "ro-stories",
        {"authors": 19, "files": 1235, "works": 1235, "characters": 14_864_949},
        split="cbffa4e3b33fb414f0908abf9042f0e6",
        held_out=184,
        figures={
            "majority": (43, 0.0199, 0.0526),
            "ch_svm": (162, 0.8472, 0.8622),
            "fft12_lr": (110, 0.5732, 0.6270),
            "chips_f": (166, 0.8817, 0.8890),
            "chips_r": (166, 0.8819, 0.8938),
        },
    ),
    "ro_stories_ap_clean": Published(
        "ro-stories-AP-clean",
        {"authors": 19, "files": 1235, "works": 1235},
        split="c7d20f0c69160218af3e53695ea97a45",
    ),
    "rostories_cleaned": Published(
        "ROSTories-cleaned",
        {"authors": 19, "files": 1248, "works": 1240, "characters": 16_863_293},
        split="a4bf7f414d46290e47121c1e69efca60",
        held_out=185,
        figures={
            "majority": (43, 0.0199, 0.0526),
            "ch_svm": (162, 0.8361, 0.8512),
            "fft12_lr": (125, 0.6309, 0.6490),
            "chips_f": (163, 0.8362, 0.8452),
            "chips_r": (165, 0.8708, 0.8690),
        },
    ),
}


def paper_figures(corpus: Corpus, split: Split) -> dict[str, dict[str, float]] | None:
    """The held-out figures that the paper reports. None unless it reports some for this very split."""
    paper = PUBLISHED.get(corpus.preset)
    if paper is None or not paper.figures or split_digest(split) != paper.split:
        return None
    return {
        method: {
            "correct": correct,
            "total": paper.held_out,
            "accuracy": round(correct / paper.held_out, 4),
            "macro_f1": macro_f1,
            "balanced_accuracy": balanced_accuracy,
        }
        for method, (correct, macro_f1, balanced_accuracy) in paper.figures.items()
    }


def split_differences(corpus: Corpus, split: Split) -> list[Finding]:
    paper = PUBLISHED.get(corpus.preset)
    if paper is None or not paper.split or split_digest(split) == paper.split:
        return []
    message = (
        f"This is not the paper's split of {paper.label}, so its figures are not comparable and are not "
        "shown. Its split comes from its own file names with seed=42 and split.test=0.15."
    )
    return [Finding("differs_from_paper", (), message)]


def count_differences(corpus: Corpus) -> list[Finding]:
    paper = PUBLISHED.get(corpus.preset)
    if paper is None:
        return []
    found = {
        "authors": len({d.author for d in corpus.documents}),
        "files": len(corpus.documents),
        "works": len({d.work for d in corpus.documents}),
        "characters": sum(len(d.text) for d in corpus.documents),
    }
    unlike = [f"{found[k]:,} {k} (the paper has {n:,})" for k, n in paper.counts.items() if found[k] != n]
    message = f"This corpus differs from the paper's {paper.label}: {', '.join(unlike)}."
    return [Finding("differs_from_paper", (), message)] if unlike else []


def split_digest(split: Split) -> str:
    """Of the file names on each side of the test. Training and validation are always used together."""
    names = [sorted(file_key(d.file) for d in part) for part in (split.development, split.test)]
    return hashlib.sha256(json.dumps(names).encode()).hexdigest()[:32]
