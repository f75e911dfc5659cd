"""Whole commands on ro-stories, in units."""

from benchmarks.measure import at_most, measure, show, show_stages
from benchmarks.ro_stories import RoStories


def run(corpus: RoStories) -> None:
    unit = corpus.unit
    trained = {model: corpus.train(model) for model in ("chips", "paper", "full")}
    predict = ("predict", "model=chips-ro_stories/1", f"workspace={corpus.scratch / 'full'}")
    one_text = corpus.scratch / "one.txt"
    one_text.write_text(corpus.split.development[0].text, encoding="utf-8")
    commands = [
        ("train model=chips", trained["chips"], 2.5),
        ("train model=paper", trained["paper"], 7),
        ("train model=full", trained["full"], 13),
        ("predict, one text, every method", measure(*predict, f"input={one_text}"), 0.35),
        (
            "predict method=chips_f, all texts",
            measure(*predict, f"input={corpus.path}", "method=chips_f"),
            1.2,
        ),
        ("audit", corpus.measure("audit"), 1),
        ("train --help", measure("train", "--help"), 0.15),
        ("an error in the config", measure("train", "model.ch_svm.settings.C=-1", status=2), 0.15),
    ]
    rows = [
        (
            name,
            f"{run.seconds:.1f}",
            f"{run.seconds / unit:.2f}",
            at_most(run.seconds / unit, limit),
            f"{run.gigabytes:.2f}",
        )
        for name, run, limit in commands
    ]
    show("Speed", ("command", "seconds", "units", "limit", "peak GB"), rows)
    peak = trained["full"].gigabytes
    print(f"`train model=full` has a peak of {peak:.1f} GB ({at_most(peak, 3.5)}).")
    demo = measure("train", f"workspace={corpus.scratch / 'demo'}").seconds
    print(f"The demo, which is `train` with no keys, takes {demo:.0f} s ({at_most(demo, 50)}).")
    show_stages(trained)
