"""Writes `api.md` from the docstrings, as Markdown that needs no site to be read."""

import inspect
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import chips
from chips import estimators
from chips.api.loaded import LoadedModel
from chips.api.trained import Trained
from chips.questions.answered import Answered
from chips.questions.explored import Explored
from chips.questions.predict import AnswerStream
from chips.questions.segmented import Segmented
from chips.questions.verified import Verified

PAGE = Path(__file__).with_name("api.md")

_QUESTIONS = ("attribute", "verify", "segment", "explore")
_MODELS = ("train", "predict", "iter_predict", "load_model")
_RESULTS = (Answered, Verified, Segmented, Explored, Trained, AnswerStream, LoadedModel)
_LISTS = {"Parameters": "Parameter", "Attributes": "Attribute", "Returns": "Returns", "Raises": "Raises"}

_INTRODUCTION = """\
<!-- Written by make_api.py from the docstrings. Edit those, then run `make docs`. -->

# Python reference

Use the names on this page: with the base classes for [adding a method](architecture.md#adding-a-method), they
are the API. Every other module of `chips` is internal. Its released names
[keep working](architecture.md#compatibility), but new code should not import them.

The functions do what the commands of the same names do. Their results are the lists and dicts that
`format=json` prints. In a notebook they show as tables, with their warnings, and `to_frame()` gives a pandas
DataFrame. The [tutorial](tutorial.md#7-the-same-in-python) has an example. Those below run in a workspace
with a corpus in `texts/` and a promoted model `chips-tales`.
"""
_ESTIMATORS = """\
Each method is also a scikit-learn estimator in `chips.estimators`. It takes a list of strings, or a frame or
array of one column, and needs neither Hydra nor MLflow. Its `predict_proba` ranks authors and is not
calibrated; a trained model's [answers](answers.md) are.

```python
import sklearn
from sklearn.model_selection import StratifiedGroupKFold, cross_val_score

from chips.estimators import ChipsR

sklearn.set_config(enable_metadata_routing=True)  # `groups` then reaches both the folds and `fit`
model = ChipsR().set_params(chips_f__ch_svm__window=768)
print(cross_val_score(model, texts, authors, cv=StratifiedGroupKFold(5), params={"groups": works}))
print(model.fit(texts, authors, groups=works).predict([disputed]))
```
"""


def page() -> str:
    return "\n\n".join(block.strip("\n") for block in _blocks() if block.strip()) + "\n"


def _blocks() -> Iterator[str]:
    yield _INTRODUCTION
    for title, names in (("The questions", _QUESTIONS), ("Trained models", _MODELS)):
        yield f"## {title}"
        for name in names:
            function = getattr(chips, name)
            yield f"### `chips.{name}`"
            yield f"```\n{_call(f'chips.{name}', function)}\n```"  # as Python, ruff would reformat it
            yield from _docstring(function)
    yield "## Results"
    for result in _RESULTS:
        yield from _class(result.__name__, result)
    yield "## Progress and errors"
    for name in ("Console", "ChipsError"):
        yield from _class(f"chips.{name}", getattr(chips, name))
    yield "## Estimators"
    yield _ESTIMATORS
    for name in estimators.__all__:
        yield f"### `{name}`"
        yield from _docstring(getattr(estimators, name))


def _class(name: str, described: type) -> Iterator[str]:
    yield f"### `{name}`"
    yield from _docstring(described)
    for own, member in vars(described).items():
        if inspect.isfunction(member) and not own.startswith("_"):
            yield f"**`{_call(own, member, width=1000)}`**"
            yield from _docstring(getattr(described, own))


def _call(name: str, function: Any, width: int = 80) -> str:
    """The signature without its annotations, since the tables give the types."""
    parameters = inspect.signature(function).parameters.values()
    bare = [each.replace(annotation=each.empty) for each in parameters if each.name != "self"]
    return textwrap.fill(f"{name}{inspect.Signature(bare)}", width, subsequent_indent="    ")


def _docstring(described: Any) -> Iterator[str]:
    """From NumPy's style."""
    summary, *sections = re.split(r"^(\w+)\n-+\n", inspect.getdoc(described) or "", flags=re.MULTILINE)
    yield summary
    for title, body in zip(sections[::2], sections[1::2], strict=True):
        if title in _LISTS:
            yield _table(_LISTS[title], body)
        else:
            prose, prompt, code = body.partition(">>> ")
            yield prose
            yield code and f"```pycon\n{prompt}{code.rstrip()}\n```"


def _table(heading: str, body: str) -> str:
    rows = [f"| {heading} | Meaning |", "|---|---|"]
    for entry in re.split(r"\n(?=\S)", body.strip()):
        first, _, meaning = entry.partition("\n")
        name, _, kind = first.partition(" : ")
        said = " ".join([f"*{kind}.*" if kind else "", *meaning.split()]).strip().replace("|", r"\|")
        rows.append(f"| `{name}` | {said} |")
    return "\n".join(rows)


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
