"""`chips train`."""

from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

from chips.cli.main import program
from chips.cli.progress import StandardError
from chips.errors import ChipsError

HELP = """
Usage: chips train [key=value …] [--multirun] [--cfg] [--config-dir FOLDER]

Groups (the first is the default):
  corpus=     sotu, rost, ro_stories, ro_stories_10, ro_stories_ap_clean, rostories_cleaned, custom
  model=      full, paper, chips, ch_svm, fft12_lr, ngram
  selection=  paper (whole grids), tpe (wider spaces), quick (one setting; no test), fixed (no folds)
  compute=    local, dask

Keys:
  corpus.path, corpus.name          where the texts are (default data/NAME); the model is chips-NAME
  corpus.test_path                  a ready-made held-out set
  corpus.works, corpus.merge_books  a CSV of file,work; accept the audit's books
  corpus.min_works, corpus.authors  keep authors with so many works; keep only [A,B]
  corpus.encoding                   when it cannot be told from the files
  seed, split.test, split.file      42; 0.15, where 0 trains on everything; a stored split.json
  test.enabled, test.reason         false spends no look; a reason opens a seen test set again
  selection.trials                  for selection=tpe
  model.METHOD.settings.KEY         fix one setting, such as model.ch_svm.settings.C=0.1
  analysis.ablations                on under model=full
  compute.jobs, compute.address     worker processes; a Dask scheduler
  workspace, run_dir                the folder that gets mlruns/ and runs/; this run's folder

  --multirun, -m   run every combination of comma-separated values, such as seed=1,2,3
  --cfg            print the composed config and stop
  --config-dir     a folder of your own configs, laid out like conf/

Example: chips train corpus=custom corpus.path=my-texts corpus.name=novels
"""


def run(arguments: Sequence[str]) -> int:
    from chips.cli.compose import GROUPS, compose_config, sweep

    overrides, flags = _split_flags(arguments)
    jobs = sweep(overrides) if "--multirun" in flags else [overrides]
    configs = [compose_config(job, flags.get("--config-dir")) for job in jobs]
    if "--cfg" in flags:
        import yaml

        print(
            yaml.safe_dump_all(
                map(asdict, configs), allow_unicode=True, sort_keys=False, default_flow_style=None
            )
        )
        return 0

    from chips.training.start import train

    console = StandardError()
    for number, (job, config) in enumerate(zip(jobs, configs, strict=True)):
        if len(jobs) > 1:
            console.say(f"Job {number + 1} of {len(jobs)}: {' '.join(job)}")
            config.run_dir = config.run_dir and str(Path(config.run_dir, str(number)))
        telling = [word for word in job if word.lstrip("+").startswith((*GROUPS[1:3], "seed", "split.test"))]
        results, folder = train(config, console, " ".join(telling) or "defaults")

        from chips.report.run.summary import run_summary

        print(run_summary(results, folder, program(), config.workspace), flush=True)
    return 0


def _split_flags(arguments: Sequence[str]) -> tuple[list[str], dict[str, str]]:
    overrides, flags, words = [], {}, iter(arguments)
    for word in words:
        flag, _, value = word.partition("=")
        if flag in ("-m", "--multirun"):
            flags["--multirun"] = ""
        elif flag in ("-c", "--cfg"):
            flags["--cfg"] = ""
        elif flag in ("-cd", "--config-dir"):
            flags["--config-dir"] = value or next(words, "")
        elif flag == "--overrides":  # from MLproject, whose catch-all parameter arrives as one argument
            overrides += _words(next(words, ""))
        elif word.startswith("-"):
            raise ChipsError(f"There is no flag {flag}. Settings are given as key=value; --help lists them.")
        elif not (word == "job" and "--cfg" in flags):  # Hydra users type `--cfg job`
            overrides.append(word)
    return overrides, flags


def _words(line: str) -> list[str]:
    import shlex

    try:
        return shlex.split(line)
    except ValueError as error:
        raise ChipsError(
            f"overrides={line} cannot be split into words ({error}). Check its quotes."
        ) from error
