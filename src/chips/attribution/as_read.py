"""From the disputed texts as the readers give them to the texts that a model judges."""

from collections.abc import Sequence
from dataclasses import replace

from chips.attribution.foreign import ForeignTextCheck
from chips.attribution.form import Form, FormCheck
from chips.attribution.model import Model
from chips.audit.cutting import without_passages
from chips.reading.disputed import InputText


def without_common_passages(model: Model, inputs: Sequence[InputText]) -> list[InputText]:
    """The last step of cleaning: what was left out of the training texts is left out of these too."""
    cuts = [without_passages(given.text, model.common_passages) for given in inputs]
    return [
        replace(given, text=cut.text, warnings=(*given.warnings, cut.warning)) if cut.warning else given
        for given, cut in zip(inputs, cuts, strict=True)
    ]


def as_read(model: Model, inputs: Sequence[InputText]) -> list[Form]:
    """The form of a text in another script or language says nothing, so it is left as it is."""
    foreign_in = ForeignTextCheck(model.writing)
    form_of = FormCheck(model)
    return [
        Form(given.text, foreign=foreign) if (foreign := foreign_in(given.text)) else form_of(given.text)
        for given in inputs
    ]
