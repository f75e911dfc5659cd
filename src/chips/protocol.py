"""The experiment. `develop` is never handed a held-out work; `open_test` chooses nothing."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from chips.attribution.model import Model, Writing
from chips.attribution.spelling import Spelling
from chips.audit.sketch import index_of, sketch_each
from chips.audit.spelling_survey import survey_spelling
from chips.confidence.fitting import lend_calibration
from chips.corpus.many_authors import MANY_AUTHORS
from chips.corpus.records import Document, Split
from chips.cross_validation.development import DevelopmentSet, part_for_folds
from chips.cross_validation.folds import SAMPLE, sampled_folds
from chips.cross_validation.metrics import Metrics
from chips.digest import digest
from chips.evaluation.ablations import run_ablations
from chips.evaluation.predictions import Predictions
from chips.models.ensemble import with_parts
from chips.models.shortlist import shortlists
from chips.models.verdicts import STYLE
from chips.models.works import Works
from chips.selection.bench import Bench, Facilities
from chips.selection.events import Choice, Listener
from chips.selection.plan import Plan, is_style_alone
from chips.selection.selector import Selection, Selector, can_calibrate
from chips.text.characters import count_characters
from chips.text.edition import RAREST_DIACRITICS
from chips.text.normalise import Normalisation

# The twin's folds choose nothing, and half of this many works is plenty to calibrate on.
_MANY_WORKS = 4000
# So few of the known works may lack diacritics, and still be scored out of fold without the twin.
_FEW_LACKING = 0.02


@dataclass(frozen=True)
class Development:
    """`out_of_fold` is None without folds. `quality` has the cross-fitted measures of each confidence."""

    model: Model
    choices: dict[str, Choice]
    out_of_fold: Predictions | None
    quality: dict[str, Metrics]

    @property
    def selected(self) -> dict[str, dict[str, Any]]:
        """Each method's settings. Those of a part that is no method by itself stand inside its user's."""
        reported = self.model.methods
        methods = self.model.ensemble.methods
        return {
            name: self.choices[name].settings
            | {part: self.choices[part].settings for part in methods[name].parts if part not in reported}
            for name in reported
        }


def develop(
    documents: Sequence[Document],
    plan: Plan,
    normalisation: Normalisation,
    diacritics: str,
    facilities: Facilities,
    common_passages: NDArray[np.uint64] | None = None,
    disputed: Sequence[str] | None = None,
) -> Development:
    """Select on grouped folds, refit on all the development works, and calibrate.

    An author with one work is trained on in every fold and tested in none. If most have one, there are
    no folds. If the model is for some `disputed` texts, they decide one thing: whether the twin gets folds.
    """
    parted = part_for_folds(documents) if plan.search != "none" else None
    if parted is None:
        plan = replace(plan, search="none")
    data = DevelopmentSet.of(*parted) if parted else DevelopmentSet.of(documents)
    if _tests_a_sample(plan, data):
        data = replace(data, sample=tuple(sampled_folds(data.labels, plan.folds, plan.seed)))
    texts = [*data.units.texts, *(document.text for document in data.lone)]
    works = [*(data.ids[work] for work in data.units.work_of), *(document.work for document in data.lone)]
    writing = Writing(normalisation, diacritics, *count_characters(texts))
    spelling = _spelling(documents, plan, normalisation)
    as_written = data
    if spelling and spelling.respelling:
        data = data.rewritten(spelling.respelling)
    if can_calibrate(plan, len(data)):
        data = data.with_excerpts(plan.seed)
    language = {"diacritics": diacritics, "romanian": normalisation.romanian, "typography": plan.typography}

    def select(own: DevelopmentSet, plan: Plan, facilities: Facilities, reading: str = "") -> Selection:
        return Selector(Bench(own, facilities, reading, normalisation.remaining), plan, language).select()

    def select_twin(own: DevelopmentSet, plan: Plan, facilities: Facilities) -> Selection:
        return select(own.read_through(writing.without_diacritics), plan, facilities, " (no diacritics)")

    twin_plan = _twin_plan(plan, len(data))
    has_twin = bool(twin_plan.methods) and writing.diacritic_share >= RAREST_DIACRITICS
    twin: Selection | None
    borrows = False
    if has_twin and not _twin_needs_folds(plan, twin_plan, writing, as_written, disputed):
        unheard = replace(facilities, listener=Listener())
        fit_once = partial(select_twin, data.without_excerpts(), replace(twin_plan, search="none"), unheard)
        twin_when_done = _beside(fit_once, facilities)
        main = select(data, plan, facilities)
        twin = twin_when_done()
        if borrows := can_calibrate(plan, len(data)):
            lend_calibration(main.ensemble, twin.ensemble, STYLE)
    else:
        main = select(data, plan, facilities)
        twin = select_twin(data, _as_chosen(twin_plan, main), facilities) if has_twin else None

    sketched = facilities.in_batches("index of the texts", sketch_each, texts, [len(text) for text in texts])
    model = Model(
        authors=data.authors,
        writing=writing,
        ensemble=main.ensemble,
        twin=twin.ensemble if twin else None,
        training=digest(sorted((document.author, document.sha256) for document in documents)),
        sketches=index_of([sketch for batch in sketched for sketch in batch]),
        sketched_works=works,
        common_passages=common_passages,
        spelling=spelling,
        twin_borrows=borrows or None,
    )
    return Development(model, main.choices, _out_of_fold(model, as_written, main, twin), main.quality)


def open_test(model: Model, split: Split, plan: Plan, facilities: Facilities) -> Predictions:
    """The one look: every method, and the declared ablations, on the held-out works."""
    works = Works.of([document.text for document in split.test], [document.work for document in split.test])
    firsts = [split.test[text] for text in works.first_texts]
    shares = {name: own.shares for name, own in model.judge(works, model.methods, confidence=False).items()}
    estimators = {name: model.ensemble.methods[name].estimator for name in model.methods}
    lists = None
    if reranker := model.ensemble.methods.get("chips_r"):
        lists = shortlists(np.stack([shares[part] for part in reranker.parts]), reranker.estimator.policy)
    if plan.ablations:
        as_read = model.ensemble.normalisation or model.respelt
        split = Split(
            *(tuple(replace(d, text=as_read(d.text)) for d in part) for part in vars(split).values())
        )
    ablations = list(run_ablations(estimators, split, model.authors, facilities)) if plan.ablations else []
    truth = np.array([model.authors.index(document.author) for document in firsts])
    return Predictions(
        [document.work for document in firsts], truth, works.characters, shares, lists, ablations
    )


def _tests_a_sample(plan: Plan, data: DevelopmentSet) -> bool:
    """Every work's score for every author would outgrow the text."""
    is_large = len(data.authors) > MANY_AUTHORS and len(data) > SAMPLE
    return is_large and plan.search != "none" and is_style_alone(plan.methods)


