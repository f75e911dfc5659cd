"""A team's store: a real MLflow server with served artefacts on a real PostgreSQL, both on loopback."""

import os
import shutil
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from tests.commands import PATIENCE, background, environment, free_port, wait_for_server


class Postgres:
    def __init__(self, folder):
        self._programs, self._folder, self._port = _programs(), folder, free_port()
        # PostgreSQL refuses to run as root.
        self._user = "postgres" if os.geteuid() == 0 else None
        if self._user:
            shutil.chown(folder, self._user)
        self.uri = f"postgresql+psycopg2://chips@127.0.0.1:{self._port}/postgres"
        self._run("initdb", "--username=chips", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync")

    def start(self):
        options = f"-h 127.0.0.1 -p {self._port} -k '' -F"
        self._run("pg_ctl", "start", "--wait", f"--timeout={PATIENCE}", "--log=log", f"--options={options}")

    def crash(self):
        if (self._folder / "data/postmaster.pid").exists():
            self._run("pg_ctl", "stop", "--wait", "--mode=immediate")

    def _run(self, program, *arguments):
        command = [self._programs / program, *arguments, "--pgdata=data"]
        done = subprocess.run(command, cwd=self._folder, user=self._user, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr


class Server:
    def __init__(self, database, folder):
        self.database, self.artefacts, self.port = database, folder / "artefacts", free_port()
        self.url, self._log, self._running = f"http://127.0.0.1:{self.port}", folder / "log", ExitStack()

    def start(self):
        command = [sys.executable, "-m", "mlflow", "server", "--backend-store-uri", self.database.uri]
        command += ["--artifacts-destination", self.artefacts, "--workers", 1]
        command += ["--host", "127.0.0.1", "--port", self.port]
        env = environment(MLFLOW_SERVER_ENABLE_JOB_EXECUTION="false")
        env.pop("MLFLOW_TRACKING_URI", None)
        process = self._running.enter_context(background(command, self._log, env=env))
        wait_for_server(self.url, process, self._log)

    def crash(self):
        self._running.close()


@contextmanager
def team_server(folder):
    # Not under `folder`: pytest's folders are closed to the user that the database runs as.
    with TemporaryDirectory(prefix="chips-postgres-") as data, ExitStack() as stack:
        server = Server(Postgres(Path(data)), folder)
        for part in (server.database, server):
            stack.callback(part.crash)
            part.start()
        yield server


def _programs():
    found = next(Path("/usr/lib/postgresql").glob("*/bin/initdb"), None) or shutil.which("initdb")
    if not (found and find_spec("psycopg2") and os.name == "posix"):
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("needs PostgreSQL's initdb (Debian: apt-get install postgresql) and psycopg2")
    return Path(found).parent
