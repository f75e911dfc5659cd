"""What a training asks of the ledger, in terms that the first release's entries can be compared with."""

from collections.abc import Sequence
from dataclasses import replace

from chips.corpus.records import Document, Split
from chips.selection.plan import Plan
from chips.text.language import learn_diacritics
from chips.text.normalise import AsTyped
from chips.tracking.looks import Request, Upgrade, text_key
from chips.training.config import TrainConfig, plan_of
from chips.training.material import Material

# `model=full` has gained it since the first release.
_ADDED_METHOD = "style"


def look_request(material: Material, config: TrainConfig) -> Request:
    # Texts that keep their authors' typography are known without it, so that corpus.typography buys no look.
    normalisation = material.corpus.normalisation
    plain = normalisation.remaining if isinstance(normalisation, AsTyped) else str
    texts = set()
    readings = set()
    for document in material.split.test:
        now = text_key(plain(document.text))
        first = now if document.as_released is None else text_key(plain(document.as_released))
        texts.add(first)
        if first != now:
            readings.add((first, now))
    recipe = material.recipe(plan_of(config))
    upgrade = _upgrade(material, config) if texts and config.test.enabled else None
    return Request(frozenset(texts), recipe, config.test.reason, frozenset(readings), upgrade)


def _upgrade(material: Material, config: TrainConfig) -> Upgrade | None:
    plan = plan_of(config)
    if _ADDED_METHOD not in plan.methods:
        return None
    recipe = _as_released(material, config).recipe(_without(plan, _ADDED_METHOD))
    return Upgrade(recipe, f"this release added the method {_ADDED_METHOD}")


def _without(plan: Plan, added: str) -> Plan:
    """Also without the parts that are there for its sake alone."""
    gone = {added, *(part for part in plan.methods[added].parts if not plan.methods[part].reported)}
    gone -= {part for name, method in plan.methods.items() if name not in gone for part in method.parts}
    return replace(plan, methods={name: method for name, method in plan.methods.items() if name not in gone})


def _as_released(material: Material, config: TrainConfig) -> Material:
    """The same split, of the texts before cleaning."""
    if all(document.as_released is None for document in material.corpus.documents):
        return material
    split = material.split
    split = Split(_uncleaned(split.train), _uncleaned(split.validation), _uncleaned(split.test))
    diacritics = config.corpus.diacritics
    if diacritics == "auto":
        diacritics = learn_diacritics(document.text for document in split.development)
    return replace(material, split=split, diacritics=diacritics)


def _uncleaned(documents: Sequence[Document]) -> tuple[Document, ...]:
    return tuple(replace(document, text=document.as_released or document.text) for document in documents)
