"""Likelihood ratios on authors that the background lacks, and the command's speed."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks.measure import at_least, at_most, measure, show
from benchmarks.ro_stories import RoStories
from benchmarks.verification_cases import DISPUTED, Fold, held_out_authors, held_out_cases
from chips.corpus.load import load_collection
from chips.corpus.named import corpus_config
from chips.verification import measures
from chips.verification.background import corpus_background
from chips.verification.comparer import Comparer
from chips.verification.pan import scored
from chips.verification.verdict import Verifier

# The least AUC and the highest Cllr.
_TARGETS = {"ro-stories": (0.95, 0.45), "german-novels": (0.93, 0.52)}


def run(corpus: RoStories, data: Path) -> None:
    """`data` holds `german-novels` and `pan14-train`."""
    with threadpool_limits(1):
        rows = [_corpus_row("ro-stories", corpus.path), _corpus_row("german-novels", data / "german-novels")]
        header = ("corpus", "pairs", "AUC", "", "Cllr", "", "Cllr as stated", "% of strangers over 100", "")
        show("Authors held out, 5,000 characters against up to 20,000", header, rows)
        _pan(data / "pan14-train")
    _speed(corpus, data / "pan14-train" / "en_essays")


def judged(folds: Iterable[Fold]) -> tuple[measures.Floats, measures.Flags, float]:
    """The ratios, their truth, and the mean Cllr that came with them. No text here needs a guard."""
    results = []
    for background, cases in folds:
        comparer = Comparer(background, "editor")
        for case, same in cases:
            comparison = comparer.compare([each.text for each in case.known], case.disputed.text)
            results.append((comparison.ratio, same, comparison.pairs.validation["cllr"]))
    ratios, truth, stated = map(np.array, zip(*results, strict=True))
    return ratios, truth, stated.mean()


def _corpus_row(name: str, path: Path) -> tuple[str, ...]:
    ratios, same, stated = judged(held_out_authors(corpus_background(load_collection(corpus_config(path)))))
    auc = measures.auc(ratios, same)
    cllr = measures.cllr(ratios, same)
    misled = 100 * np.mean(ratios[~same] > 2)
    return (
        name,
        f"{same.sum():,} + {(~same).sum():,}",
        f"{auc:.3f}",
        at_least(auc, _TARGETS[name][0]),
        f"{cllr:.3f}",
        at_most(cllr, _TARGETS[name][1]),
        f"{stated:.3f}",
        f"{misled:.2f}",
        at_most(misled, 0.5),
    )


def _pan(folder: Path) -> None:
    ratios: dict[str, dict[str, float | None]] = {"pooled": {}}
    truth = {}
    for each in sorted(path for path in folder.iterdir() if path.is_dir()):
        own = ratios[each.name] = {}
        for background, cases in held_out_cases(each):
            verifier = Verifier(background)
            for case, same in cases:
                own[case.name] = verifier.judge(case).answer["log10_likelihood_ratio"]
                truth[case.name] = same
        ratios["pooled"] = ratios.pop("pooled") | own
    rows = []
    for name, own in ratios.items():
        cases, *figures = (scored(own, truth) or {}).values()
        rows.append((name, cases, *(f"{value:.3f}" for value in figures), [*own.values()].count(None)))
    header = ("set", "cases", "AUC", "c@1", "AUC × c@1", "Cllr", "no ratio")
    show("PAN 2014's training sets, cross-validated", header, rows)


def _speed(corpus: RoStories, essays: Path) -> None:
    """The background holds the case in both, which is the most work."""
    unit = corpus.unit
    documents = [document for document in corpus.split.development if len(document.text) > 2 * DISPUTED]
    own = [document for document in documents if document.author == documents[0].author]
    folder = corpus.scratch / "verify"
    (folder / "known").mkdir(parents=True)
    for number, document in enumerate(own[1:3]):
        (folder / "known" / f"{number}.txt").write_text(document.text[: 2 * DISPUTED], encoding="utf-8")
    (folder / "disputed.txt").write_text(own[0].text[:DISPUTED], encoding="utf-8")
    one = f"known={folder / 'known'}", f"input={folder / 'disputed.txt'}", f"background={corpus.path}"
    many = f"cases={essays}", f"background={essays}"
    rows = []
    for name, keys, limit in (("one case against ro-stories", one, 2.5), ("200 PAN cases", many, 4)):
        taken = measure("verify", *keys, f"workspace={folder / name}")
        units = taken.seconds / unit
        rows.append(
            (name, f"{taken.seconds:.1f}", f"{units:.2f}", at_most(units, limit), f"{taken.gigabytes:.2f}")
        )
    show("Speed, in a new workspace", ("command", "seconds", "units", "target", "peak GB"), rows)
