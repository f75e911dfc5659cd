"""A stored model, for callers that hold raw strings."""

from collections.abc import Sequence
from pathlib import Path

from chips.attribution.attributor import Attributor
from chips.attribution.model import Model
from chips.questions.answered import Answered
from chips.tracking.registry.loading import load


class LoadedModel(Attributor):
    """A trained model that answers for raw texts.

    Attributes
    ----------
    name : str
        What it was loaded as.
    model : Model
        Its `authors` are the candidates, and its `methods` are those that can answer.
    """

    def __init__(self, model: Model, name: str) -> None:
        super().__init__(model)
        self.name = name

    def predict(
        self,
        texts: str | Sequence[str],
        method: str | None = None,
        names: Sequence[str] | None = None,
        clean: bool = True,
        ids: Sequence[object] | None = None,
    ) -> Answered:
        return Answered(super().predict(texts, method, names, clean, ids), self.name, [])


def load_model(model: str | Path, workspace: str | Path = ".") -> LoadedModel:
    """Load a trained model, once its files are shown to be those that were locked.

    Parameters
    ----------
    model : str or Path
        `NAME@ALIAS`, `NAME/VERSION` or a model's folder.
    workspace : str or Path, default="."
        The folder that holds `mlruns/`.

    Returns
    -------
    model : LoadedModel
        Its `predict` takes raw texts, and gives the answers of `chips predict format=json`.

    Examples
    --------
    >>> import chips
    >>> from pathlib import Path
    >>> model = chips.load_model("chips-tales@champion")
    >>> model.predict([Path("disputed/known.txt").read_text("utf-8")])[0]["author"]
    'Alba'
    """
    return LoadedModel(load(model, workspace), str(model))
