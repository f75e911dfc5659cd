"""Selects and refits every method of a plan on one reading of the development works."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from chips.confidence.fitting import BALANCED, carried_confidence, fit_balanced_confidence
from chips.confidence.older_methods.fitting import fit_confidence
from chips.confidence.register import Register
from chips.confidence.subject import Subject
from chips.corpus.many_authors import MANY_AUTHORS
from chips.cross_validation.development import FEWEST_TO_CALIBRATE
from chips.cross_validation.folds import Fold, sampled_stranger_folds, stranger_folds, stratified_folds
from chips.cross_validation.metrics import Metrics
from chips.errors import ChipsError
from chips.models.base import Floats, TextClassifier
from chips.models.catalogue import estimator_class
from chips.models.ensemble import Ensemble, Method, with_parts
from chips.models.majority import Majority
from chips.models.reranker import Reranker
from chips.models.style.classifier import Style
from chips.models.style.ridge import usual_group_size
from chips.models.verdicts import PROFILE, REGISTER, SUBJECT
from chips.models.works import Scores
from chips.selection.bench import Bench
from chips.selection.combiners import choose_fusion, choose_reranker
from chips.selection.events import Choice
from chips.selection.plan import MethodPlan, Plan
from chips.selection.search import is_searched, reported_settings, search


@dataclass(frozen=True)
class Selection:
    """`quality` holds the cross-fitted measures of each method's confidence."""

    ensemble: Ensemble
    choices: dict[str, Choice]
    quality: dict[str, Metrics] = field(default_factory=dict)

    def out_of_fold(self, names: Sequence[str], works: int) -> dict[str, Floats]:
        """The works' scores without their excerpts'. Empty if there were no folds."""
        return {name: own.shares[:works] for name in names if (own := self.choices[name].scores) is not None}


def build_estimators(plan: Plan, language: Mapping[str, Any]) -> dict[str, Any]:
    """An estimator that has a parameter named in `language` gets the corpus's value for it."""
    estimators = {}
    for name, method in plan.methods.items():
        estimator = estimator_class(method.estimator)()
        accepted = estimator.get_params()
        if unknown := sorted({*method.settings, *method.grid, *method.space} - accepted.keys()):
            raise ChipsError(
                f"model.{name} has no setting {', '.join(unknown)}. It has: {', '.join(accepted)}."
            )
        from_corpus = {key: value for key, value in language.items() if key in accepted}
        estimators[name] = estimator.set_params(**{**from_corpus, **method.settings})
    return estimators


def can_calibrate(plan: Plan, works: int) -> bool:
    return plan.search != "none" and works >= FEWEST_TO_CALIBRATE


def _witnesses(plan: Plan, authors: int) -> dict[str, MethodPlan]:
    """The parts that confidence and explanations need beside the plan's own methods."""
    witnesses = {PROFILE: MethodPlan("chips.confidence.profile.AuthorProfile", reported=False)}
    if any(issubclass(estimator_class(method.estimator), BALANCED) for method in plan.methods.values()):
        witnesses = {SUBJECT: MethodPlan("chips.confidence.subject.Subject", reported=False), **witnesses}
    if any(issubclass(estimator_class(method.estimator), Style) for method in plan.methods.values()):
        witnesses = {REGISTER: MethodPlan("chips.confidence.register.Register", reported=False), **witnesses}
        if authors > MANY_AUTHORS:
            witnesses[SUBJECT] = MethodPlan("chips.confidence.subject.SparseSubject", reported=False)
    return witnesses


