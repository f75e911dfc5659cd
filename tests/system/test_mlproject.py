"""`mlflow run .` in a fresh checkout, and `chips ui` on what it leaves."""

import json
import shlex
import shutil
import sys
import urllib.request
from pathlib import Path

import pytest

from tests.commands import CHIPS, PATIENCE, background, free_port, run, survivors, wait_for_server, wait_until
from tests.workspaces import NAME, Workspace

ROOT = Path(__file__).parents[2]


def checkout(folder):
    if not shutil.which("git"):
        pytest.skip("needs git")
    for name in ("src", "conf"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("MLproject", "conda.yaml", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    for name in ("mlruns", "runs"):
        (folder / name).mkdir()
        (folder / name / ".gitkeep").touch()
    author = ("-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false")
    for command in (["init"], ["add", "."], [*author, "commit", "--message=Start"]):
        run(["git", *command], folder).succeeded()
    return folder


def test_mlflow_run_shows_in_the_ui_and_leaves_the_checkout_clean(blank, tmp_path):
    texts = shutil.copytree(blank.texts, tmp_path / "Poveşti noi (1)")
    workspace = Workspace(checkout(tmp_path / "checkout"), texts)
    overrides = shlex.join(workspace.training()[1:-1])
    command = [sys.executable, "-m", "mlflow", "run", ".", "--env-manager", "local"]
    run([*command, "-P", f"overrides={overrides}"], workspace.path).succeeded()
    assert run(["git", "status", "--porcelain"], workspace.path).succeeded().out == ""

    port, log = free_port(), tmp_path / "ui.log"

    def get(path):
        with urllib.request.urlopen(f"http://127.0.0.1:{port}/{path}", timeout=PATIENCE) as response:
            return json.load(response)

    (metrics,) = workspace.metrics()
    with background([*CHIPS, "ui", f"port={port}"], log, workspace.path) as ui:
        wait_for_server(f"http://127.0.0.1:{port}", ui, log)
        shown = get(f"api/2.0/mlflow/runs/get?run_id={metrics['run_id']}")["run"]
        assert shown["info"]["status"] == "FINISHED"
        assert "launched_by" in {tag["key"] for tag in shown["data"]["tags"]}
        assert get(f"get-artifact?run_uuid={metrics['run_id']}&path=metrics.json") == metrics
        version = get(f"api/2.0/mlflow/model-versions/get?name={NAME}&version=1")["model_version"]
        assert version["run_id"] == metrics["run_id"]
        assert f"/#/experiments/{shown['info']['experiment_id']}/runs?" in log.read_text(encoding="utf-8")
        workspace.call("ui", f"port={port}").refused("cannot be used")
        ui.terminate()
        assert ui.wait(PATIENCE) == 0
        wait_until(lambda: not survivors(ui.pid))
