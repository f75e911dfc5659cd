"""MLflow's own UI server, on the workspace's store."""

import os
import subprocess
import sys
from contextlib import suppress

import psutil

from chips.tracking.address import Address
from chips.tracking.store import open_store


def serve_ui(address: Address, port: int) -> int:
    open_store(address)  # which mends the artefact paths of a moved workspace
    command = [
        sys.executable,
        "-m",
        "mlflow",
        "server",
        "--backend-store-uri",
        address.uri,
        "--no-serve-artifacts",
    ]
    command += [
        "--default-artifact-root",
        address.artefacts.as_uri(),
        "--host",
        "127.0.0.1",
        "--port",
        str(port),
    ]
    command += ["--workers", "1", "--uvicorn-opts", "--log-level warning"]
    environment = {**os.environ, "MLFLOW_SERVER_ENABLE_JOB_EXECUTION": "false"}
    server = psutil.Popen(command, env=environment, stdin=subprocess.DEVNULL)
    try:
        return int(server.wait())
    except KeyboardInterrupt:
        with suppress(psutil.Error):
            family = [*server.children(recursive=True), server]
            for process in family:
                process.terminate()
            psutil.wait_procs(family, timeout=5)
        return 0
