from chips.cli import progress
from chips.training.console import stage
from tests.commands import wait_until


def test_a_long_task_shows_before_it_ends_and_a_quick_step_does_not(capsys, monkeypatch):
    console = progress.StandardError()
    with stage(console, "quick"):
        pass
    assert not capsys.readouterr().err
    monkeypatch.setattr(progress, "_SECONDS_TO_FIRST_LINE", 0.01)
    console.progress("folds", 0, 5)
    assert wait_until(lambda: capsys.readouterr().err).startswith("folds: 0/5, ")
    console.progress("folds", 5, 5)
    assert "folds: 5/5 in" in capsys.readouterr().err
