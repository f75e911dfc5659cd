"""`chips train`."""

import re
from collections.abc import Sequence
from contextlib import closing
from dataclasses import asdict
from pathlib import Path

from chips.cli.arguments import as_text
from chips.cli.main import program
from chips.cli.progress import StandardError
from chips.errors import ChipsError

HELP = """
Usage: chips train [key=value …] [--multirun] [--cfg] [--config-dir FOLDER]

Groups (the first is the default):
  corpus=     sotu, rost, ro_stories, ro_stories_10, ro_stories_ap_clean, rostories_cleaned, custom
  model=      full, style, delta, paper, chips, ch_svm, fft12_lr, ngram
  selection=  paper (whole grids), tpe (wider spaces), quick (one setting; no test), fixed (no folds)
  compute=    local, dask

Keys:
  config                            repeat a run from its config.yaml; further keys override it
  corpus.path, corpus.name          where the texts are (default data/NAME); the model is chips-NAME
  corpus.test_path                  a ready-made held-out set
  corpus.works, corpus.merge_books  a CSV of file,work; accept the audit's books
  corpus.min_works, corpus.authors  keep authors with so many works; keep only [A,B]
  corpus.encoding                   when it cannot be told from the files
  corpus.typography                 editor, or author if the authors typed the texts themselves
  corpus.clean                      false also reads what is not the author's, such as a licence
  corpus.author_column, corpus.text_column, corpus.work_column    a table's columns, by name
  seed, split.test, split.file      42; 0.15, where 0 trains on everything; a stored split.json
  test.enabled, test.reason         false spends no look; a reason opens a seen test set again
  selection.trials                  for selection=tpe
  model.METHOD.settings.KEY         fix one setting, such as model.ch_svm.settings.C=0.1
  analysis.ablations                on under model=full
  compute.jobs, compute.address     worker processes; a Dask scheduler
  workspace, run_dir                the folder that gets mlruns/ and runs/; this run's folder

  --multirun, -m   run every combination of comma-separated values, such as seed=1,2,3 or 'model=glob(*)'
  --cfg            print the composed config and stop
  --config-dir     a folder of your own configs, laid out like conf/

Example: chips train corpus=custom corpus.path=my-texts corpus.name=novels
"""

# The keys that go into a run's name.
_TELLING = ("model", "selection", "seed", "split.test")


def run(arguments: Sequence[str]) -> int:
    from chips.cli.compose import compose_config, sweep
    from chips.training.stored_config import read_stored

    console = StandardError(milestones=(": search",))
    overrides, flags = _split_flags(arguments)
    stored = read_stored(flags["config"], overrides, console) if "config" in flags else None
    config_dir = flags.get("--config-dir")
    jobs = sweep(overrides, config_dir) if "--multirun" in flags else [overrides]
    configs = [compose_config(job, config_dir, stored.values if stored else None) for job in jobs]
    if "--cfg" in flags:
        import yaml

        print(
            yaml.safe_dump_all(
                map(asdict, configs), allow_unicode=True, sort_keys=False, default_flow_style=None
            )
        )
        return 0

    from chips.training.start import train

    repeats = stored.run if stored else None
    for number, (job, config) in enumerate(zip(jobs, configs, strict=True)):
        if len(jobs) > 1:
            console.say(f"Job {number + 1} of {len(jobs)}: {' '.join(job)}")
            config.run_dir = config.run_dir and str(Path(config.run_dir, str(number)))
        with closing(console):
            results, folder = train(config, console, run_title(job, bool(stored)), repeats)

        from chips.report.run.summary import run_summary

        print(run_summary(results, folder, program(), config.workspace), flush=True)
    return 0


def run_title(overrides: Sequence[str], repeats: bool) -> str:
    telling = [word for word in overrides if word.lstrip("+").startswith(_TELLING)]
    return " ".join(["repeat"] * repeats + telling) or "defaults"


def _split_flags(arguments: Sequence[str]) -> tuple[list[str], dict[str, str]]:
    """`config=` counts as a flag: it says where the other keys start from."""
    overrides = []
    flags = {}
    words = iter(arguments)
    for word in words:
        flag, _, value = word.partition("=")
        if flag in ("-m", "--multirun"):
            flags["--multirun"] = ""
        elif flag in ("-c", "--cfg"):
            flags["--cfg"] = ""
        elif flag in ("-cd", "--config-dir"):
            flags["--config-dir"] = value or next(words, "")
        elif flag == "--overrides":  # from MLproject, whose catch-all parameter arrives as one argument
            inner, inner_flags = _split_flags(_words(next(words, "")))
            overrides += inner
            flags |= inner_flags
        elif flag == "config":
            flags["config"] = as_text(value) or ""
        elif word.startswith("-"):
            raise ChipsError(f"There is no flag {flag}. Settings are given as key=value; --help lists them.")
        elif not (word == "job" and "--cfg" in flags):  # Hydra users type `--cfg job`
            overrides.append(word)
    return overrides, flags


def _words(line: str) -> list[str]:
    """As a shell splits it, but in a line with a Windows path a backslash is only a backslash."""
    import shlex

    words = shlex.shlex(line, posix=True)
    words.whitespace_split = True
    words.commenters = ""
    if re.search(r"\\[\w.]|\b[A-Za-z]:\\", line):
        words.escape = ""
    try:
        return list(words)
    except ValueError as error:
        raise ChipsError(
            f"overrides={line} cannot be split into words ({error}). Check its quotes."
        ) from error
