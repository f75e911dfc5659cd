"""A promoted version through MLflow's own tools, which know nothing of CHiPS."""

import csv
import json
import shutil
import sys
import urllib.error
import urllib.request
from importlib.metadata import packages_distributions

import pytest
from mlflow.models import Model

import chips
from chips.tracking.store.address import Address
from tests.commands import PATIENCE, background, environment, free_port, nearly, run, wait_for_server
from tests.generated import prose, write_corpus
from tests.tracking.wrapped import as_gutenberg
from tests.workspaces import EVERY_METHOD, NAME, Workspace

CHAMPION = f"models:/{NAME}@champion"
TEXTS = {
    "new.txt": prose("Alba", 50, contrast=0.4),
    "retyped.txt": prose("Brad", 51, contrast=0.4).replace("ș", "ş").replace("\n", "\r\n"),
    "short.txt": prose("Cerna", 52, characters=300),
}


@pytest.fixture(scope="module")
def promoted(blank, tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    # Enough works to calibrate, so that every field of an answer is filled.
    texts = write_corpus(folder / "texts", works=10, contrast=0.4)
    workspace = Workspace(blank.copy(folder / "workspace").path, texts)
    workspace.train(base=EVERY_METHOD)
    workspace.call("promote", f"model={NAME}/1").succeeded()
    return workspace


@pytest.fixture(scope="module")
def post(promoted):
    port, log = free_port(), promoted.path.parent / "serve.log"
    url, env = f"http://127.0.0.1:{port}", environment(MLFLOW_TRACKING_URI=Address(promoted.path).uri)
    command = [sys.executable, "-m", "mlflow", "models", "serve", "--model-uri", CHAMPION]
    command += ["--env-manager", "local", "--host", "127.0.0.1", "--port", port]

    def send(body, kind="application/json"):
        data = body if isinstance(body, bytes) else json.dumps(body).encode()
        request = urllib.request.Request(f"{url}/invocations", data, {"Content-Type": kind})
        try:
            with urllib.request.urlopen(request, timeout=PATIENCE) as response:
                return response.status, json.load(response)["predictions"]
        except urllib.error.HTTPError as error:
            return error.code, error.read().decode()

    with background(command, log, env=env) as process:
        wait_for_server(url, process, log)
        yield send


def predicted(workspace, folder, *arguments):
    for name, text in TEXTS.items():
        (folder / name).write_bytes(text.encode())
    return workspace.call(
        "predict", f"model={NAME}@champion", f"input={folder}", "format=json", *arguments
    ).json()


def test_the_answers_are_those_of_predict(promoted, post, tmp_path):
    expected, records = predicted(promoted, tmp_path), [{"file": f, "text": t} for f, t in TEXTS.items()]
    assert all(each["probability"] for each in expected)
    assert post({"dataframe_records": records}) == (200, expected)
    assert post({"inputs": records}) == (200, expected)
    numbered = [{**each, "file": f"text {number}"} for number, each in enumerate(expected, start=1)]
    assert post({"inputs": list(TEXTS.values())}) == (200, numbered)
    assert post({"inputs": TEXTS["new.txt"]}) == (200, nearly(numbered[:1]))


def test_a_request_may_name_the_method(promoted, post, tmp_path):
    expected = predicted(promoted, tmp_path, "method=chips_f")
    records = [{"file": file, "text": text} for file, text in TEXTS.items()]
    assert post({"dataframe_records": records, "params": {"method": "chips_f"}}) == (200, expected)
    assert post({"dataframe_records": [{**each, "method": "chips_f"} for each in records]}) == (200, expected)


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        (b"{not json", "JSON"),
        ({"text": "a text"}, "inputs"),
        ({"inputs": []}, "holds no text"),
        ({"inputs": [" "]}, "text 1 is empty"),
        ({"inputs": [7]}, "not a string"),
        ({"inputs": ["a text", None]}, "text 2 is not a string"),
        ({"inputs": [["a", "b"], ["c", "d"]]}, "several values in a row"),
        ({"dataframe_records": [{"body": "a text"}]}, "holds no text"),
        ({"inputs": ["a text"], "params": {"method": "guess"}}, "no method 'guess'"),
        ({"dataframe_records": [{"text": "a text", "method": 7}]}, "name of a method"),
    ],
)
def test_a_bad_request_gets_a_reason(post, body, reason):
    status, said = post(body)
    assert status == 400, said
    assert reason in said
    assert "Traceback" not in said


