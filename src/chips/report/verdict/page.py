"""`verify report=FILE.html`: a page to attach to a statement."""

import platform
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from typing import Any

from chips.report.page import render
from chips.report.verdict import figures, formats
from chips.verification import scale
from chips.verification.material import Material
from chips.verification.misfit_warning import SIGNS
from chips.verification.verdict import Verdict
from chips.version import __version__

# A case takes several screens, so of many only the first are set out in full.
DETAILED = 10


def verdict_page(verdicts: Sequence[Verdict], material: Material, result: Mapping[str, Any]) -> str:
    """One self-contained page. `verdicts` go with the material's cases."""
    libraries = {"CHiPS": __version__, "Python": platform.python_version()}
    libraries |= {name: version(name.lower()) for name in ("NumPy", "SciPy")}
    return render(
        "verdict.html",
        result=result,
        details=list(zip(verdicts, material.cases, strict=True))[:DETAILED],
        background=material.background,
        config=material.config,
        versions=", ".join(f"{name} {number}" for name, number in libraries.items()),
        figures=figures,
        formats=formats,
        scale=scale,
        signs=SIGNS,
    )
