"""The commands run under `guard/sitecustomize.py`, which refuses and logs anything but loopback."""

import sys

import pytest

from tests.commands import CHIPS, environment, run
from tests.workspaces import NAME, Workspace


def guarded(command, folder):
    """What the guard logged. MLflow is not told to keep quiet, nor that this is a test: the product must."""
    log = folder / "guard.log"
    log.unlink(missing_ok=True)
    # Other BLAS kernels would round otherwise, and change a lock.
    kept = ("PATH", "PYTHON", "HOME", "LANG", "SYSTEMROOT", "GUARD_LOG", "OPENBLAS")
    env = {name: value for name, value in environment(GUARD_LOG=log).items() if name.startswith(kept)}
    run(command, folder, env).succeeded()
    return log.read_text(encoding="utf-8").splitlines()


def test_the_guard_can_fail(tmp_path):
    # Raises the events alone: no socket is made and nothing is looked up.
    script = """
import contextlib, sys
for event in (("socket.connect", None, ("192.0.2.1", 443)), ("socket.getaddrinfo", "name.invalid", 443)):
    with contextlib.suppress(OSError):
        sys.audit(*event)
        sys.exit("not refused")
sys.audit("socket.connect", None, ("127.0.0.1", 443))
"""
    logged = guarded([sys.executable, "-c", script], tmp_path)
    assert logged[1:] == ["refused socket.connect 192.0.2.1", "refused socket.getaddrinfo name.invalid"]


def assert_quiet(arguments, folder, processes=1):
    logged = guarded([*CHIPS, *arguments], folder)
    assert [line for line in logged if not line.startswith("guarding")] == []
    assert len(logged) >= processes


def test_train_predict_and_audit(blank, tmp_path):
    workspace = Workspace(tmp_path, blank.texts)
    assert_quiet(workspace.training("compute.jobs=2"), tmp_path, processes=3)
    assert_quiet(["predict", f"model={NAME}/1", f"input={blank.texts}"], tmp_path)
    assert_quiet(["audit", "corpus=custom", f"corpus.path={blank.texts}"], tmp_path)


def test_train_on_a_cluster_of_its_own(workspace, tmp_path):
    pytest.importorskip("distributed")
    assert_quiet(workspace.training("compute=dask", "compute.jobs=2"), tmp_path, processes=3)
    assert workspace.metrics()[0]["lock"] == workspace.train()["lock"]
