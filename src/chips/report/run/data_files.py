"""The files of a run that programs read."""

from collections.abc import Mapping, Sequence
from typing import Any

from chips.atomic import json_text
from chips.corpus.records import Document
from chips.corpus.split import split_to_json
from chips.digest import digest
from chips.evaluation.predictions import Predictions
from chips.report.audit_summary import audit_json
from chips.report.run.results import Results
from chips.report.spreadsheet import csv_text

FORMAT = 1


def data_files(results: Results) -> dict[str, str]:
    development = results.development
    authors = results.development.model.authors
    metrics = {
        "format": FORMAT,
        "run_id": results.run_id,
        "model_name": results.model_name,
        "model_version": results.model_version,
        "lock": results.lock,
        "test_look": results.look,
        "test_reason": results.look_reason,
        "default_method": development.model.default_method,
        "cv": results.cv,
        "test": results.test,
        "confidence": development.quality,
        "paper": results.paper,
    }
    provenance = {
        "corpus_fingerprint": results.fingerprint,
        "diacritics": development.model.writing.diacritics,
        "typography": results.plan.typography,
    }
    texts = text_digests(results.corpus.documents)
    files = {
        "metrics.json": json_text(metrics),
        "selected.json": json_text(development.selected),
        "split.json": json_text(split_to_json(results.split)),
        "audit.json": json_text(audit_json(results.corpus, results.findings)),
        "provenance.json": json_text({**provenance, "libraries": results.libraries, "texts": texts}),
    }
    for method, choice in development.choices.items():
        if choice.settings and choice.grid:
            files[f"grids/{method}.csv"] = rows_csv(choice.grid)
    if results.held_out:
        files["predictions.csv"] = predictions_csv(results.held_out, authors)
        files.update(_score_files("held_out", results.held_out, authors))
    if development.out_of_fold:
        files["out_of_fold/predictions.csv"] = predictions_csv(development.out_of_fold, authors)
        files.update(_score_files("out_of_fold", development.out_of_fold, authors))
    return files


def text_digests(documents: Sequence[Document]) -> dict[str, str]:
    """By file. With these a repeated run can name the texts that have changed."""
    return {document.file: digest([document.author, document.sha256])[:12] for document in documents}


def rows_csv(rows: Sequence[Mapping[str, Any]]) -> str:
    return csv_text(list(rows[0]), (list(row.values()) for row in rows))


def predictions_csv(predictions: Predictions, authors: Sequence[str]) -> str:
    columns = [predictions.truth, *map(predictions.predicted, predictions.shares)]
    rows = (
        [work, *(authors[a] for a in named)] for work, *named in zip(predictions.works, *columns, strict=True)
    )
    return csv_text(["work", "true_author", *predictions.shares], rows)


def _score_files(folder: str, predictions: Predictions, authors: Sequence[str]) -> dict[str, str]:
    return {
        f"{folder}/{method}_scores.csv": csv_text(
            ["work", *authors],
            ([work, *row] for work, row in zip(predictions.works, shares.round(8).tolist(), strict=True)),
        )
        for method, shares in predictions.shares.items()
        if method != "majority"
    }
