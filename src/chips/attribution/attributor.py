"""A trained model for callers that hold raw strings."""

from collections.abc import Iterable, Sequence
from typing import Any

from threadpoolctl import threadpool_limits

from chips.attribution.answers import answer
from chips.attribution.model import Model
from chips.errors import ChipsError
from chips.reading.disputed import InputText


class Attributor:
    def __init__(self, model: Model) -> None:
        self.model = model

    def predict(
        self, texts: str | Sequence[str], method: str | None = None, names: Sequence[str] | None = None
    ) -> list[dict[str, Any]]:
        """An answer for each raw text, with the fields of `chips predict format=json`."""
        texts = list(texts) if isinstance(texts, Iterable) and not isinstance(texts, str | bytes) else [texts]
        names = [f"text {i + 1}" for i in range(len(texts))] if names is None else list(names)
        if len(names) != len(texts):
            raise ChipsError(f"There are {len(names)} names for {len(texts)} texts. Give one for each.")
        inputs = []
        for name, text in zip(names, texts, strict=True):
            if not isinstance(text, str):
                raise ChipsError(f"{name} is not a string but {type(text).__name__}. Give the text itself.")
            if not text.replace("\ufeff", "").strip():
                raise ChipsError(f"{name} is empty. Give the text itself.")
            inputs.append(InputText(name, self.model.writing.normalisation(text), ()))
        with threadpool_limits(1):
            return answer(self.model, inputs, method) if inputs else []
