"""Saved views of an experiment's runs. The UI's own view shows no score and cuts the names short."""

import json
import time

TRAININGS = "tags.stage='train'"
# Without this the UI opens on its pages for language models, where no run is listed.
_MODE = "workflowType=machine_learning"

_HEADLINE = ("metrics.`cv_macro_f1`", "metrics.`test_accuracy`", "metrics.`test_macro_f1`")
_VIEWS = {
    "tree": ("", ("metrics.`cv_macro_f1`", "metrics.`mean_macro_f1`", "metrics.`macro_f1`")),
    "trainings": (TRAININGS, (*_HEADLINE, "tags.`test_look`", "tags.`model`")),
}


def experiment_tags() -> dict[str, str]:
    tags = {"mlflow.experimentKind": "custom_model_development"}
    for name, (search, columns) in _VIEWS.items():
        widths = {"attributes.`Run Name`": 450, "start_time": 150, **dict.fromkeys(columns, 125)}
        state: dict[str, object] = {"searchFilter": search, "selectedColumns": columns}
        state |= {"columnOrder": list(widths), "columnWidths": widths}
        view = {"name": name, "createdAt": int(time.time() * 1000), "state": json.dumps(state)}
        tags[f"mlflow.sharedViewState.{name}"] = json.dumps(view)
    return tags


def view_pages(experiment_id: str) -> dict[str, str]:
    return {name: f"/#/experiments/{experiment_id}/runs?{_MODE}&viewStateShareKey={name}" for name in _VIEWS}
