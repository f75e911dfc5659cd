import io
import shutil

import pandas as pd
import pytest

from tests.generated import prose
from tests.workspaces import NAME

CHAMPION = f"model={NAME}@champion"


@pytest.fixture
def inbox(tmp_path):
    (tmp_path / "inbox" / "letters").mkdir(parents=True)
    text = prose("Brad", 99, 9000, contrast=0.4)
    (tmp_path / "inbox" / "=clean.txt").write_text(text, encoding="utf-8")
    (tmp_path / "inbox" / "letters" / "old.TXT").write_bytes(text.replace("\n", "\r\n").encode("utf-16"))
    return tmp_path / "inbox"


def test_a_folder_is_answered_file_by_file_in_every_format(trained, inbox):
    clean, old = trained.call("predict", CHAMPION, f"input={inbox}", "format=json").json()
    assert (clean.pop("file"), old.pop("file")) == ("=clean.txt", "letters/old.TXT")
    author = clean["author"]
    assert (author, clean["method"], clean["ranking"]) == (old["author"], "chips_f", old["ranking"])
    table = pd.read_csv(io.StringIO(trained.call("predict", CHAMPION, f"input={inbox}", "format=csv").out))
    assert table[["file", "author"]].values.tolist() == [["'=clean.txt", author], ["letters/old.TXT", author]]
    assert trained.call("predict", CHAMPION, f"input={inbox}").out.count(author) >= 2


def test_one_bad_file_does_not_cost_the_other_answers(trained, inbox):
    (inbox / "broken.txt").write_bytes(bytes(range(256)) * 9)
    outcome = trained.call("predict", CHAMPION, f"input={inbox}", "format=csv")
    outcome.refused("broken.txt")
    assert len(outcome.out.splitlines()) == 3


def test_a_models_folder_works_by_itself(trained, inbox, tmp_path):
    copy = shutil.copytree(trained.folders()[0] / "model", tmp_path / "sent")
    answers = [
        trained.call("predict", model, f"input={inbox}", "format=json").json()
        for model in (CHAMPION, f"model={copy}")
    ]
    assert answers[0] == answers[1]


@pytest.mark.parametrize(
    ("key", "said"),
    [
        ("method=ngram", "It has: majority"),
        ("input=absent.txt", "absent.txt"),
        (f"model={NAME}/9", "9"),
        (f"model={NAME}@staging", "staging"),
        ("format=xml", "table"),
        ("report=notes.txt", ".html"),
        ("modle=x", "model"),
    ],
)
def test_a_mistake_exits_2(trained, inbox, key, said):
    given = {word.split("=")[0]: word for word in (CHAMPION, f"input={inbox}", key)}
    trained.call("predict", *given.values()).refused(said)
