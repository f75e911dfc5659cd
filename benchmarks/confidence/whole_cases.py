"""Confidence as a trained model gives it, with its own calibration and a background where there are any."""

import random
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path

import numpy as np

from benchmarks.confidence.drawn import draw
from benchmarks.confidence.pools import ByAuthor, Pool, set_essays
from benchmarks.confidence.scorecard import Scorecard, show_cards
from benchmarks.measure import show
from benchmarks.other_subject import Problem, style_model
from chips.attribution.background import with_background
from chips.attribution.model import Model
from chips.audit import regroup_numbered
from chips.confidence.carried import CarriedCalibration
from chips.corpus.load import load_candidates
from chips.corpus.named import corpus_config
from chips.corpus.records import Document
from chips.cross_validation.metrics import score_predictions
from chips.models.verdicts import STYLE, Verdicts
from chips.models.works import Works
from chips.text.normalise import Normalisation

_WELL_MEASURED = (25, 50, 100, 200, 400)
_CASES_WITH_FOLDS = 14
# The corpus's own calibration is preferred as long as it costs no more log loss than this.
_NEGLIGIBLE = 0.005
_HALVINGS = 5


def fit_well_measured(pools: Mapping[str, Sequence[Pool]], left_out: Mapping[str, CarriedCalibration]) -> int:
    losses = {
        name: np.mean(own, axis=0) for name in pools if (own := _losses(name, pools[name], left_out[name]))
    }
    mean = np.mean(list(losses.values()), axis=0)
    rows = [[name, *(f"{loss:.3f}" for loss in own)] for name, own in {**losses, "mean": mean}.items()]
    title = "Log loss, by the number of works from which the corpus's own calibration answers alone"
    show(title, ["", *map(str, _WELL_MEASURED)], rows)
    return _WELL_MEASURED[int(np.argmax(mean <= mean.min() + _NEGLIGIBLE))]


def essays(folder: Path, calibrations: Mapping[str, CarriedCalibration]) -> None:
    """For a background, half the people are candidates, and the others lend their essays of the same kind."""
    documents = regroup_numbered(load_candidates(corpus_config(folder / "known"))).documents
    kinds = [set_essays(folder / kind) for kind in ("disguised", "imitating")]
    people = sorted(kinds[0])
    rng = random.Random(0)
    halves = [sorted(rng.sample(people, len(people) // 2)) for _ in range(_HALVINGS)]
    by_file = [replace(each, work=each.file) for each in documents]
    everyone = {"20 candidates": documents, "20, each file a work": by_file}
    models = {name: [style_model(known)] for name, known in everyone.items()}
    models["10 candidates"] = [style_model([d for d in documents if d.author in half]) for half in halves]
    for title, carried in calibrations.items():
        carrying = {name: [_carrying(model, carried) for model in own] for name, own in models.items()}
        cards = {name: _essays_card(own, kinds, False) for name, own in carrying.items()}
        cards["10, with a background"] = _essays_card(carrying["10 candidates"], kinds, True)
        show_cards(f"essays, disguised and imitating; {title}", cards)


def _essays_card(models: Sequence[Model], kinds: Sequence[ByAuthor], has_background: bool) -> Scorecard:
    verdicts = []
    truth = []
    for model, kind in product(models, kinds):
        others = [text for person, own in kind.items() if person not in model.authors for text in own]
        asked = with_background(model, others) if has_background else model
        verdicts.append(_judge(asked, [text for person in model.authors for text in kind[person]]))
        truth += [number for number, person in enumerate(model.authors) for _ in kind[person]]
    return Scorecard.of(verdicts, np.array(truth))


def fan_fiction(folder: Path, carried: CarriedCalibration, candidates: int) -> None:
    """Half the authors who are not candidates lend the background. The others are the strangers asked."""
    normalise = Normalisation(romanian=False)
    verdicts: dict[str, list[Verdicts]] = {"without": [], "with a background": []}
    truths = []
    for problem in map(Problem.read, sorted(folder.glob("problem*"))):
        for first in range(0, 20, candidates) if problem.truth.max() == 19 else ():
            documents = [
                each for each in problem.documents(normalise) if 0 <= int(each.author) - first < candidates
            ]
            model = _carrying(style_model(documents), carried)
            texts = np.array([normalise(text) for text, _ in problem.disputed], dtype=object)
            truth = np.where(np.isin(problem.truth - first, range(candidates)), problem.truth - first, -1)
            lent = (truth < 0) & (problem.truth % 2 == 0)
            verdicts["without"].append(_judge(model, list(texts[~lent])))
            against = with_background(model, list(texts[lent]))
            verdicts["with a background"].append(_judge(against, list(texts[~lent])))
            truths.append(truth[~lent])
    cards = {name: Scorecard.of(own, np.concatenate(truths)) for name, own in verdicts.items()}
    for name, own in verdicts.items():
        scores = [
            score_predictions(t[t >= 0], each.best[t >= 0]) for each, t in zip(own, truths, strict=True)
        ]
        cards[name].figures["macro-F1"] = np.mean([each["macro_f1"] for each in scores])
    show_cards(f"pan18-train, {candidates} candidates; left out of the fit", cards)


def _losses(name: str, pools: Sequence[Pool], carried: CarriedCalibration) -> list[list[float]]:
    """On drawn cases that have works enough for a calibration of their own."""
    rng = random.Random(name)
    losses = []
    for turn in range(200):
        case = draw(pools[turn % len(pools)], rng, most_works=8, texts_a_side=40)
        if sum(len(works) for works in case.known if len(works) > 1) < 20 or len(losses) == _CASES_WITH_FOLDS:
            continue
        documents = [
            Document(f"{author:02}-{work}", f"{author:02}", "", f"{author:02}-{work}", text)
            for author, works in enumerate(case.known)
            for work, text in enumerate(works)
        ]
        model = style_model(documents, case.pool.typography, case.pool.romanian)
        texts, truth = zip(*((text, author) for text, author in case.disputed if author >= 0), strict=True)
        models = (_carrying(model, replace(carried, well_measured=works)) for works in _WELL_MEASURED)
        given = (_judge(each, texts).probabilities[np.arange(len(truth)), truth] for each in models)
        losses.append([-np.log(each).mean() for each in given])
    return losses


def _carrying(model: Model, carried: CarriedCalibration) -> Model:
    confidence = replace(model.ensemble.confidence[STYLE], carried=carried)
    return replace(model, ensemble=replace(model.ensemble, confidence={STYLE: confidence}))


def _judge(model: Model, texts: Sequence[str]) -> Verdicts:
    return model.judge(Works.of(texts), [STYLE])[STYLE]
