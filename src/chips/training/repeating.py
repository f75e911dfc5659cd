"""Saying whether a repeated run had the same texts, and came to the same lock."""

from chips.reading.notes import some
from chips.report.run.data_files import text_digests
from chips.report.run.results import Results
from chips.training.console import Console
from chips.training.earlier_run import EarlierRun
from chips.training.material import Material
from chips.training.request import other_locks

_NEW_COLUMNS = " Release 1.0 ignored a column such as Book; corpus.work_column=none does so again."


def compare_texts(earlier: EarlierRun, material: Material, console: Console) -> None:
    if earlier.fingerprint in (None, material.fingerprint):
        return
    now = text_digests(material.corpus.documents)
    before = set(earlier.texts or earlier.files or now)
    changes = {
        "Changed": [file for file, digest in now.items() if earlier.texts.get(file, digest) != digest],
        "New": sorted(now.keys() - before),
        "Gone": sorted(before - now.keys()),
    }
    details = " ".join(f"{kind}: {some(files)}." for kind, files in changes.items() if files)
    details = details or "A file was edited, or this release reads it better."
    console.warn(f"The texts have changed since {earlier}, so this is no exact repetition. {details}")


def compare_locks(earlier: EarlierRun, results: Results, console: Console) -> None:
    if earlier.lock == results.lock:
        console.say(f"The lock is the same as that of {earlier}.")
    elif earlier.lock:
        hint = _NEW_COLUMNS if earlier.libraries.get("chips") == "1.0.0" and _has_tables(results) else ""
        console.warn(f"The lock is not that of {earlier}: {_cause(earlier, results)}.{hint}")


def _has_tables(results: Results) -> bool:
    return any(finding.kind == "columns" for finding in results.findings)


def _cause(earlier: EarlierRun, results: Results) -> str:
    if earlier.fingerprint != results.fingerprint:
        return "the texts differ"
    if cause := other_locks(results.plan).get(earlier.libraries.get("chips", "")):
        return f"the texts are the same, but {cause}"
    # Otherwise this package keeps its own numbers from one release to the next.
    upgraded = [
        f"{name} was {before} and is {results.libraries[name]}"
        for name, before in earlier.libraries.items()
        if name != "chips" and results.libraries.get(name, before) != before
    ]
    libraries = f", or the libraries ({', '.join(upgraded)})" if upgraded else ""
    return f"the texts are the same, so what differs is a key, how files form works, the processor{libraries}"
