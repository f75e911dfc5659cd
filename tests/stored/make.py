"""Writes the stored workspace: `python -m tests.stored.make`.

Once a format is released its archive is never made again: a new format gets a new archive beside it.
"""

import getpass
import io
import socket
import sqlite3
import tarfile
from contextlib import chdir, closing
from pathlib import Path
from tempfile import TemporaryDirectory

from chips.app.case import Case
from chips.attribution.storage import FORMAT
from tests.commands import call
from tests.generated import prose, write_corpus
from tests.workspaces import NAME, Workspace

ARCHIVE = Path(__file__).parent / f"format-{FORMAT}.tar.xz"
MOST_BYTES = 600_000

# The model's copy of the source code and the reports are left out: they are large, and nothing reads them.
_KEPT = (
    *("texts/*", "disputed/*", "split.json", "answers.json", "versions.json", "mlruns/mlflow.db"),
    *("mlruns/chips-store.json", "mlruns/artifacts/*/artifacts/model/data/chips/*"),
    *("mlruns/artifacts/*/artifacts/metrics.json", "mlruns/artifacts/*/artifacts/predictions.csv"),
    *("notes/*", "attributed.json", "mlruns/artifacts/*/artifacts/training.json", "cases/*/case.json"),
)
_STYLE = ("model=style", "selection=quick", "selection.folds=3", "test.enabled=true")
_ELSEWHERE = "file:///stored"
# The last step leaves nothing of the old values in the file's free space.
_ANONYMOUS = """
UPDATE runs SET user_id = 'unknown';
UPDATE tags SET value = 'unknown' WHERE key = 'mlflow.user';
UPDATE tags SET value = 'chips' WHERE key = 'mlflow.source.name';
DELETE FROM tags WHERE key = 'mlflow.source.git.commit';
VACUUM;
"""


def train_and_answer():
    """In the current folder, with relative paths, so that none of this machine's becomes a parameter."""
    # Just enough works to calibrate, so that every stored part of a model is there.
    workspace = Workspace(Path(), write_corpus(Path("texts"), works=9, characters=1000, contrast=0.6))
    notice = prose("Grui", "notice", characters=500)
    for file in sorted(workspace.texts.iterdir())[::2]:
        file.write_bytes(file.read_bytes() + notice.encode())
    small = "model.style.settings.max_features=500"
    workspace.train("split.test=0.2", "corpus.typography=author", small, base=_STYLE)
    call("promote", f"model={NAME}/1").succeeded()
    Path("disputed").mkdir()
    for name, text in {
        "known": prose("Alba", 50, contrast=0.6) + notice,
        "stripped": prose("Brad", 51, contrast=0.6).translate(str.maketrans("ăâîșțȘȚ", "aaistST")),
        "stranger": prose("Horea", 52, contrast=2),
        "recalled": prose("Cerna", 0, characters=1000, contrast=0.6),
    }.items():
        Path("disputed", f"{name}.txt").write_bytes(text.encode())
    answers = call("predict", f"model={NAME}@champion", "input=disputed", "format=json").succeeded().out
    versions = call("models", "format=json").succeeded().out.replace(Path.cwd().as_uri(), _ELSEWHERE)
    Path("answers.json").write_bytes(answers.encode())
    Path("versions.json").write_bytes(versions.encode())
    Path("split.json").write_bytes((workspace.folders()[0] / "split.json").read_bytes())


def attribute_and_open_a_case():
    write_corpus(Path("notes"), authors=2, works=2, characters=400)
    attributed = call("attribute", "known=notes", "input=disputed", "format=json").succeeded().out
    Path("attributed.json").write_bytes(attributed.encode())
    Path("cases").mkdir()
    case = Case.create(Path("cases"), "attribute")
    case.title = "A letter"
    case.settings = {"corpus.typography": "author"}
    case.save()


def database_elsewhere(path):
    """The store's bytes as if it had been made in another folder, by no one in particular."""
    with closing(sqlite3.connect(path)) as made:
        script = "\n".join(made.iterdump()).replace(Path.cwd().as_uri(), _ELSEWHERE)
    with closing(sqlite3.connect("moved.db")) as moved:
        moved.executescript(script + _ANONYMOUS)
        moved.execute("PRAGMA journal_mode=WAL")
    return Path("moved.db").read_bytes()


def packed():
    private = [str(Path.cwd()), str(Path.home()), str(ARCHIVE.parents[2]), socket.gethostname()]
    packing = io.BytesIO()
    with tarfile.open(fileobj=packing, mode="w:xz", preset=9) as archive:
        for path in (path for pattern in _KEPT for path in sorted(Path().glob(pattern))):
            content = database_elsewhere(path) if path.suffix == ".db" else path.read_bytes()
            found = [word for word in private if len(word) > 4 and word.encode() in content]
            assert not found, f"{path} names this machine: {found}"
            entry = tarfile.TarInfo(path.as_posix())  # with no owner and no time
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    with closing(sqlite3.connect("moved.db")) as database:
        names = database.execute("SELECT user_id FROM runs UNION SELECT value FROM tags").fetchall()
        assert (getpass.getuser(),) not in names
    return packing.getvalue()


if __name__ == "__main__":
    with TemporaryDirectory() as scratch, chdir(scratch):
        train_and_answer()
        attribute_and_open_a_case()
        content = packed()
    assert len(content) < MOST_BYTES, f"{len(content):,} bytes are too many to commit"
    ARCHIVE.write_bytes(content)
    print(f"{ARCHIVE.name}: {len(content):,} bytes")
