"""The descriptions that the UI shows. One that a user has taken over is left alone."""

from chips.tracking.store.client import Store

_NOTE = "mlflow.note.content"
_OURS = "_Each training rewrites this description, until this line is removed._"


def describe_version(store: Store, name: str, number: int, markdown: str) -> None:
    store.client.update_model_version(name, str(number), markdown)


def describe_model(store: Store, name: str, markdown: str) -> None:
    if _may_replace(store.client.get_registered_model(name).description):
        store.client.update_registered_model(name, f"{markdown}\n\n{_OURS}")


def describe_experiment(store: Store, experiment: str, markdown: str) -> None:
    if _may_replace(store.client.get_experiment(experiment).tags.get(_NOTE)):
        store.client.set_experiment_tag(experiment, _NOTE, f"{markdown}\n\n{_OURS}")


def _may_replace(description: str | None) -> bool:
    return not description or description.rstrip().endswith(_OURS)
