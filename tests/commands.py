"""Running `chips` from tests: in this process, in a fork that can be hurt, or in a new interpreter."""

import io
import json
import multiprocessing
import os
import signal
import socket
import subprocess
import sys
import time
import traceback
import urllib.request
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import NamedTemporaryFile

import psutil
import pytest

from chips.cli.main import main

CHIPS = [sys.executable, "-c", "import sys; from chips.cli.main import main; sys.exit(main())"]
# Only a bound on hangs: nothing waits this long when it works.
PATIENCE = 240

_GUARD = Path(__file__).parent / "system" / "guard"


@dataclass(frozen=True)
class Outcome:
    status: int
    out: str
    err: str

    def succeeded(self):
        assert self.status == 0, self.err
        return self

    def json(self):
        return json.loads(self.succeeded().out)

    def refused(self, *words):
        assert self.status == 2, self.err
        assert "Traceback" not in self.err, self.err
        assert all(word in self.err for word in words), self.err


def nearly(value):
    """For comparing answers: their last digits depend on the processor and on the texts asked together."""
    if isinstance(value, dict):
        return {key: nearly(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return [nearly(inner) for inner in value]
    return pytest.approx(value, abs=1e-5) if isinstance(value, float) else value


def call(*arguments):
    """A command in this process."""
    out, err, on_sigterm = io.StringIO(), io.StringIO(), signal.getsignal(signal.SIGTERM)
    try:
        with redirect_stdout(out), redirect_stderr(err):
            status = main([str(argument) for argument in arguments])
    finally:
        signal.signal(signal.SIGTERM, on_sigterm)
    return Outcome(status, out.getvalue(), err.getvalue())


class Fork:
    """A command in a process group of its own, forked from a server that has done the slow imports.

    `prepare` runs there first, so it can patch the product. It must be picklable.
    """

    def __init__(self, *arguments, prepare=None):
        if os.name != "posix":
            pytest.skip("needs fork and POSIX signals")
        context = multiprocessing.get_context("forkserver")
        context.set_forkserver_preload(
            [
                "chips.training.tracked",
                "chips.cli.compose",
                "mlflow.store.tracking.sqlalchemy_store",
                "pytest",
            ]
        )
        self._logs = [NamedTemporaryFile() for _ in range(2)]  # noqa: SIM115
        words, logs = [str(argument) for argument in arguments], [log.name for log in self._logs]
        self._process = context.Process(target=_forked, args=(words, prepare, dict(os.environ), logs))
        self._process.start()
        self.pid = self._process.pid

    def running(self):
        return self._process.is_alive()

    def outcome(self):
        self._process.join(PATIENCE)
        if self.running():
            os.killpg(self.pid, signal.SIGKILL)
            self._process.join()
        texts = [Path(log.name).read_text(encoding="utf-8") for log in self._logs]
        for log in self._logs:
            log.close()
        return Outcome(self._process.exitcode, *texts)


def _forked(arguments, prepare, variables, logs):
    os.setsid()
    os.environ.clear()
    os.environ.update(variables)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    for descriptor, log in enumerate(logs, start=1):
        os.dup2(os.open(log, os.O_WRONLY | os.O_APPEND), descriptor)
    if prepare:
        prepare()
    try:
        sys.exit(main(arguments))
    except Exception:
        traceback.print_exc()
        sys.exit(70)


def environment(**variables):
    """For a new interpreter: this Python's scripts come first, and nothing beyond loopback can be reached."""
    return {
        **os.environ,
        "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
        "PYTHONPATH": str(_GUARD),
        **{name: str(value) for name, value in variables.items()},
    }


def run(command, cwd=None, env=None):
    """A command in a new interpreter, such as `[*CHIPS, "models"]`."""
    done = subprocess.run(
        [str(word) for word in command],
        cwd=cwd,
        env=env or environment(),
        capture_output=True,
        encoding="utf-8",
        timeout=PATIENCE,
    )
    return Outcome(done.returncode, done.stdout, done.stderr)


@contextmanager
def background(command, log, cwd=None, env=None):
    """A server whose output goes to `log`. It and its children are killed at the end."""
    with log.open("ab") as file:
        process = subprocess.Popen(
            [str(word) for word in command],
            cwd=cwd or log.parent,
            env=env or environment(),
            stdin=subprocess.DEVNULL,
            stdout=file,
            stderr=file,
            start_new_session=True,
        )
    try:
        yield process
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.05)
    return result


def wait_for_server(url, process, log):
    def answers():
        assert process.poll() is None, log.read_text(encoding="utf-8")
        with suppress(OSError), urllib.request.urlopen(f"{url}/health", timeout=PATIENCE):
            return True

    wait_until(answers)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def survivors(leader):
    """The living processes of the session that `leader` started."""
    found = []
    for process in psutil.process_iter():
        with suppress(OSError, psutil.Error):
            if os.getsid(process.pid) == leader and process.status() != psutil.STATUS_ZOMBIE:
                found.append(process)
    return found
