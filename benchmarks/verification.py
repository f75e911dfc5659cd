"""Likelihood ratios on authors that the background lacks, on texts unlike it, and the command's speed."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks.measure import at_least, at_most, measure, show
from benchmarks.ro_stories import RoStories
from benchmarks.verification_cases import DISPUTED
from benchmarks.verification_rule import Trials, fitted, left_out_in_turn
from benchmarks.verification_trials import Trial, disguise_trials, fitting_trials, unlike_trials
from chips.verification import measures
from chips.verification.misfit import RULE, Rule
from chips.verification.pan import scored

# The least AUC and the highest Cllr.
_TARGETS = {"ro-stories": (0.95, 0.45), "german-novels": (0.93, 0.52)}

Judged = Mapping[str, Sequence[Trial]]


def run(corpus: RoStories, data: Path) -> None:
    """`data` holds the other corpora."""
    development = _development_folder(corpus)
    with threadpool_limits(1):
        kinds = unlike_trials(development, data), fitting_trials(development, data), disguise_trials(data)
        every_tale = {"fairy tales": unlike_trials(corpus.path, data)["fairy tales"]}
        report(*({name: judge() for name, judge in sets.items()} for sets in (*kinds, every_tale)))
    _speed(corpus, data / "pan14-train" / "en_essays")


def _development_folder(corpus: RoStories) -> Path:
    """ro-stories without its held-out works, which must not steer the rule."""
    folder = corpus.scratch / "development"
    folder.mkdir(exist_ok=True)
    for document in corpus.split.development:
        (folder / document.file).write_text(document.text, encoding="utf-8")
    return folder


def report(unlike_sets: Judged, fitting_sets: Judged, disguise_sets: Judged, unfitted_sets: Judged) -> None:
    unlike, fitting, disguise = map(Trials.grouped, (unlike_sets, fitting_sets, disguise_sets))
    rows = [_corpus_row(each) for each in fitting if each.known == "2"]
    header = ("corpus", "pairs", "AUC", "", "Cllr", "", "Cllr as stated", "% of strangers over 100", "")
    show("Authors held out, 5,000 characters against up to 20,000", header, rows)
    _pan([each for each in fitting if each.name not in _TARGETS])
    rules = left_out_in_turn(unlike, fitting)
    named = {"shipped": RULE, "fitted on all": fitted(unlike, fitting)}
    named |= {f"without {corpus}": rule for corpus, rule in rules.items()}
    show("The rule that lowers a ratio", ("rule", *Rule._fields), [(n, *rule) for n, rule in named.items()])
    _lowering("A background that is unlike the texts", unlike, rules)
    _lowering("With ro-stories' held-out works, which no fit saw", Trials.grouped(unfitted_sets), rules)
    _lowering("A background that fits", fitting, rules)
    _disguise(disguise)


def _corpus_row(trials: Trials) -> tuple[str, ...]:
    ratios, same = trials.ratios(RULE), trials.same
    auc = measures.auc(ratios, same)
    cllr = measures.cllr(ratios, same)
    misled = 100 * float(np.mean(ratios[~same] > 2))
    return (
        trials.name,
        f"{same.sum():,} + {(~same).sum():,}",
        f"{auc:.3f}",
        at_least(auc, _TARGETS[trials.name][0]),
        f"{cllr:.3f}",
        at_most(cllr, _TARGETS[trials.name][1]),
        f"{trials.stated:.3f}",
        f"{misled:.2f}",
        at_most(misled, 0.5),
    )


def _pan(sets: Sequence[Trials]) -> None:
    rows = []
    for name, own in {**{each.name: [each] for each in sets}, "pooled": sets}.items():
        ratios = np.concatenate([each.ratios(RULE) for each in own]).tolist()
        truth = np.concatenate([each.same for each in own]).tolist()
        names = [*map(str, range(len(truth)))]
        scores = scored(dict(zip(names, ratios, strict=True)), dict(zip(names, truth, strict=True)))
        cases, *figures = (scores or {}).values()
        rows.append((name, cases, *(f"{value:.3f}" for value in figures)))
    show(
        "PAN 2014's training sets, cross-validated", ("set", "cases", "AUC", "c@1", "AUC × c@1", "Cllr"), rows
    )


def _lowering(title: str, groups: Sequence[Trials], rules: Mapping[str, Rule]) -> None:
    rows = []
    for each in groups:
        same = each.same
        versions = each.plain, each.ratios(RULE), each.ratios(rules[each.corpus])
        figures = (
            partial(_cllr, same=same),
            partial(_above, among=~same, power=1),
            partial(_above, among=~same, power=2),
            partial(_above, among=same, power=1),
        )
        lowered = _above(each.plain - versions[1], np.ones_like(same), 0)
        cells = (" / ".join(map(figure, versions)) for figure in figures)
        rows.append((each.name, each.known, f"{same.sum():,} + {(~same).sum():,}", *cells, lowered))
    header = ("set", "known", "pairs", "Cllr", "% others > 10", "% others > 100", "% own > 10", "% lowered")
    show(f"{title}: by the background alone / as shipped / with the corpus left out of the fit", header, rows)


def _disguise(groups: Sequence[Trials]) -> None:
    rows = []
    for each in groups:
        ratios, same = each.ratios(RULE), each.same
        shares = _above(ratios, same, 1), _above(-ratios, same, np.log10(2)), _above(ratios, ~same, 1)
        auc = f"{measures.auc(ratios, same):.2f}"
        rows.append((each.name, f"{same.sum()} + {(~same).sum()}", auc, _cllr(ratios, same), *shares))
    header = ("essays", "pairs", "AUC", "Cllr", "% own > 10", "% own < 1/2", "% others > 10")
    show("People's ordinary essays as the known texts", header, rows)


def _cllr(ratios: measures.Floats, same: measures.Flags) -> str:
    return f"{measures.cllr(ratios, same):.3f}" if same.any() else "-"


def _above(ratios: measures.Floats, among: measures.Flags, power: float) -> str:
    return f"{100 * np.mean(ratios[among] > power):.0f}" if among.any() else "-"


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
