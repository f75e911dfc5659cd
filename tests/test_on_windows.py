"""What Windows and newer Pythons do differently, as far as it can be staged on any system."""

import argparse
import errno
import io
import os
import shutil
import signal
import sys
from datetime import datetime
from pathlib import Path

import pytest

from chips.atomic import write_text
from chips.cli import main, models
from chips.cli.compose import compose_config
from chips.compute import local
from chips.on_windows import portable_name
from chips.training.folder import new_run_folder, publish
from tests.as_on_windows import as_on_windows, in_use
from tests.commands import call
from tests.workspaces import blank, trained  # noqa: F401

LONG = "C:\\" + "long\\" * 55 + "model.json"


@pytest.fixture(autouse=True)
def windows(monkeypatch):
    as_on_windows(monkeypatch)


def failing_with(error, monkeypatch):
    def run(_):
        raise error

    monkeypatch.setattr(models, "run", run)


def test_a_file_that_is_being_read_is_replaced_once_it_is_free(tmp_path, monkeypatch):
    in_use(monkeypatch, os, "replace", times=3)
    write_text(tmp_path / "progress.json", "new")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"new"]


def test_a_file_that_stays_open_is_kept_whole(tmp_path, monkeypatch):
    write_text(tmp_path / "answers.csv", "old")
    in_use(monkeypatch, os, "replace", times=100)
    with pytest.raises(PermissionError):
        write_text(tmp_path / "answers.csv", "new")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [b"old"]


def test_a_run_is_published_past_a_virus_scanner(tmp_path, monkeypatch):
    for folder in ("staged", "run"):
        for name in ("model/MLmodel", "metrics.json"):
            write_text(tmp_path / folder / name, folder)
    for step in ("rename", "replace", "unlink", "rmdir"):
        in_use(monkeypatch, os, step, times=2)
    publish(tmp_path / "staged", tmp_path / "run")
    assert [file.read_bytes() for file in (tmp_path / "run").rglob("*") if file.is_file()] == [b"staged"] * 2


@pytest.mark.parametrize(
    ("name", "portable"),
    [
        *(("aux", "_aux"), ("NUL.txt", "_NUL.txt"), ("com¹", "_com¹"), ("Con ", "_Con")),
        *(("Poems etc.", "Poems etc"), ("Who?", "Who_"), ("auxiliary", "auxiliary"), ("Țară", "Țară")),
    ],
)
def test_a_corpus_of_any_name_gets_a_folder(tmp_path, name, portable):
    assert portable_name(name) == new_run_folder(tmp_path, name, datetime(2026, 1, 1)).parent.name == portable


def test_a_workspace_of_120_characters_has_room_for_a_training(trained):  # noqa: F811
    made = [path.relative_to(trained.path) for path in trained.path.rglob("*")]
    # A run's folder is filled in the scratch folder, which is deeper.
    staged = Path("runs/.live", 12 * "s", 32 * "t", "scratch/run")
    made += [staged / path.relative_to(trained.folders()[0]) for path in trained.folders()[0].rglob("*")]
    assert 100 < max(len(str(path)) for path in made) < 259 - 120


@pytest.mark.parametrize(
    ("error", "status", "remedy"),
    [
        (FileNotFoundError(errno.ENOENT, "No such file or directory", LONG), 2, "LongPathsEnabled"),
        (shutil.Error([("model.json", LONG, "[WinError 3] The path is not found")]), 2, "LongPathsEnabled"),
        (PermissionError(errno.EACCES, "Permission denied", "answers.csv"), 2, "Close any program"),
        (shutil.Error([("a", "b", "[WinError 112] Nicht genug Speicherplatz")]), 1, "Free some space"),
    ],
)
def test_a_refusal_is_explained(monkeypatch, error, status, remedy):
    failing_with(error, monkeypatch)
    outcome = call("models")
    assert outcome.status == status
    assert remedy in outcome.err


@pytest.mark.parametrize("code", [errno.ENOENT, errno.EINVAL])
def test_another_fault_is_not_blamed_on_a_long_path_or_a_pipe(monkeypatch, code):
    failing_with(OSError(code, "Something else", "C:\\short"), monkeypatch)
    with pytest.raises(OSError, match="Something else"):
        call("models")


def test_a_closed_pipe_ends_the_command_quietly(monkeypatch, tmp_path, capsys):
    class Closed(io.FileIO):
        def write(self, data):
            raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(signal, "signal", lambda *_: None)
    with Closed(tmp_path / "pipe", "w") as pipe, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", pipe)
        assert main.main(["--version"]) == 1
    assert not capsys.readouterr().err


def test_redirected_output_is_the_same_bytes_as_elsewhere(monkeypatch):
    out = io.TextIOWrapper(io.BytesIO(), "cp1252", newline="\r\n", write_through=True)
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    monkeypatch.setattr(sys, "stdout", out)
    monkeypatch.setattr(models, "run", lambda _: print("Creangă") or 0)
    assert main.main(["models"]) == 0
    assert out.buffer.getvalue() == "Creangă\n".encode()


def test_hydra_composes_without_its_argument_parser(monkeypatch):
    """Python 3.14's argparse refuses the parser of Hydra 1.3."""
    monkeypatch.setattr(argparse.ArgumentParser, "add_argument", None)
    assert compose_config(["seed=7"]).seed == 7


def test_no_more_workers_start_than_windows_can_wait_on_and_none_outlives_the_run(tmp_path, monkeypatch):
    monkeypatch.setattr(local, "_MOST_ON_WINDOWS", 1)
    executor = local.LocalExecutor(64, tmp_path)
    (worker,) = executor._processes
    executor.close()
    assert executor.workers == 1
    assert local.wait([worker.sentinel], 0)
