"""A trained model for callers that hold raw strings."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from threadpoolctl import threadpool_limits

from chips.attribution.answers import answer
from chips.attribution.as_read import without_common_passages
from chips.attribution.model import Model
from chips.errors import ChipsError
from chips.reading.disputed import input_text
from chips.text.column import one_column


class Attributor:
    """A trained model that answers for raw texts. `chips.load_model` returns one.

    Parameters
    ----------
    model : chips.attribution.model.Model
        The trained model, as read from its files.

    Attributes
    ----------
    model : chips.attribution.model.Model
        Its `authors` are the candidates, and its `methods` are those that can answer.

    Examples
    --------
    >>> from pathlib import Path
    >>> import chips
    >>> attributor = chips.load_model("chips-tales@champion")
    >>> attributor.model.authors
    ['Alba', 'Brad', 'Cerna']
    >>> (answer,) = attributor.predict(Path("disputed/known.txt").read_text(encoding="utf-8"))
    >>> answer["author"]
    'Alba'
    """

    def __init__(self, model: Model) -> None:
        self.model = model

    def predict(
        self,
        texts: str | Sequence[str],
        method: str | None = None,
        names: Sequence[str] | None = None,
        clean: bool = True,
        ids: Sequence[object] | None = None,
    ) -> list[dict[str, Any]]:
        """Say who wrote each text.

        Parameters
        ----------
        texts : str or sequence of str
            One raw text, or a list, a series, or a frame or array of one column.
        method : str or None, default=None
            One of the model's methods. None takes its default.
        names : sequence of str or None, default=None
            What the answers call the texts. None gives "text 1", "text 2" and so on.
        clean : bool, default=True
            Whether to leave out what is not the author's, as when a file is read.
        ids : sequence or None, default=None
            Your own key for each text, which its answer repeats, as a string, in `id`.

        Returns
        -------
        list of dict
            An answer for each text, with the fields of `chips predict format=json`.
        """
        single = isinstance(texts, str | bytes) or not isinstance(texts, Iterable)
        given = [texts] if single else one_column(texts)
        names = [f"text {i + 1}" for i in range(len(given))] if names is None else list(names)
        ids = [None] * len(given) if ids is None else list(ids)
        for what, values in (("names", names), ("ids", ids)):
            if len(values) != len(given):
                raise ChipsError(f"There are {len(values)} {what} for {len(given)} texts. Give one for each.")
        inputs = []
        for name, text, key in zip(names, given, ids, strict=True):
            if not isinstance(text, str):
                raise ChipsError(f"{name} is not a string but {type(text).__name__}. Give the text itself.")
            if not text.replace("\ufeff", "").strip():
                raise ChipsError(f"{name} is empty. Give the text itself.")
            read = input_text(name, text, self.model.writing.normalisation, clean)
            inputs.append(replace(read, id=None if key is None else str(key)))
        if clean:
            inputs = without_common_passages(self.model, inputs)
        with threadpool_limits(1):
            return answer(self.model, inputs, method) if inputs else []