def test_an_unknown_content_type(post):
    assert post(b"a text", "text/plain")[0] == 415


def test_a_new_process_gives_the_held_out_predictions_again(promoted, tmp_path):
    folder = promoted.folders()[0]
    alone = shutil.copytree(folder / "model", tmp_path / "model alone")
    with (folder / "predictions.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    expected = {method: [row[method] for row in rows] for method in list(rows[0])[2:]}
    script = """
import json, pathlib, sys, mlflow.pyfunc
alone, champion, methods, *files = sys.argv[1:]
texts = [pathlib.Path(file).read_text("utf-8") for file in files]
models = [mlflow.pyfunc.load_model(uri) for uri in (alone, champion)]
ask = lambda model, method: [each["author"] for each in model.predict(texts, {"method": method})]
named = [{method: ask(model, method) for method in methods.split()} for model in models]
print(json.dumps([sys.modules["chips"].__file__, *named]))
"""
    files = [promoted.texts / f"{row['work'].replace('__', '_')}.txt" for row in rows]
    command = [sys.executable, "-c", script, alone, CHAMPION, " ".join(expected), *files]
    code, *named = run(command, tmp_path, environment(MLFLOW_TRACKING_URI=Address(promoted.path).uri)).json()
    assert named == [expected, expected]
    assert code == chips.__file__


def test_a_record_keeps_its_id_and_may_switch_cleaning_off(post):
    text = as_gutenberg(TEXTS["new.txt"])
    records = [{"id": 7, "text": text, "clean": True}, {"id": 8, "text": text, "clean": False}]
    _, (cleaned, whole) = post({"dataframe_records": records})
    assert (cleaned["id"], whole["id"]) == ("7", "8")
    assert (
        cleaned["ranking"] == nearly(post({"inputs": TEXTS["new.txt"]})[1][0]["ranking"]) != whole["ranking"]
    )
    assert post({"inputs": [text], "params": {"clean": False}})[1][0]["ranking"] == nearly(whole["ranking"])


def test_the_example_is_answered_with_the_fields_of_the_schema(promoted, post):
    folder = promoted.folders()[0] / "model"
    status, (answer,) = post((folder / "serving_input_example.json").read_bytes())
    assert status == 200
    model = Model.load(folder)
    assert set(model.signature.outputs.input_names()) == set(answer)
    assert post({"inputs": model.load_input_example(str(folder))}) == (200, [answer])


def test_the_model_needs_only_what_it_lists(promoted, tmp_path):
    """Run on the model's own copy of the code, with the installed one out of sight."""
    script = """
import builtins, json, pathlib, sys, mlflow.pyfunc
sys.path[:] = [entry for entry in sys.path if not pathlib.Path(entry, "chips/version.py").exists()]
asked, plain = set(), builtins.__import__
def noting(name, scope=None, *rest, **named):
    if (scope or {}).get("__name__", "").startswith("chips"):
        asked.add(name.partition(".")[0])
    return plain(name, scope, *rest, **named)
builtins.__import__ = noting
mlflow.pyfunc.load_model(sys.argv[1]).predict(sys.argv[2])
print(json.dumps([sys.modules["chips"].__file__, sorted(asked - sys.stdlib_module_names - {"chips"})]))
"""
    folder = promoted.folders()[0] / "model"
    code, modules = run(
        [sys.executable, "-c", script, folder, as_gutenberg(TEXTS["new.txt"])], tmp_path
    ).json()
    assert code.startswith(str(folder))
    providers = packages_distributions()
    needed = {providers[module][0].lower().replace("_", "-").removesuffix("-skinny") for module in modules}
    listed = {line.partition("==")[0] for line in (folder / "requirements.txt").read_text().split()}
    assert needed - {"mlflow-tracing"} == listed
