"""`style` on PAN 2018's problems, whose disputed texts are on another subject than the known ones."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from chips.attribution.model import Model
from chips.corpus.records import Document
from chips.cross_validation.metrics import auroc, score_predictions
from chips.models.verdicts import Verdicts
from chips.models.works import Works
from chips.protocol import develop
from chips.selection.bench import Facilities
from chips.selection.plan import MethodPlan, Plan
from chips.text.normalise import AsTyped, Normalisation

_KNOWN_OF_TWENTY = 9


@dataclass(frozen=True)
class Problem:
    """Pairs of a text and its author's number."""

    known: list[tuple[str, int]]
    disputed: list[tuple[str, int]]

    @classmethod
    def read(cls, folder: Path) -> "Problem":
        authors = [each.name for each in sorted(folder.glob("candidate*"))]
        known = [(file, file.parent.name) for file in sorted(folder.glob("candidate*/*.txt"))]
        truth = json.loads((folder / "ground-truth.json").read_bytes())["ground_truth"]
        disputed = [(folder / "unknown" / each["unknown-text"], each["true-author"]) for each in truth]
        return cls(
            *([(file.read_text("utf-8"), authors.index(a)) for file, a in side] for side in (known, disputed))
        )

    @property
    def truth(self) -> np.ndarray:
        return np.array([author for _, author in self.disputed])

    def documents(self, normalise: Normalisation) -> list[Document]:
        return [
            Document(f"{number:03}", f"{author:02}", "", f"{number:03}", normalise(text))
            for number, (text, author) in enumerate(self.known)
        ]

    def verdicts(self, typography: str, authors: int = 100) -> Verdicts:
        """By a model of the first so many authors."""
        normalise = normalisation(typography)
        model = style_model(
            [each for each in self.documents(normalise) if int(each.author) < authors], typography
        )
        return model.judge(Works.of([normalise(text) for text, _ in self.disputed]), ["style"])["style"]


def normalisation(typography: str, romanian: bool = False) -> Normalisation:
    return (AsTyped if typography == "author" else Normalisation)(romanian=romanian)


def style_model(documents: Sequence[Document], typography: str = "editor", romanian: bool = False) -> Model:
    plan = Plan({"style": MethodPlan("chips.estimators.Style")}, "single", typography=typography)
    return develop(documents, plan, normalisation(typography, romanian), "", Facilities.plain()).model


def measures(folder: Path, typography: str) -> dict[str, float]:
    """Each is a mean over the problems. Those on strangers are over the problems with twenty authors."""
    found: dict[str, list[float]] = {}
    for problem in map(Problem.read, sorted(folder.glob("problem*"))):
        own = _closed(problem, typography)
        if problem.truth.max() >= _KNOWN_OF_TWENTY:
            own |= _open(problem, typography)
        for name, value in own.items():
            found.setdefault(name, []).append(value)
    return {name: float(np.mean(values)) for name, values in found.items()}


def _closed(problem: Problem, typography: str) -> dict[str, float]:
    verdicts = problem.verdicts(typography)
    scores = score_predictions(problem.truth, verdicts.best)
    texts = np.arange(len(problem.truth))
    return {
        "macro-F1": scores["macro_f1"],
        "coverage": verdicts.candidates[texts, problem.truth].mean(),
        "set size": verdicts.candidates.sum(axis=1).mean(),
        "probability less accuracy": verdicts.probabilities.max(axis=1).mean() - scores["accuracy"],
        "log loss": -np.log(verdicts.probabilities[texts, problem.truth]).mean(),
        "widened": verdicts.other_subject.mean(),
    }


def _open(problem: Problem, typography: str) -> dict[str, float]:
    margins = problem.verdicts(typography, _KNOWN_OF_TWENTY).familiarity
    known = problem.truth < _KNOWN_OF_TWENTY
    return {
        "AUROC": auroc(margins[known], margins[~known]),
        "own texts rejected": np.mean(margins[known] < 0),
        "strangers accepted": np.mean(margins[~known] >= 0),
    }
