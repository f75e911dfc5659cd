"""Editions that differ in spelling: false alarms, and the answers with and without the respelling."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks import respelling
from benchmarks.measure import show
from benchmarks.other_subject import Problem
from benchmarks.ro_stories import RoStories
from chips.attribution.answers import answer
from chips.attribution.spelling import Spelling
from chips.audit.spelling_survey import survey_spelling
from chips.corpus.load import load_collection
from chips.corpus.named import corpus_config
from chips.corpus.records import Document
from chips.protocol import develop
from chips.reading.disputed import InputText
from chips.selection.bench import Facilities
from chips.selection.plan import MethodPlan, Plan
from chips.text.normalise import Normalisation

Documents = Sequence[Document]
# Known texts, and disputed ones.
Case = tuple[Documents, Documents]

_HEADER = ("case", "texts", "right without", "with", "wrong above 80% without", "with", "warned")


def run(corpus: RoStories, data: Path) -> None:
    """`data` holds `essays`, `german-novels`, `eltec-fra`, `plays` and `pan18-train`."""
    sources = {name: data / name for name in ("essays/known", "german-novels", "eltec-fra", "plays")}
    corpora = {name: _read(source) for name, source in {**sources, "sotu": "sotu"}.items()}
    corpora["ro-stories"] = corpus.split.development
    cases = {name: _thirds(documents, 0, 4000) for name, documents in corpora.items()}
    cases |= {f"pan18 {folder.name}": _pan(folder) for folder in sorted(data.glob("pan18-train/problem*"))}
    rows = [(name, *_alarms(*case, romanian=name == "ro-stories")) for name, case in cases.items()]
    show("As the corpora are", ("corpus", "conventions", "disputed texts respelt"), rows)
    show("Answers without and with the respelling", _HEADER, [_row(*each) for each in _cases(corpora)])


def _read(source: str | Path) -> Documents:
    return load_collection(corpus_config(source)).documents


def _pan(folder: Path) -> Case:
    problem = Problem.read(folder)
    known, disputed = (
        [Document(str(n), str(author), "", str(n), text) for n, (text, author) in enumerate(side)]
        for side in (problem.known, problem.disputed)
    )
    return known, disputed


def _alarms(known: Documents, disputed: Documents, romanian: bool) -> tuple[str, str]:
    survey = survey_spelling(known, romanian)
    spelling = Spelling.of(survey, mends=True)
    respelt = sum(spelling.check(document.text).text != document.text for document in disputed)
    return survey.examples or "none", f"{respelt} of {len(disputed)}"


def _thirds(documents: Documents, left_out: int, length: int, most_known: int | None = None) -> Case:
    """Every third text is disputed, in up to five excerpts."""
    known = [
        replace(d, text=d.text[:most_known]) for place, d in enumerate(documents) if place % 3 != left_out
    ]
    disputed = [
        replace(document, text=document.text[start : start + length])
        for document in documents[left_out::3]
        for start in range(
            len(document.text) // 6, len(document.text) * 5 // 6, max(len(document.text) // 7, length)
        )
    ]
    return known, disputed


def _edited(documents: Documents, edit: Callable[[str], str], author: str | None = None) -> Documents:
    return [replace(d, text=edit(d.text)) if author in (None, d.author) else d for d in documents]


def _of(documents: Documents, authors: Sequence[str]) -> Documents:
    return [document for document in documents if document.author in authors]


def _cases(corpora: dict[str, Documents]) -> Iterator[tuple[str, list[Case]]]:
    for name in ("german-novels", "plays"):
        yield f"{name}, as they are", [_thirds(corpora[name], third, 2000) for third in range(3)]
    presidents = ["James Madison", "James Monroe", "Andrew Jackson"]
    novelists = ["Fontane,-Theodor", "Keller,-Gottfried", "Freytag,-Gustav"]
    for name, documents, authors, edit in (
        ("sotu, u for v", corpora["sotu"], presidents, respelling.u_for_v),
        ("sotu, -our and -ise", corpora["sotu"], presidents, respelling.british),
        ("sotu, 'd for -ed", corpora["sotu"], presidents, respelling.elided),
        ("german-novels, th, ey and -iren", corpora["german-novels"], novelists, respelling.old_german),
    ):
        known, disputed = _thirds(_of(documents, authors), 0, 2500, 30_000)
        one = [(_edited(known, edit, author), _edited(disputed, edit)) for author in authors]
        yield f"{name}: one candidate and the text", one
        yield f"{name}: the text alone", [(known, _edited(disputed, edit))]
    modernised = respelling.moderniser(document.text for document in corpora["sotu"])
    old = corpora["plays"]
    modern = _edited(old, modernised)
    authors = sorted({document.author for document in old})
    pairs = list(zip(authors, authors[1:] + authors[:1], strict=True))
    cases = []
    for writer, rival in pairs + [pair[::-1] for pair in pairs]:
        _, disputed = _thirds(_of(modern, [writer]), 0, 12_000)
        cases.append(([*_thirds(_of(old, [writer]), 0, 12_000)[0], *_of(modern, [rival])[:3]], disputed))
    yield "a modernised play, its author in old spelling and the rival in modern", cases


def _row(name: str, cases: Sequence[Case]) -> tuple[object, ...]:
    truth = np.array([document.author for _, disputed in cases for document in disputed])
    plain, mended = ([each for case in cases for each in _answers(*case, mends)] for mends in (False, True))
    right = [np.array([each["author"] for each in answers]) == truth for answers in (plain, mended)]
    sure = [np.array([each["probability"] or 0 for each in answers]) > 0.8 for answers in (plain, mended)]
    warned = [any("spelling" in line for line in each["warnings"]) for each in mended]
    shares = (*right, sure[0] & ~right[0], sure[1] & ~right[1], warned)
    return name, len(truth), *(f"{np.mean(share):.2f}" for share in shares)


def _answers(known: Documents, disputed: Documents, mends: bool) -> list[dict[str, Any]]:
    methods = {"style": MethodPlan("chips.estimators.Style")}
    if not mends:  # beside a method that it does not know, the protocol changes no word
        methods["as_typed"] = MethodPlan("chips.estimators.Majority")
    model = develop(known, Plan(methods, "none"), Normalisation(False), "", Facilities.plain()).model
    inputs = [InputText(document.file, document.text) for document in disputed]
    return answer(model if mends else replace(model, spelling=None), inputs, "style")
