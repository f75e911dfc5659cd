"""The values that a config may hold, checked before anything slow is imported."""

import math
from collections.abc import Callable, Iterator
from typing import Any

from chips.corpus.config import TYPOGRAPHIES
from chips.errors import ChipsError
from chips.tracking.registry.versions import CORPUS_NAME_RULE, is_corpus_name
from chips.training.config import MethodConfig, TrainConfig

Rule = tuple[Callable[[Any], bool], str]


def _number(low: float, high: float = math.inf, whole: bool = False, above: bool = False) -> Rule:
    def holds(value: Any) -> bool:
        right_kind = type(value) is int or (type(value) is float and math.isfinite(value) and not whole)
        return right_kind and (value > low if above else value >= low) and value <= high

    limits = f"above {low}" if above else f"of {low} or more" if high == math.inf else f"from {low} to {high}"
    return holds, f"a {'whole ' * whole}number {limits}"


def _one_of(*choices: Any) -> Rule:
    words = (str(choice).lower() if choice is not None else "null" for choice in choices)
    return lambda value: any(type(value) is type(c) and value == c for c in choices), " or ".join(words)


def _either(first: Rule, second: Rule) -> Rule:
    return lambda value: first[0](value) or second[0](value), f"{first[1]}, or {second[1]}"


_SETTINGS = {
    "C": _number(0, above=True),
    "class_weight": _one_of("balanced", None),
    "window": _number(256, whole=True),
    "overlap": _either(_number(0, whole=True), _one_of("half")),
    "min_count": _number(1, whole=True),
    "min_df": _number(1, whole=True),
    "sublinear_tf": _one_of(True, False),
    "solver": _one_of("auto", "newton", "liblinear"),
    "alpha": _number(0, 1),
    "weight": _number(0),
    "policy": _one_of("ch_svm", "chips_f", "reciprocal_rank"),
    "non_anchor_weight": _number(0, above=True),
    "anchor_margin": _either(_number(0, 1), _one_of(None)),
    "reranker_margin": _number(0, 1),
    "penalty": _number(0, above=True),
    "excerpt_weight": _number(0),
    "max_features": _number(1, whole=True),
    "words": _number(1, whole=True),
    "typography": _one_of(*TYPOGRAPHIES),
}
_FRACTIONAL = ("C", "alpha", "weight", "non_anchor_weight", "anchor_margin", "reranker_margin", "penalty")


def check_config(config: TrainConfig) -> None:
    """Raise one error that lists every bad value. Also spells equal values alike (`C=1` and `C=1.0`)."""
    selection = config.selection
    compute = config.compute
    checks = [
        ("seed", config.seed, _number(0, 2**32 - 100, whole=True)),
        ("split.test", config.split.test, (lambda share: 0 <= share < 1, "a share from 0 to below 1")),
        ("corpus.name", config.corpus.name, (is_corpus_name, CORPUS_NAME_RULE)),
        ("corpus.typography", config.corpus.typography, _one_of(*TYPOGRAPHIES)),
        ("corpus.min_works", config.corpus.min_works, _number(1, whole=True)),
        ("selection.search", selection.search, _one_of("grid", "tpe", "single", "none")),
        ("selection.trials", selection.trials, _number(1, whole=True)),
        ("selection.folds", selection.folds, _number(2, whole=True)),
        ("compute.backend", compute.backend, _one_of("local", "dask")),
        ("compute.jobs", compute.jobs, _either(_number(1, whole=True), _one_of(None))),
        ("compute.memory_gb", compute.memory_gb, _either(_number(0, above=True), _one_of(None))),
    ]
    problems = [
        f"{key}={value} is not allowed. Give {rule[1]}." for key, value, rule in checks if not rule[0](value)
    ]
    if compute.address and compute.backend != "dask":
        problems.append("compute.address is for a Dask cluster. Add compute=dask.")
    if config.test.reason is not None:
        config.test.reason = config.test.reason.strip() or None
        if len(config.test.reason or "") > 1000:
            problems.append("test.reason is over 1,000 characters. Shorten it.")
        if not config.test.enabled:
            problems.append("test.reason is given but the test is off. Add test.enabled=true.")
    if not any(method.reported for method in config.model.values()):
        problems.append("model has no method. Choose a set, such as model=full, style, delta or paper.")
    for key, method in config.model.items():
        problems += _method_problems(f"model.{key}", method)
        problems += [
            f"model.{key} needs {part}. Add it to the model."
            for part in method.parts
            if part not in config.model
        ]
    if problems:
        raise ChipsError("\n".join(dict.fromkeys(problems)))


def _method_problems(prefix: str, method: MethodConfig) -> Iterator[str]:
    """A user's own estimator may mean something else by the same names, so only its forms are checked."""
    values: dict[str, list[Any]] = {}
    rules = _SETTINGS if method.estimator.startswith("chips.") else {}
    spelt = _spelt if rules else lambda _, value: value
    for section in ("settings", "grid", "space"):
        entries = getattr(method, section)
        for key, given in entries.items():
            if section == "settings":
                entries[key] = spelt(key, given)
                listed = [entries[key]]
            elif isinstance(given, list) and given:
                listed = entries[key] = [spelt(key, value) for value in given]
            elif section == "space" and isinstance(given, dict) and _is_range(given):
                given.update(low=spelt(key, given["low"]), high=spelt(key, given["high"]))
                listed = [given["low"], given["high"]]
            else:
                form = "a list such as [1,2]" + (", or {low, high, log}" if section == "space" else "")
                yield f"{prefix}.{section}.{key}={given} is not allowed. Give {form}."
                continue
            holds, wanted = rules.get(key, (lambda _: True, ""))
            yield from (
                f"{prefix}.{section}.{key}: {v} is not allowed. Give {wanted}."
                for v in listed
                if not holds(v)
            )
            values.setdefault(key, []).extend(value for value in listed if type(value) is int)
    if rules and values.get("window") and max(values.get("overlap") or [0]) >= min(values["window"]):
        yield (
            f"{prefix}: overlap {max(values['overlap'])} is not below window {min(values['window'])}. "
            "Use `half`, or set the window too."
        )


def _is_range(given: dict[str, Any]) -> bool:
    ends = [given.get("low"), given.get("high")]
    numbers = [end for end in ends if isinstance(end, int | float)]
    return given.keys() <= {"low", "high", "log"} and len(numbers) == 2 and numbers[0] <= numbers[1]


def _spelt(key: str, value: Any) -> Any:
    if key == "class_weight" and str(value).lower() == "none":
        return None
    return float(value) if key in _FRACTIONAL and type(value) is int else value
