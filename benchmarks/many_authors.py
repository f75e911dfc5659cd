"""What `attribute` costs, from a few short texts to thousands of candidates, and how well it does."""

import shutil
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

import numpy as np

import chips
from benchmarks.accounts import KNOWN_MESSAGES, cut_accounts, name_of, write_disputed, write_known
from benchmarks.measure import Measured, at_most, measure, show, show_stages
from benchmarks.ro_stories import RoStories
from chips.attribution.attributor import Attributor
from chips.cross_validation.metrics import calibration_error
from chips.models.style.classifier import Style
from chips.questions.answered import answer_in_threads
from chips.reading.disputed import input_text

_FEW = 200
_MANY = 2000
_ASKED = 20
_STRANGERS = 200
# One regression for all the authors is too slow for more.
_COMPARED = 800
_SHORT = 3000


def run(corpus: RoStories) -> None:
    accounts = accounts_of(corpus)
    scratch = corpus.scratch / "many authors"
    scratch.mkdir(exist_ok=True)
    messages = write_disputed(accounts[:_ASKED], scratch / "disputed.csv")
    short, story = _short_texts(corpus, scratch)
    questions = {
        "14 short texts": (short, story),
        "ro-stories": (corpus.path, story),
        **{
            f"{n:,} authors": (write_known(accounts[:n], scratch / f"{n}.csv"), messages)
            for n in (_FEW, _MANY)
        },
    }
    runs: dict[str, Measured] = {}
    stored = {}
    for name, (known, disputed) in questions.items():
        shutil.rmtree(scratch / name, ignore_errors=True)
        keys = f"known={known}", f"input={disputed}", f"workspace={scratch / name}"
        runs[name] = measure("attribute", *keys)
        stored[name] = (
            sum(file.stat().st_size for file in (scratch / name).rglob("*") if file.is_file()) / 1e6
        )
        if known == short:
            runs["the same again"] = measure("attribute", *keys)
    _show_costs(runs, stored, corpus.unit)

    rows = []
    for count in (_FEW, _MANY):
        model = chips.load_model("chips-custom/1", scratch / f"{count:,} authors")
        rows += answer_rows(model, accounts)
    header = ("authors", "message", "right", "in 10", "probability", "error", "coverage", "set", "rejected")
    show("A further message of each account, and of accounts that are no candidates", header, rows)
    _show_grouping(accounts[:_COMPARED])


def accounts_of(corpus: RoStories) -> list[list[str]]:
    documents = sorted(corpus.texts.documents, key=lambda document: (document.author, document.file))
    by_author = ("".join(d.text for d in own) for _, own in groupby(documents, lambda d: d.author))
    return cut_accounts(by_author, _MANY + _STRANGERS)


def answer_rows(model: Attributor, accounts: Sequence[Sequence[str]]) -> list[tuple]:
    """`error` is the expected calibration error, and `set` the median number of candidates."""
    count = len(model.model.authors)
    own = [messages[-1] for messages in accounts[: min(count, 1000)]]
    kinds = {
        "whole": own,
        "its first 200 characters": [text[:200] for text in own],
        "without diacritics": [model.model.writing.without_diacritics(text) for text in own],
    }
    rows: list[tuple] = []
    for kind, texts in kinds.items():
        answers = _answers(model, texts)
        pairs = [(each, name_of(n)) for n, each in enumerate(answers) if each["probability"] is not None]
        right = np.array([each["author"] == name for each, name in pairs])
        probabilities = np.array([each["probability"] for each, _ in pairs])
        shares = (
            right.mean(),
            np.mean([name in [entry["author"] for entry in each["ranking"]] for each, name in pairs]),
            probabilities.mean(),
            calibration_error(probabilities, right),
            np.mean([name in each["candidates"] for each, name in pairs]),
        )
        size = np.median([len(each["candidates"]) for each, _ in pairs])
        rows.append((count, kind, *(f"{share:.1%}" for share in shares), f"{size:.0f}", _rejected(answers)))
    strange = _answers(model, [messages[-1] for messages in accounts[-_STRANGERS:]])
    return [*rows, (count, "a stranger's", *"-" * 6, _rejected(strange))]


def _answers(model: Attributor, texts: Sequence[str]) -> list[dict]:
    inputs = [input_text("message", text, model.model.writing.normalisation) for text in texts]
    return answer_in_threads(model.model, inputs, "style", top=10)


def _rejected(answers: Sequence[dict]) -> str:
    return f"{np.mean([each['known_author'] is False for each in answers]):.1%}"


def _short_texts(corpus: RoStories, scratch: Path) -> tuple[Path, Path]:
    """Seven beginnings of stories by each of two authors, and the end of one more."""
    folder = scratch / "short"
    folder.mkdir(exist_ok=True)
    long_enough = [each for each in corpus.split.development if len(each.text) >= 2 * _SHORT]
    by_author = [[d for d in long_enough if d.author == a] for a in sorted({d.author for d in long_enough})]
    first, second = sorted(by_author, key=len)[-2:]
    for document in (*first[:7], *second[:7]):
        (folder / document.file).write_text(document.text[:_SHORT], encoding="utf-8")
    (scratch / "story.txt").write_text(first[-1].text[-_SHORT:], encoding="utf-8")
    return folder, scratch / "story.txt"


def _show_costs(runs: dict[str, Measured], stored: dict[str, float], unit: float) -> None:
    rows = [
        (
            name,
            f"{run.seconds:.1f}",
            f"{run.seconds / unit:.2f}",
            f"{run.gigabytes:.1f}",
            round(stored.get(name, 0)),
        )
        for name, run in runs.items()
    ]
    show("attribute, in a new workspace", ("known", "seconds", "units", "peak GB", "MB stored"), rows)
    few, many = f"{_FEW:,} authors", f"{_MANY:,} authors"
    limits = {"14 short texts": 0.35, "the same again": 0.2, "ro-stories": 4, few: 2}
    checks = [(f"{name}, units", runs[name].seconds / unit, limit) for name, limit in limits.items()]
    checks += [
        (f"{many}, times what {few} take", runs[many].seconds / runs[few].seconds, 13),
        (f"{many}, peak GB", runs[many].gigabytes, 5),
        (f"{many}, MB stored", stored[many], 400),
    ]
    rows = [(name, f"{value:.2f}", at_most(value, limit)) for name, value, limit in checks]
    show("Limits", ("measure", "value", "limit"), rows)
    show_stages(runs)


def _show_grouping(accounts: Sequence[Sequence[str]]) -> None:
    """Groups leave no author out, so none can be lost before the ranking."""
    known = [text for messages in accounts for text in messages[:KNOWN_MESSAGES]]
    truth = np.arange(len(accounts))
    rows = []
    for name, size in (("in groups", None), ("one for all", len(accounts))):
        model = Style(group_size=size).fit(known, np.repeat(truth, KNOWN_MESSAGES))
        decisions = model.decision_function([messages[-1] for messages in accounts])
        ahead = (decisions > decisions[truth, truth][:, None]).sum(axis=1)
        rows.append((name, *(f"{np.mean(ahead < most):.1%}" for most in (1, 10, 100))))
    show(f"Regressions for {len(accounts)} authors", ("regression", "right", "in 10", "in 100"), rows)