def _spelling(documents: Sequence[Document], plan: Plan, normalisation: Normalisation) -> Spelling | None:
    if plan.typography != "editor" or "style" not in plan.methods:
        return None
    mends = is_style_alone(plan.methods)
    return Spelling.of(survey_spelling(documents, normalisation.romanian), mends)


def _twin_needs_folds(
    plan: Plan, twin_plan: Plan, writing: Writing, data: DevelopmentSet, disputed: Sequence[str] | None
) -> bool:
    """Folds are nine tenths of its cost. They calibrate it, and score the known works that it would judge."""
    if twin_plan.methods.keys() != {STYLE} or plan.search not in ("single", "none"):
        return True
    if writing.any_lacks_diacritics(disputed):
        return True
    return bool(writing.lacks_diacritics(data.works).mean() > _FEW_LACKING)


def _twin_plan(plan: Plan, works: int) -> Plan:
    """The edition-proof methods, with nothing to search."""
    names = with_parts(plan.methods, [name for name, method in plan.methods.items() if method.edition_proof])
    folds = 2 if works > _MANY_WORKS else plan.folds
    search = "none" if plan.search == "none" else "single"
    return replace(plan, methods={name: plan.methods[name] for name in names}, folds=folds, search=search)


def _as_chosen(plan: Plan, main: Selection) -> Plan:
    methods = {
        name: replace(method, settings={**method.settings, **main.choices[name].settings})
        for name, method in plan.methods.items()
    }
    return replace(plan, methods=methods)


def _beside(select: Callable[[], Selection], facilities: Facilities) -> Callable[[], Selection]:
    """Begin it now if there are workers, so that its few tasks do not leave most of them idle at the end."""
    if facilities.executor.workers == 1:
        return select
    thread = ThreadPoolExecutor(1, "twin")
    selecting = thread.submit(select)
    thread.shutdown(wait=False)
    return selecting.result


def _out_of_fold(
    model: Model, data: DevelopmentSet, main: Selection, twin: Selection | None
) -> Predictions | None:
    """A work without diacritics gets the twin's scores, as it would from the finished model."""
    data = data.only_tested()
    if not (shares := main.out_of_fold(model.methods, len(data))):
        return None
    if twin:
        lacking = model.writing.lacks_diacritics(data.works)[:, None]
        for name, plain in twin.out_of_fold(model.twinned(model.methods), len(data)).items():
            shares[name] = np.where(lacking, plain, shares[name])
    return Predictions(data.ids, data.labels, data.works.characters, shares)
