"""The typed schema of `train`'s keys. Standard library only, so that a mistake is reported at once."""

from dataclasses import asdict, dataclass, field
from typing import Any

from chips.corpus.config import CorpusConfig, SplitConfig
from chips.selection.plan import MethodPlan, Plan

_SECTIONS = ("corpus", "selection", "split", "test", "analysis")


@dataclass
class MethodConfig:
    """See `MethodPlan`."""

    estimator: str = ""
    settings: dict[str, Any] = field(default_factory=dict)
    grid: dict[str, Any] = field(default_factory=dict)
    space: dict[str, Any] = field(default_factory=dict)
    parts: list[str] = field(default_factory=list)
    reported: bool = True
    edition_proof: bool = False


@dataclass
class SelectionConfig:
    search: str = "grid"
    trials: int = 40
    folds: int = 5
    opens_test: bool = True


@dataclass
class LookConfig:
    enabled: bool = True
    reason: str | None = None


@dataclass
class AnalysisConfig:
    ablations: bool = False


@dataclass
class ComputeConfig:
    backend: str = "local"
    jobs: int | None = None
    address: str | None = None
    memory_gb: float | None = None


@dataclass
class TrainConfig:
    corpus: CorpusConfig = field(default_factory=CorpusConfig)
    model: dict[str, MethodConfig] = field(default_factory=dict)
    selection: SelectionConfig = field(default_factory=SelectionConfig)
    compute: ComputeConfig = field(default_factory=ComputeConfig)
    split: SplitConfig = field(default_factory=SplitConfig)
    test: LookConfig = field(default_factory=LookConfig)
    analysis: AnalysisConfig = field(default_factory=AnalysisConfig)
    seed: int = 42
    workspace: str = "."
    run_dir: str | None = None


def plan_of(config: TrainConfig) -> Plan:
    """Leaves out what the search will not use, so that plans which run alike are equal."""
    search = config.selection.search
    methods = {}
    for name, method in config.model.items():
        space = method.space if search == "tpe" else {}
        methods[name] = MethodPlan(**{**vars(method), "parts": tuple(method.parts), "space": space})
    trials = config.selection.trials if search == "tpe" else 0
    return Plan(
        methods,
        search,
        trials,
        config.selection.folds,
        config.seed,
        config.analysis.ablations,
        config.corpus.typography,
    )


def parameters_of(config: TrainConfig) -> dict[str, Any]:
    keys = {
        f"{section}.{key}": value
        for section in _SECTIONS
        for key, value in asdict(getattr(config, section)).items()
    }
    return {**keys, "seed": config.seed, "methods": ", ".join(config.model)}
