"""The seeded split by works, and stored splits."""

import json
import random
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from chips.corpus.config import SplitConfig
from chips.corpus.records import Corpus, Document, Finding, Split
from chips.corpus.too_few import too_few_works
from chips.errors import ChipsError, require_format
from chips.reading.file_names import file_key, fold
from chips.reading.notes import some

FORMAT = 1
SIDES = ("train", "validation", "test")


def make_split(corpus: Corpus, config: SplitConfig, seed: int, folds: bool) -> Split:
    """Divide the works. With `folds`, every author keeps two or more for cross-validation."""
    problems = split_problems(corpus, config, folds)
    if problems:
        raise ChipsError("\n".join(problems))
    if config.file:
        return _stored_split(corpus, config.file)
    share = 0.0 if corpus.held_out else config.test
    rng = random.Random(seed)
    train: list[Document] = []
    validation: list[Document] = []
    test = sorted((d for d in corpus.documents if d.file in corpus.held_out), key=_place)
    for works in _works_by_author(d for d in corpus.documents if d.file not in corpus.held_out).values():
        rng.shuffle(works)
        wanted = max(1, round(share * len(works))) if share else 0
        tested = min(wanted, len(works) - (2 if folds else 1))
        validated = min(wanted, len(works) - tested - 1)
        for rank, work in enumerate(works):
            (test if rank < tested else validation if rank < tested + validated else train).extend(work)
    return Split(tuple(train), tuple(validation), tuple(test))


def split_problems(corpus: Corpus, config: SplitConfig, folds: bool) -> list[str]:
    """Everything that would stop `make_split`."""
    if not 0 <= config.test < 1:
        return [f"split.test is {config.test}. Give a share from 0 to below 1, such as 0.15."]
    try:
        sides = stored_sides(corpus, config)
    except ChipsError as error:
        return [str(error)]
    development = [d for d in corpus.documents if sides is None or sides[d.file] != "test"]
    counts = Counter(author for author, _ in {(d.author, d.work) for d in development})
    problems = []
    unseen = sorted({d.author for d in corpus.documents} - set(counts))
    if unseen:
        problems.append(
            f"The held-out set has authors with no work to learn from: {some(unseen, 40)}. Correct their "
            "names, give them works for training, or leave them out with corpus.authors."
        )
    splits_off = sides is None and config.test > 0
    needed = 3 if splits_off else 2
    few = {author: count for author, count in sorted(counts.items()) if count < needed}
    if folds and few:
        problems.append(too_few_works(corpus, few, needed, development))
    return problems


def untested_authors(split: Split) -> list[Finding]:
    """Says which authors the held-out figures tell nothing about."""
    tested = {d.author for d in split.test}
    absent = sorted({d.author for d in split.development} - tested)
    if not absent or not tested:
        return []
    return [Finding("untested_authors", (), f"No held-out work is by {some(absent, 20)}.")]


def split_to_json(split: Split) -> dict[str, Any]:
    return {"format": FORMAT, "doc_ids": {side: [d.file for d in getattr(split, side)] for side in SIDES}}


def stored_sides(corpus: Corpus, config: SplitConfig) -> dict[str, str] | None:
    """Each file's side, where `split.file` or `corpus.test_path` has fixed it beforehand."""
    if config.file:
        split = _stored_split(corpus, config.file)
        return {d.file: side for side in SIDES for d in getattr(split, side)}
    if corpus.held_out:
        return {d.file: "test" if d.file in corpus.held_out else "train" for d in corpus.documents}
    return None


def _place(document: Document) -> tuple[str, str, str]:
    return document.author, document.work, document.file


def _works_by_author(documents: Iterable[Document]) -> dict[str, list[list[Document]]]:
    authors: dict[str, dict[str, list[Document]]] = {}
    for document in sorted(documents, key=_place):
        authors.setdefault(document.author, {}).setdefault(document.work, []).append(document)
    return {author: list(works.values()) for author, works in authors.items()}


def _stored_split(corpus: Corpus, file: str) -> Split:
    listed = _read_doc_ids(file)
    documents = {file_key(d.file): d for d in corpus.documents}
    if corpus.preset in ("ro_stories_ap_clean", "rostories_cleaned"):
        # A stored split may name their files as ro-stories does, with other capitals and accents.
        spelt = {fold(name): name for name in documents}
        for names in listed.values():
            names[:] = [name if name in documents else spelt.get(fold(name), name) for name in names]
    times = Counter(name for names in listed.values() for name in names)
    parts = {side: tuple(documents[n] for n in names if n in documents) for side, names in listed.items()}
    # Training and validation are always used together, so a work with files in both goes to training.
    trained = {d.work for d in parts["train"]}
    parts["train"] += tuple(d for d in parts["validation"] if d.work in trained)
    parts["validation"] = tuple(d for d in parts["validation"] if d.work not in trained)
    sides_of_works = Counter(work for part in parts.values() for work in {d.work for d in part})
    faults = {
        "lists files that the corpus lacks": sorted(times.keys() - documents.keys()),
        "leaves out files of the corpus": sorted(documents.keys() - times.keys()),
        "lists files more than once": [name for name, count in times.items() if count > 1],
        "puts one work on two sides": sorted(work for work, count in sides_of_works.items() if count > 1),
        "trains on files of corpus.test_path": sorted(corpus.held_out - {d.file for d in parts["test"]}),
    }
    found = [f"{fault} ({some(names)})" for fault, names in faults.items() if names]
    if found:
        raise ChipsError(
            f"The split in {file} {' and '.join(found)}. "
            "Correct it, or drop split.file to have a new split made."
        )
    return Split(**parts)


def _read_doc_ids(file: str) -> dict[str, list[str]]:
    remedy = "Set split.file to a run's split.json."
    try:
        stored = json.loads(Path(file).expanduser().read_bytes())
    except OSError as error:
        raise ChipsError(f"The split {file} cannot be opened ({error.strerror}). {remedy}") from error
    except (ValueError, RecursionError) as error:
        raise ChipsError(f"The split {file} is not valid JSON ({error}). {remedy}") from error
    stored = stored if isinstance(stored, dict) else {}
    # The paper's files have no version.
    require_format(f"The split {file}", stored.get("format", FORMAT), FORMAT)
    ids = stored.get("doc_ids")
    if isinstance(ids, dict) and "train" in ids and ids.keys() <= set(SIDES):
        lists = {side: ids.get(side, []) for side in SIDES}
        if all(isinstance(v, list) and all(isinstance(n, str) for n in v) for v in lists.values()):
            return {side: [file_key(name) for name in names] for side, names in lists.items()}
    raise ChipsError(
        f"The split {file} has no `doc_ids` with lists of file names under {', '.join(SIDES)}. {remedy}"
    )
