"""Who wrote which part: the carried constants, fitted anew, and what they find with each corpus left out."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from pathlib import Path

from benchmarks.measure import at_most, measure, show
from benchmarks.ro_stories import RoStories
from benchmarks.segment import alone, candidates
from chips.corpus.load import load_corpus
from chips.corpus.named import corpus_config
from chips.corpus.records import Document
from chips.models.base import Floats
from chips.segmentation.carried import FILE, Carried, carried

_FOLDERS = ("german-novels", "eltec-fra", "plays")


def run(corpus: RoStories, data: Path) -> None:
    """Constants that differ from the package's are written to it."""
    corpora = {name: load_corpus(corpus_config(data / name)).documents for name in _FOLDERS}
    corpora["sotu"] = load_corpus(corpus_config("sotu")).documents
    corpora["ro-stories"] = corpus.split.development
    cases = alone.measured_cases(corpora)
    gains = {name: candidates.single_gains(works, name == "ro-stories") for name, works in corpora.items()}
    save(fitted(cases, gains, corpora))
    without = {name: fitted(cases, gains, set(corpora) - {name}) for name in corpora}
    alone.show_left_out(cases, without)
    alone.show_novels(corpora["german-novels"], without["german-novels"])
    candidates.show_left_out(gains, without)
    rows = [
        *candidates.plays(corpora["plays"], without["plays"]),
        *candidates.stories(corpus.split.development, corpus.split.test, without["ro-stories"]),
        *candidates.strangers(corpora["german-novels"], without["german-novels"]),
    ]
    show("With candidates, each corpus left out of the constants", ("measure", "value", "target"), rows)
    show_million(corpus, corpora["eltec-fra"])


def fitted(cases: Sequence[alone.Case], gains: Mapping[str, Floats], corpora: Iterable[str]) -> Carried:
    names = sorted(corpora)
    own = [case for case in cases if case.corpus in names]
    return Carried(**alone.fit(own), **candidates.fit([gains[name] for name in names]))


def save(constants: Carried) -> None:
    if FILE.exists() and constants == carried():
        print("\nThe package's constants are those that were fitted.")
        return
    lines = [f'  "{name}": {json.dumps(value)}' for name, value in asdict(constants).items()]
    FILE.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
    print(f"\nThe constants have changed, and were written to {FILE}.")


def show_million(corpus: RoStories, novels: Sequence[Document]) -> None:
    """The whole command from a cold start, on a novel that another author finishes."""
    first = max(novels, key=lambda work: len(work.text))
    second = max((work for work in novels if work.author != first.author), key=lambda work: len(work.text))
    file = corpus.scratch / "million.txt"
    file.write_text(first.text[:700_000] + "\n" + second.text[:300_000], encoding="utf-8")
    folders = f"workspace={corpus.scratch / 'million'}", f"report={corpus.scratch / 'million.html'}"
    cold = measure("segment", f"input={file}", *folders)
    units = cold.seconds / corpus.unit
    rows = [
        ("units", f"{units:.2f}", at_most(units, 1)),
        ("peak GB", f"{cold.gigabytes:.2f}", at_most(cold.gigabytes, 1)),
    ]
    show("A million characters, without candidates", ("measure", "value", "target"), rows)
