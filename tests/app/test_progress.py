from chips.app import progress
from chips.app.progress import Progress, ProgressFile, read_progress


def test_the_time_left_follows_the_stages_own_pace_and_counts_down(tmp_path, monkeypatch):
    file = tmp_path / "progress.json"
    console = ProgressFile(file)

    def shown(now, *step):
        monkeypatch.setattr(progress.time, "time", lambda: now)
        if step:
            console.progress(*step)
        return read_progress(file)

    assert shown(0) == Progress("Starting", None, "")
    assert shown(100, "folds", 0, 10) == Progress("Folds", 0, "Working out the time left")
    assert shown(130, "folds", 2, 10) == Progress("Folds", 0.2, "About 2 minutes left in this step")
    assert shown(220).time_left == "About 30 seconds left in this step"
    assert shown(249).time_left == "A few seconds left in this step"
    assert shown(300).time_left == "This step is taking longer than expected"
    assert shown(301, "folds", 10, 10).share is None
    assert shown(302, "pages", 0, 4).time_left == "Working out the time left"
    assert shown(307, "pages", 1, 4).time_left == "About 15 seconds left in this step"
