import json

import pytest

import chips
from chips.attribution.attributor import Attributor
from chips.attribution.background import with_background
from chips.errors import ChipsError
from chips.questions.background import against_background
from chips.reading.disputed import InputText
from chips.training.console import Console
from tests.confidence.two_kinds import chatty, model_of, plain
from tests.experiments import developed, documents
from tests.generated import NAMES
from tests.workspaces import blank, workspace  # noqa: F401

OTHERS = [chatty(f"outsider {number}", 0) for number in range(12)]


class Heard(Console):
    def __init__(self):
        self.warnings = []

    def warn(self, message):
        self.warnings.append(message)


@pytest.fixture(scope="module")
def model():
    """Only Alba is known by chatty texts."""
    return model_of(works=2, chatty_author="Alba")


def test_without_one_the_only_candidate_of_that_kind_draws_the_text_and_the_answer_says_so(model):
    (answer,) = Attributor(model).predict(chatty("Brad", 9))
    assert (answer["author"], answer["one_of_its_kind"]) == ("Alba", True)
    assert answer["probability"] < 0.8 and "Brad" in answer["candidates"]
    assert any("only Alba's" in each and "background=" in each for each in answer["warnings"])


def test_a_text_like_the_known_ones_gets_no_such_warning(model):
    (answer,) = Attributor(model).predict(plain("Brad", 9))
    assert (answer["author"], answer["one_of_its_kind"], answer["other_kind"]) == ("Brad", False, False)


def test_a_background_takes_that_pull_away(model):
    answers = Attributor(with_background(model, OTHERS)).predict([chatty(name, 9) for name in NAMES[1:5]])
    assert [each["author"] for each in answers] == NAMES[1:5]
    assert not any("background=" in warning for each in answers for warning in each["warnings"])


def test_its_texts_are_the_strangers_of_known_author(model):
    strangers = [chatty(f"stranger {number}", 0) for number in range(10)]
    before, after = (Attributor(each).predict(strangers) for each in (model, with_background(model, OTHERS)))
    assert sum(each["known_author"] for each in before) == 10
    assert sum(each["known_author"] for each in after) <= 4
    assert min(each["stranger_share"] for each in after) >= 1 / 13


def test_an_answer_does_not_depend_on_the_texts_beside_it(model):
    texts = [chatty("Brad", 9, size) for size in (400, 5000)]
    together = Attributor(with_background(model, OTHERS)).predict(texts)
    (alone,) = Attributor(with_background(model, OTHERS)).predict(texts[1])
    assert together[1]["probability"] == pytest.approx(alone["probability"], abs=1e-5)


def test_copies_and_foreign_texts_are_left_out_and_a_candidates_text_is_named(model):
    disputed = InputText("letter.txt", chatty("Brad", 9))
    unfit = [disputed, InputText("old.txt", plain("Brad", 0)), InputText("ru.txt", "Привет, как дела? " * 60)]
    console = Heard()
    against_background(
        model, [*unfit, InputText("Cerna/a.txt", chatty("Cerna", 7))], [disputed], True, console
    )
    left_out, named, few = console.warnings
    assert all(each.file in left_out for each in unfit)
    assert "Cerna/a.txt" in named and "only 1 text" in few
    with pytest.raises(ChipsError, match="No text of the background"):
        against_background(model, unfit, [disputed], True, console)


def test_a_model_without_style_refuses_one():
    with pytest.raises(ChipsError, match="model=style"):
        with_background(developed(documents(2, 2), "model=ch_svm", "selection=fixed").model, OTHERS)


def test_attribute_and_predict_take_it_alike(workspace, tmp_path):  # noqa: F811
    texts = {f"known/{name}_a.txt": (chatty if name == "Alba" else plain)(name, 0) for name in NAMES[:4]}
    texts |= {f"others/{number}.txt": text for number, text in enumerate(OTHERS)}
    for name, text in {**texts, "letter.txt": chatty("Brad", 9)}.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    known, letter, others, page = (tmp_path / name for name in ("known", "letter.txt", "others", "a.html"))
    answers = chips.attribute(known, letter, background=others, report=page, workspace=workspace.path)
    assert answers[0]["author"] == "Brad"
    assert all(words in page.read_text("utf-8") for words in ("12 texts are", "other corpora"))
    keys = f"model={answers.model}", f"input={letter}", "format=json"
    assert json.loads(workspace.call("predict", *keys, f"background={others}").out) == answers
    assert workspace.call("predict", *keys).json()[0]["author"] == "Alba"
    with pytest.raises(ChipsError, match="background=nowhere does not exist"):
        chips.attribute(known, letter, background="nowhere", workspace=workspace.path)
