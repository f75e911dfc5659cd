"""A run's texts as MLflow dataset inputs: a digest and some counts, never the texts themselves."""

import json
from collections.abc import Sequence

from mlflow.entities import Dataset, DatasetInput, InputTag

from chips.corpus.records import Document

_SCHEMA = {
    "mlflow_colspec": [{"type": "string", "name": name} for name in ("file", "author", "work", "text")]
}


def dataset_input(
    name: str, context: str, source: str, digest: str, documents: Sequence[Document]
) -> DatasetInput:
    profile = {
        "num_rows": len(documents),
        "authors": len({document.author for document in documents}),
        "works": len({document.work for document in documents}),
        "characters": sum(len(document.text) for document in documents),
    }
    dataset = Dataset(
        name=name,
        digest=digest[:16],
        source_type="local",
        source=json.dumps({"uri": source}),
        schema=json.dumps(_SCHEMA),
        profile=json.dumps(profile),
    )
    return DatasetInput(dataset, [InputTag("mlflow.data.context", context)])
