"""Released import paths whose modules have moved. Each gives the very module that has its code now."""

import sys
from collections.abc import Callable
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# A package's entry covers the modules inside it, unless one has its own.
MOVED = {
    "chips.attribution.rolling": "chips.segmentation.rolling",
    "chips.corpus.audit": "chips.audit",
    "chips.corpus.audit.books": "chips.audit.checks.books",
    "chips.corpus.audit.copies": "chips.audit.checks.copies",
    "chips.corpus.audit.cues": "chips.audit.checks.cues",
    "chips.corpus.audit.names": "chips.audit.proper_names",
    "chips.corpus.audit.typography": "chips.audit.checks.typography",
    "chips.corpus.code_pages": "chips.reading.encodings.code_pages",
    "chips.corpus.collection": "chips.reading.any_path",
    "chips.corpus.decoding": "chips.reading.encodings.decoding",
    "chips.corpus.formats": "chips.reading.formats",
    "chips.corpus.garbled": "chips.reading.encodings.garbled",
    "chips.corpus.inputs": "chips.reading.disputed",
    "chips.corpus.labels": "chips.corpus.authors",
    "chips.corpus.limits": "chips.reading.limits",
    "chips.corpus.names": "chips.reading.file_names",
    "chips.corpus.notes": "chips.reading.notes",
    "chips.corpus.origins": "chips.corpus.presets.locations",
    "chips.corpus.reader": "chips.reading.reader",
    "chips.corpus.ro_stories": "chips.corpus.presets.ro_stories",
    "chips.corpus.sotu": "chips.corpus.presets.sotu",
    "chips.corpus.sources": "chips.reading.files",
    "chips.corpus.tables": "chips.reading.table_rows",
    "chips.models.calibration": "chips.confidence.calibration",
    "chips.models.familiarity": "chips.confidence.older_methods.familiarity",
    "chips.models.lbfgs": "chips.models.solvers.lbfgs",
    "chips.models.profile": "chips.confidence.profile",
    "chips.models.ridge": "chips.models.solvers.ridge",
    "chips.models.strangers": "chips.confidence.strangers",
    "chips.models.subject": "chips.confidence.subject",
    "chips.models.svm": "chips.models.solvers.svm",
    "chips.models.svm.gram": "chips.models.solvers.gram",
    "chips.report.answer_figures": "chips.report.answer.figures",
    "chips.report.answer_formats": "chips.report.answer.formats",
    "chips.report.answer_page": "chips.report.answer.page",
    "chips.report.answer_rolling": "chips.report.answer.rolling",
    "chips.report.data_files": "chips.report.run.data_files",
    "chips.report.results": "chips.report.run.results",
    "chips.report.run_page": "chips.report.run.page",
    "chips.report.run_summary": "chips.report.run.summary",
    "chips.report.sections": "chips.report.run.sections",
    "chips.selection.balanced_confidence": "chips.confidence.fitting",
    "chips.selection.confidence": "chips.confidence.older_methods.fitting",
    "chips.selection.development": "chips.cross_validation.development",
    "chips.selection.folds": "chips.cross_validation.folds",
    "chips.selection.metrics": "chips.cross_validation.metrics",
    "chips.selection.quality": "chips.confidence.quality",
    "chips.tracking.address": "chips.tracking.store.address",
    "chips.tracking.broken_runs": "chips.tracking.runs.broken_runs",
    "chips.tracking.bulk": "chips.tracking.runs.bulk",
    "chips.tracking.cases": "chips.tracking.runs.cases",
    "chips.tracking.datasets": "chips.tracking.runs.datasets",
    "chips.tracking.describing": "chips.tracking.registry.describing",
    "chips.tracking.liveness": "chips.tracking.runs.liveness",
    "chips.tracking.loading": "chips.tracking.registry.loading",
    "chips.tracking.local": "chips.tracking.store.local",
    "chips.tracking.looks": "chips.tracking.ledger.looks",
    "chips.tracking.opening": "chips.tracking.store.opening",
    "chips.tracking.packaging": "chips.tracking.registry.packaging",
    "chips.tracking.promotion": "chips.tracking.registry.promotion",
    "chips.tracking.reuse": "chips.tracking.registry.reuse",
    "chips.tracking.single_run": "chips.tracking.runs.single_run",
    "chips.tracking.tree": "chips.tracking.runs.tree",
    "chips.tracking.versions": "chips.tracking.registry.versions",
    "chips.tracking.views": "chips.tracking.store.views",
}

# Modules whose names now lie in several.
SPLIT = {
    "chips.models.confidence": (
        "chips.models.verdicts",
        "chips.confidence.balanced",
        "chips.confidence.older_methods.confidence",
    ),
}


def left_behind(module: str, **homes: str) -> Callable[[str], Any]:
    """A `__getattr__` for a module that has lost some released names. `homes` says where each is now."""

    def find(name: str) -> Any:
        if name not in homes:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        return getattr(import_module(homes[name]), name)

    return find


def present_name(module: str) -> str | None:
    """None for a module that never moved."""
    if module in MOVED:
        return MOVED[module]
    package, _, last = module.rpartition(".")
    return f"{MOVED[package]}.{last}" if package in MOVED else None


class MovedModules:
    """A finder and loader for `sys.meta_path`."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        is_old = present_name(name) or name in SPLIT
        return ModuleSpec(name, self) if is_old else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """Python's default will do."""

    def exec_module(self, module: ModuleType) -> None:
        if module.__name__ not in SPLIT:
            sys.modules[module.__name__] = import_module(str(present_name(module.__name__)))
            return
        for part in SPLIT[module.__name__]:
            names = vars(import_module(part))
            vars(module).update({name: value for name, value in names.items() if not name.startswith("__")})
