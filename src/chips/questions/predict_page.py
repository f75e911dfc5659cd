"""Keeps as much of a stream of answers as their page shows."""

from collections.abc import Mapping, Sequence
from copy import deepcopy
from typing import Any

from chips.attribution.as_read import as_read
from chips.attribution.model import Model
from chips.questions.answered import answer_in_threads
from chips.reading.disputed import InputText
from chips.report.answer.accuracy import Accuracy
from chips.report.answer.page import DETAILED, LISTED, Training, answer_page
from chips.report.answer.tally import Tally


class PageDraft:
    """`label` names the model, and `tags` are its version's."""

    def __init__(
        self, model: Model, label: str, tags: Mapping[str, str], method: str | None, compare: bool | None
    ) -> None:
        self._model = model
        self._label = label
        self._tags = tags
        self._asked = method, compare
        self._tally = Tally()
        self._explained: list[InputText] = []
        self._listed: list[dict[str, Any]] = []

    def add(self, inputs: Sequence[InputText], answers: Sequence[dict[str, Any]]) -> None:
        self._tally.add(as_read(self._model, inputs), answers)
        self._explained += inputs[: DETAILED - len(self._explained)]
        # Copies, since the caller may change the answers. The page's list shows no ranking.
        self._listed += [deepcopy(each | {"ranking": []}) for each in answers[: LISTED - len(self._listed)]]

    def html(self) -> str:
        # An explanation needs the whole ranking, which `top` may have cut.
        explained = answer_in_threads(self._model, self._explained, *self._asked)
        answers = explained + self._listed[len(explained) :]
        tags = self._tags
        # A version records the accuracy of its default method only.
        recorded = "cv_accuracy" in tags and tags.get("method") == answers[0]["method"]
        accuracy = Accuracy(float(tags["cv_accuracy"]), int(tags.get("cv_works", 0))) if recorded else None
        return answer_page(
            self._model, self._label, self._explained, answers, Training(accuracy), self._tally
        )
