"""What it takes to cite this run, or to repeat it."""

from collections.abc import Iterator

from chips.reading.notes import counted
from chips.report.run.results import Results
from chips.report.run.sections.blocks import Block, method_label
from chips.report.table import Table, words

_SEARCHES = {
    "grid": "whole grids, cross-validated by work",
    "tpe": "TPE, cross-validated by work",
    "single": "one setting each, cross-validated by work",
    "none": "given settings, no folds",
}


def provenance(results: Results) -> Iterator[Block]:
    split = results.split
    documents = results.corpus.documents
    works = [
        len({document.work for document in part}) for part in (split.train, split.validation, split.test)
    ]
    characters = sum(len(document.text) for document in documents)
    facts = {
        "Model": f"{results.model_name}/{results.model_version}",
        "Answers with": method_label(results.development.model.default_method),
        "Lock": results.lock,
        "MLflow run": results.run_id,
        "Corpus": f"{results.corpus.name}: {counted(len(documents), 'file')}, {characters:,} characters",
        "Corpus fingerprint": results.fingerprint,
        "Works": "{:,} to train, {:,} to validate, {:,} to test".format(*works),
        "Selection": _SEARCHES[results.plan.search],
        "Typography": f"the {results.plan.typography}'s",
        "Seed": results.plan.seed,
        "Test": f"look {results.look}" if results.look else "not opened",
        "Libraries": ", ".join(f"{name} {version}" for name, version in results.libraries.items()),
    }
    rows = [{"item": item, "value": value} for item, value in facts.items()]
    note = "The lock is a digest of the weights, the settings and the development texts."
    columns = [words("Item", "item"), words("Value", "value")]
    yield Table("provenance", "What this run was made from", "this run", columns, rows, note)
