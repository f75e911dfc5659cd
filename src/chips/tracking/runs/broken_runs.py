"""Ending the runs that a process left open."""

from mlflow.entities import ViewType

from chips.tracking.runs.liveness import Presence
from chips.tracking.store.client import Store, every_page

OWNER_TAG = "chips_owner"


def close_broken_runs(store: Store, presence: Presence) -> int:
    """Mark the runs of dead processes as killed. Returns how many commands they stood for."""
    broken = 0
    for token in presence.dead_tokens():
        broken += bool(end_runs(store, token, "KILLED", "Its process ended without finishing."))
        presence.forget(token)
    return broken


def end_runs(store: Store, token: str, status: str, why: str) -> int:
    if not token.isalnum():
        return 0
    experiments = [each.experiment_id for each in every_page(store.client.search_experiments)]
    running = list(
        every_page(
            store.client.search_runs,
            experiment_ids=experiments,
            filter_string=f"tags.{OWNER_TAG} = '{token}' AND attributes.status = 'RUNNING'",
            run_view_type=ViewType.ACTIVE_ONLY,
        )
    )
    for run in running:
        store.client.set_tag(run.info.run_id, "broken", why[:1000])
        store.client.set_terminated(run.info.run_id, status)
    return len(running)
