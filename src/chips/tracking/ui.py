"""MLflow's own UI server, on the workspace's store."""

import os
import subprocess
import sys
from contextlib import suppress

import psutil

from chips.tracking.store.client import Store, every_page
from chips.tracking.store.views import TRAININGS, view_pages

# Said at every start or preview, and harmless.
_NOISE = (
    "Registry store URI not provided",
    "Security middleware enabled",
    "Presigned download is not supported",
)


def pages(store: Store) -> dict[str, str]:
    """Where to start, by title: each corpus's runs, newest corpus first, and the registry."""
    found = every_page(store.client.search_experiments, order_by=["creation_time DESC"])
    links: dict[str, str] = {}
    for each in found:
        if store.client.search_runs([each.experiment_id], TRAININGS, max_results=1):
            links |= {f"{each.name}, {name}": page for name, page in view_pages(each.experiment_id).items()}
    return {**links, "registered models": "/#/models"}


def serve_ui(store: Store, port: int) -> int:
    address = store.address
    command = [sys.executable, "-m", "mlflow", "server", "--backend-store-uri", address.uri]
    command += ["--no-serve-artifacts", "--default-artifact-root", address.artefacts.as_uri()]
    command += ["--host", "127.0.0.1", "--port", str(port)]
    command += ["--workers", "1", "--uvicorn-opts", "--log-level warning"]
    environment = {
        "PYTHONWARNINGS": "ignore",
        **os.environ,
        "MLFLOW_SERVER_ENABLE_JOB_EXECUTION": "false",
        "MLFLOW_ENABLE_AI_GATEWAY": "false",
    }
    server = psutil.Popen(
        command,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        errors="replace",
    )
    try:
        for line in server.stdout:
            if not any(noise in line for noise in _NOISE):
                print(line, end="", file=sys.stderr)
        return int(server.wait())
    except KeyboardInterrupt:
        _stop(server)
        return 0


def _stop(server: psutil.Process) -> None:
    family = []
    with suppress(psutil.Error):
        family = [*server.children(recursive=True), server]
    for process in family:
        with suppress(psutil.Error):  # a terminal's Ctrl-C has reached it too
            process.terminate()
    for process in psutil.wait_procs(family, timeout=5)[1]:
        with suppress(psutil.Error):
            process.kill()