class Selector:
    def __init__(self, bench: Bench, plan: Plan, language: Mapping[str, Any]) -> None:
        self.bench = bench
        self.plan = replace(plan, methods={**plan.methods, **_witnesses(plan, len(bench.data.authors))})
        self.estimators = build_estimators(self.plan, language)
        data = bench.data
        # A fold with fewer authors must be grouped as the whole is, or its decisions have another scale.
        if (size := usual_group_size(len(data.authors))) < len(data.authors):
            for estimator in self.estimators.values():
                if isinstance(estimator, Style):
                    estimator.set_params(group_size=estimator.group_size or size)
        self.folds: list[Fold] = []
        if plan.search != "none":
            self.folds = list(data.sample) or stratified_folds(
                data.labels, np.arange(len(data)), plan.folds, plan.seed
            )
        self.calibrates = can_calibrate(plan, len(data))
        without_some = sampled_stranger_folds if data.sample else stranger_folds
        self.stranger_folds = without_some(data.labels, self.folds, plan.seed) if self.calibrates else []
        self.choices: dict[str, Choice] = {}
        self.methods: dict[str, Method] = {}
        self.on_second_folds: dict[str, Scores] = {}
        self.on_stranger_folds: dict[str, list[Scores]] = {}

    def select(self) -> Selection:
        for name in with_parts(self.plan.methods, self.plan.methods):
            method = self.plan.methods[name]
            # With nothing to choose, the final fit can run beside the folds.
            unsearched = not method.parts and not is_searched(method, self.plan)
            begun = self.bench.refit(self.estimators[name], name) if unsearched else None
            choice = self._choose(name)
            if not self.bench.reading and name not in (PROFILE, SUBJECT, REGISTER):
                self.bench.facilities.listener.chosen(name, choice)
            fitted = choice.estimator if method.parts else self._refit(name, choice.estimator, begun)
            self.choices[name] = choice
            self.methods[name] = Method(fitted, method.parts, method.reported)
        self.bench.close()
        return self._with_confidence()

    def _choose(self, name: str) -> Choice:
        method = self.plan.methods[name]
        estimator = self.estimators[name]
        if isinstance(estimator, TextClassifier):
            if self.folds:
                return search(self.bench, name, estimator, self.plan, self.folds)
            return Choice("search", estimator, reported_settings(estimator, method))
        reranks = isinstance(estimator, Reranker)
        given = {key: getattr(estimator, key) for key in method.grid}
        if not self.folds:
            note = "Without folds the reranker has nothing to learn from, so it keeps the anchor."
            return Choice("reranker" if reranks else "fusion", estimator, given, note=note if reranks else "")
        grid = {key: [value] for key, value in given.items()} if self.plan.search == "single" else method.grid
        if reranks:
            known = Ensemble(self.methods).combine(
                self.on_second_folds, self.bench.data.units.sizes, method.parts
            )
            return choose_reranker(
                self.bench, estimator, grid, [known[part] for part in method.parts], self.plan
            )
        return choose_fusion(
            self.bench.data, estimator, grid, [self._out_of_fold[part] for part in method.parts], self.folds
        )

    def _refit(self, name: str, estimator: TextClassifier, begun: Iterator | None) -> TextClassifier:
        """The final fit, and the other fits at the chosen settings while the features are at hand."""
        data = self.bench.data
        plan = self.plan
        rerankers = [other for other, each in self.estimators.items() if isinstance(each, Reranker)]
        second: list[Fold] = []
        if self.folds and name in with_parts(plan.methods, rerankers):
            # The paper's reranker learns from other folds than the search's: the works in split order.
            second = stratified_folds(data.labels, data.split_order, plan.folds, plan.seed)
        strange = [] if isinstance(estimator, Majority | Subject | Register) else self.stranger_folds
        fitted = begun or self.bench.refit(estimator, name)
        jobs = [([estimator], fold) for fold in second + strange]
        scores = [only for (only,) in self.bench.scores(f"{name}: refit", jobs)]
        if second:
            self.on_second_folds[name] = data.pooled(second, scores[: len(second)])
        if strange:
            self.on_stranger_folds[name] = scores[len(second) :]
        (result,) = self.bench.facilities.counted(f"{name}: final fit{self.bench.reading}", fitted, 1)
        later = (
            each for other, each in self.estimators.items() if other != name and other not in self.methods
        )
        self.bench.forget_tables(each for each in later if isinstance(each, TextClassifier))
        return result

    @property
    def _out_of_fold(self) -> dict[str, Scores]:
        return {name: choice.scores for name, choice in self.choices.items() if choice.scores is not None}

    def _with_confidence(self) -> Selection:
        selection = Selection(Ensemble(self.methods, normalisation=self.bench.normalisation), self.choices)
        names = [
            name
            for name, method in self.methods.items()
            if method.reported and not isinstance(method.estimator, Majority)
            if self.calibrates or isinstance(method.estimator, Style)
        ]
        fitted = map(partial(self._fit_confidence, selection=selection), names)
        self.bench.facilities.counted(f"confidence{self.bench.reading}", fitted, len(names))
        return selection

    def _fit_confidence(self, name: str, selection: Selection) -> None:
        data = self.bench.data
        method = self.methods[name]
        scores = self._out_of_fold
        confidence = selection.ensemble.confidence
        strangers = [
            (fold, {reader: by_fold[place] for reader, by_fold in self.on_stranger_folds.items()})
            for place, fold in enumerate(self.stranger_folds)
        ]
        if isinstance(method.estimator, Reranker):  # it picks an author, but has no scores of its own
            confidence[name] = confidence[method.parts[-1]]
        elif isinstance(method.estimator, Style):
            confidence[name] = blend = carried_confidence(data, self.methods[REGISTER].estimator)
            if self.calibrates:
                own, quality = fit_balanced_confidence(name, data, self.folds, scores, strangers, blend)
                confidence[name], selection.quality[name] = replace(blend, own=own), quality
        elif isinstance(method.estimator, BALANCED):
            fitted = fit_balanced_confidence(name, data, self.folds, scores, strangers)
            confidence[name], selection.quality[name] = fitted
        else:
            confidence[name], selection.quality[name] = fit_confidence(
                name, selection.ensemble, data, self.folds, scores, strangers
            )
