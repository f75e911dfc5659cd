"""How good the answers are on ro-stories. Held-out works are only ever measured here, never chosen on."""

import random
import textwrap
import unicodedata
from collections.abc import Callable
from itertools import cycle

import numpy as np

import chips
from benchmarks.measure import at_least, at_most, show
from benchmarks.ro_stories import RoStories
from chips.attribution.attributor import Attributor
from chips.corpus.records import Document
from chips.segmentation.rolling import rolling_attribution

_JOINED_LENGTH = 8000
_REACH = 1000


def _guillemets(text: str) -> str:
    marks = cycle("«»")
    return "".join(next(marks) if character == '"' else character for character in text)


def _bare(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))


RETYPINGS: dict[str, Callable[[str], str]] = {
    "as they are": str,
    "« » for quotes": _guillemets,
    "î for â": lambda text: text.replace("â", "î").replace("Â", "Î"),
    "wrapped at 72 columns": lambda text: "\n".join(textwrap.fill(line, 72) for line in text.split("\n")),
    "without diacritics": _bare,
}


def run(corpus: RoStories) -> None:
    metrics = corpus.metrics("full")
    model = chips.load_model("chips-ro_stories/1", corpus.scratch / "full")
    test = corpus.split.test
    confidence = metrics["confidence"]["combined"]
    correct = {name: _correct(model, test, retype) for name, retype in RETYPINGS.items()}
    methods = list(metrics["cv"])
    show(
        f"Correct of {len(test)} held-out texts",
        ["retyping", *methods],
        [[name, *row.values()] for name, row in correct.items()],
    )

    rows = []
    for method, target in (("chips_plus", 0.91), ("combined", 0.975)):
        score = metrics["cv"][method]["macro_f1"]
        cost = (
            100 * (correct["as they are"][method] - min(row[method] for row in correct.values())) / len(test)
        )
        rows.append((f"{method}: out-of-fold macro-F1", f"{score:.4f}", at_least(score, target)))
        rows.append((f"{method}: worst retyping, points lost", f"{cost:.1f}", at_most(cost, 3)))
    for key, check, target in (
        ("calibration_error", at_most, 0.03),
        ("coverage", at_least, 0.93),
        ("set_size", at_most, 1.1),
        ("unknown_auroc", at_least, 0.95),
    ):
        rows.append((f"combined: {key}", f"{confidence[key]:.3f}", check(confidence[key], target)))
    found = _changes_found(model, test, 10)
    units = corpus.train("full").seconds / corpus.unit
    rows.append(("change of author placed, of 10", str(found), at_least(found, 9)))
    rows.append(("train model=full, units", f"{units:.1f}", at_most(units, 35)))
    show("Answers", ("measure", "value", "target"), rows)
    _show_rolling(model, test)

    by_method = metrics["confidence"]
    rows = [(key, *(f"{own[key]:.3f}" for own in by_method.values())) for key in confidence]
    show("Confidence, cross-fitted", ("measure", *by_method), rows)
    scores = [
        (m, f"{metrics['cv'][m]['macro_f1']:.4f}", f"{metrics['test'][m]['macro_f1']:.4f}") for m in methods
    ]
    show("Macro-F1", ("method", "out of fold", "held out"), scores)


def _correct(model: Attributor, test: tuple[Document, ...], retype: Callable[[str], str]) -> dict[str, int]:
    answers = model.predict([retype(document.text) for document in test])
    pairs = list(zip(answers, test, strict=True))
    return {
        method: sum(a["by_method"][method] == d.author for a, d in pairs) for method in model.model.methods
    }


def _changes_found(
    model: Attributor, test: tuple[Document, ...], cases: int, inserted: int | None = None
) -> int:
    """A case counts when just its changes are shown, each within 1,000 characters.

    The second author's text follows the first's, or `inserted` characters of it stand in its middle.
    """
    long_enough = [document for document in test if len(document.text) >= _JOINED_LENGTH]
    found = 0
    for seed in range(cases):
        rng = random.Random(seed)
        first = rng.choice(long_enough)
        second = rng.choice([document for document in long_enough if document.author != first.author])
        cut = len(first.text) // 2 if inserted else len(first.text)
        joins = [cut, cut + inserted] if inserted else [cut]
        text = first.text[:cut] + second.text[:inserted] + first.text[cut:]
        rolling = rolling_attribution(model.model, text, "combined")
        found += len(rolling.changes) == len(joins) and np.allclose(rolling.changes, joins, 0, _REACH)
    return found


def _show_rolling(model: Attributor, test: tuple[Document, ...]) -> None:
    single = [document.text for document in test if len(document.text) >= _JOINED_LENGTH / 2]
    false = sum(len(rolling_attribution(model.model, text, "combined").changes) > 0 for text in single)
    rows = [
        ("joins placed", _changes_found(model, test, 100), 100),
        *((f"insertions of {n:,} placed", _changes_found(model, test, 100, n), 100) for n in (8000, 4000)),
        ("single texts with a false change", false, len(single)),
    ]
    show("The rolling view", ("case", "count", "of"), rows)
