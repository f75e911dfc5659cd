"""What a training asks of the ledger, in terms that the first release's entries can be compared with."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import product

from chips.corpus.records import Document, Split
from chips.reading.sources import Source, traces_of
from chips.selection.plan import Plan
from chips.text.language import learn_diacritics
from chips.text.normalise import AsTyped
from chips.tracking.ledger.looks import Readings, Request, Upgrade, text_key
from chips.training.config import TrainConfig, plan_of
from chips.training.material import Material

# `model=full` has gained it since the first release.
_ADDED_METHOD = "style"
_STORES_MORE = (
    "a model with style now stores more than under release 1.1, such as a carried calibration "
    "(model format 3)"
)


def look_request(material: Material, config: TrainConfig) -> Request:
    # Texts that keep their authors' typography are known without it, so that corpus.typography buys no look.
    normalisation = material.corpus.normalisation
    plain = normalisation.remaining if isinstance(normalisation, AsTyped) else str
    texts = set()
    readings = set()
    by_source: dict[Source, set[str]] = {}
    for document in material.split.test:
        now = text_key(plain(document.text))
        first = now if document.as_released is None else text_key(plain(document.as_released))
        texts.add(first)
        if first != now:
            readings.add((first, now))
        if document.source and config.test.enabled:
            by_source.setdefault(document.source, set()).add(first)
    by_bytes, former = _keys_of_files(by_source, lambda text: text_key(plain(normalisation(text))))
    recipe = material.recipe(plan_of(config))
    upgrade = _upgrade(material, config) if texts and config.test.enabled else None
    reason = config.test.reason
    locks = other_locks(plan_of(config))
    return Request(frozenset(texts), recipe, reason, by_bytes | readings, upgrade, former, locks)


def other_locks(plan: Plan) -> dict[str, str]:
    """For each release under which the same plan and texts had another lock, the cause."""
    if _ADDED_METHOD not in plan.methods:
        return {}
    return {"1.1.0": _STORES_MORE}


def _keys_of_files(texts: dict[Source, set[str]], key: Callable[[str], str]) -> tuple[Readings, Readings]:
    """Each text's key with those of its files' bytes, and with those of their released readings."""
    by_bytes: set[tuple[str, str]] = set()
    former: set[tuple[str, str]] = set()
    for sources, traces in traces_of(list(texts)):
        keys = [key(reading) for reading in traces.readings if reading.strip()]
        for source in sources:
            by_bytes.update(product(texts[source], (text_key(f"{d}#{source.label}") for d in traces.digests)))
            former.update(product(texts[source], keys))
    return frozenset(by_bytes), frozenset(former)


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
