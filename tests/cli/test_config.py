import subprocess
import sys

import pytest
import yaml

from chips.cli.compose import GROUPS, compose_config, config_folder, sweep
from chips.cli.main import VERBS, main
from chips.selection.selector import build_estimators
from chips.training.config import plan_of
from tests.commands import call

CHOICES = [
    f"{group}={path.stem}" for group in GROUPS for path in sorted((config_folder() / group).glob("*.yaml"))
]


@pytest.mark.parametrize("choice", CHOICES)
def test_every_shipped_config_composes_and_builds(choice):
    config = compose_config([choice])
    assert build_estimators(plan_of(config), {}).keys() == config.model.keys()
    assert config.test.enabled == (choice != "selection=quick")
    assert config.analysis.ablations == (choice == "model=full" or not choice.startswith("model="))


@pytest.mark.parametrize(
    "text", ["Poveşti noi (1)", "a=b, c~'d", "2024", "${oc.env:HOME}", "C:\\texte\\[noi]", "???", "true"]
)
def test_paths_and_reasons_stay_text(text):
    config = compose_config([f"corpus.path={text}", f"test.reason={text}"])
    assert config.corpus.path == config.test.reason == text
    assert sweep([f"corpus.path={text}"]) == [[f"corpus.path={text}"]]


@pytest.mark.parametrize(
    ("given", "names"),
    [
        ("[Creangă,Ion Slavici]", ["Creangă", "Ion Slavici"]),
        ("Alba, 1984", ["Alba", "1984"]),
        ("['Sand, George', \"x]", ["Sand, George", '"x']),
        ('["Sand, George",O\'Neill]', ["Sand, George", "O'Neill"]),
        ("['Sand, George', \"Malot, Hector\"]", ["Sand, George", "Malot, Hector"]),
    ],
)
def test_authors_are_listed_as_text(given, names):
    assert compose_config([f"corpus.authors={given}"]).corpus.authors == names


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("train corpus.pth=x", "Did you mean corpus.path?"),
        ("train +corpus.pth=x", "pth"),
        ("train +sede=1", "sede"),
        ("train modle=chips", "Did you mean model?"),
        ("train model=chip", "Choose from ch_svm, chips"),
        ("train seed=many", "many"),
        ("train seed=-1", "seed=-1 is not allowed"),
        ("train seed=1,2", "--multirun"),
        ("train split.test=1.5", "split.test=1.5"),
        ("train compute.jobs=0", "compute.jobs=0"),
        ("train compute.address=tcp://127.0.0.1:1", "Add compute=dask"),
        ("train model.ch_svm.settings.C=-1", "a number above 0"),
        ("train model.ch_svm.settings.c=1", "no key model.ch_svm.settings.c"),
        ("train model=chips model.ngram.settings.C=1", "no key model.ngram"),
        ("train model.ch_svm.settings.overlap=900", "overlap 900 is not below window"),
        ("train model.ch_svm.grid.C=1", "Give a list"),
        ("train model.ngram.settings.class_weight=even", "balanced or null"),
        ("train ~model.ch_svm", "model.chips_f needs ch_svm"),
        ("train corpus.name=a/b", "corpus.name"),
        ("train selection=quick test.reason=why", "test.enabled=true"),
        ("train hydra.run.dir=out", "Give run_dir="),
        ("train -m +hydra.sweeper.params.seed=1,2", "hydra.sweeper.params.seed is not supported"),
        ("train -m hydra/launcher=joblib", "compute.jobs"),
        ("train -m seed=glob(*)", "seed is none"),
        ("train -m model=glob(x*)", "no value to run"),
        ("train -m split.test=interval(0,1)", "interval() is not supported"),
        ("train corpus.typography=printer", "editor or author"),
        ("train model=delta model.delta.settings.words=0", "a whole number"),
        ("train config=absent.yaml", "cannot be opened"),
        ("train chips", "is not key=value"),
        ("train --fast", "no flag --fast"),
        ("predict model=x/1", "Give input="),
        ("predict model=x/1 input=a format=xml", "Choose from table, json, jsonl, csv"),
        ("predict model=x/1 input=a.html report=a.html", "other than the input"),
        ("promote model=x/1 allow_untested=perhaps", "Choose from true, false"),
        ("ui prot=1", "Did you mean port?"),
        ("teach", "no command 'teach'"),
    ],
)
def test_a_mistake_exits_2_with_its_remedy_and_writes_nothing(arguments, said, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(arguments.split()) == 2
    printed = capsys.readouterr()
    assert said in printed.err
    assert not printed.out
    assert not list(tmp_path.iterdir())


def test_a_setting_from_the_command_line_is_not_searched_over():
    method = compose_config(["model.ch_svm.settings.C=1", "model.ch_svm.settings.class_weight=none"]).model[
        "ch_svm"
    ]
    assert (method.grid["C"], method.space["C"], method.grid["class_weight"]) == ([1.0], [1.0], [None])
    assert method.grid["window"] == [768, 1024, 1280]


def test_a_sweep_is_the_product_of_its_values():
    jobs = sweep(["model=chips,ngram", "seed=range(1,3)", "model.ngram.grid.C=[1,3]"])
    assert [job[:2] for job in jobs] == [
        [f"model={m}", f"seed={s}"] for m in ("chips", "ngram") for s in (1, 2)
    ]
    assert {job[2] for job in jobs} == {"model.ngram.grid.C=[1,3]"}


def test_a_glob_sweeps_a_group():
    assert [job for (job,) in sweep(["model=glob(*)"])] == [
        each for each in CHOICES if each.startswith("model=")
    ]
    assert sweep(["model=glob(ch*,exclude=chips)"]) == [["model=ch_svm"]]


@pytest.mark.parametrize(
    ("typed", "path"),
    [
        (r"C:\texts\new", r"C:\texts\new"),
        (r'"C:\my texts\"', "C:\\my texts\\"),
        (r"\\server\share", r"\\server\share"),
        (r"..\texts#2", r"..\texts#2"),
        (r"my\ texts\ \(1\)", "my texts (1)"),
    ],
)
def test_mlproject_keeps_the_backslashes_of_a_windows_path(typed, path):
    printed = call("train", "--overrides", f"corpus.path={typed} seed=7", "--cfg").succeeded().out
    config = yaml.safe_load(printed)
    assert (config["corpus"]["path"], config["seed"]) == (path, 7)


@pytest.mark.parametrize(
    "arguments", [*([verb, "--help"] for verb in VERBS), ["train", "sede=1"], ["train", "--cfg"]]
)
def test_help_and_config_errors_import_nothing_slow(arguments):
    code = f"import sys, chips.cli.main as m; m.main({arguments}); "
    code += "assert not {'numpy', 'mlflow'} & set(sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    assert done.stdout or done.stderr
