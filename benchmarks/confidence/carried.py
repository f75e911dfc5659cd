"""Fits the carried calibration, and measures it on small cases with each corpus left out in turn."""

import json
import random
from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace
from pathlib import Path

import numpy as np

from benchmarks.confidence import whole_cases
from benchmarks.confidence.constants import fit_constants
from benchmarks.confidence.drawn import Scored, draw
from benchmarks.confidence.pools import (
    Pool,
    pools,
    set_essays,
    speech_against_narration,
    tales_against_stories,
)
from benchmarks.confidence.scorecard import Scorecard, show_cards
from benchmarks.ro_stories import RoStories
from chips.confidence.carried import CarriedCalibration

_LIKE_CASES = 120
_UNLIKE_CASES = 50
_WITH_DIALOGUE = ("ro-stories", "german-novels", "eltec-fra")

Cases = dict[str, list[Scored]]


def run(corpus: RoStories, data: Path) -> None:
    like_pools = pools(corpus, data)
    unlike_pools = {name: [speech_against_narration(*like_pools[name])] for name in _WITH_DIALOGUE}
    unlike_pools["ro-stories"].append(tales_against_stories(corpus, data))
    written = (set_essays(data / "essays" / kind) for kind in ("disguised", "imitating"))
    unlike_pools["essays"] = [replace(*like_pools["essays"], unlike=own) for own in written]
    like, unlike = _drawn(like_pools, _LIKE_CASES), _drawn(unlike_pools, _UNLIKE_CASES)

    def fitted(without: str | None) -> CarriedCalibration:
        sides = ([c for name, own in side.items() if name != without for c in own] for side in (like, unlike))
        return fit_constants(*sides, well_measured=1)

    left_out = {name: fitted(name) for name in like}
    well_measured = whole_cases.fit_well_measured(like_pools, left_out)
    left_out = {name: replace(own, well_measured=well_measured) for name, own in left_out.items()}
    for title, cases in (("like the known texts", like), ("of another kind", unlike)):
        cards = {name: _card(own, left_out[name]) for name, own in cases.items()}
        show_cards(f"Small drawn cases, disputed texts {title}; each corpus left out of the fit", cards)
    shipped = replace(fitted(None), well_measured=well_measured)
    whole_cases.essays(data / "essays", {"left out of the fit": left_out["essays"], "as shipped": shipped})
    for candidates in (5, 10):
        whole_cases.fan_fiction(data / "pan18-train", left_out["pan18-train"], candidates)
    print(f"\ncarried.json\n\n{json.dumps(asdict(shipped), indent=1)}")
    print("\nThe package holds", "these." if shipped == CarriedCalibration.shipped() else "OTHER constants.")


def _drawn(by_corpus: Mapping[str, Sequence[Pool]], count: int) -> Cases:
    cases = {}
    for name, own in by_corpus.items():
        rng = random.Random(name)
        cases[name] = [Scored.of(draw(own[turn % len(own)], rng)) for turn in range(count)]
    return cases


def _card(cases: Sequence[Scored], carried: CarriedCalibration) -> Scorecard:
    return Scorecard.of([case.verdicts(carried) for case in cases], np.concatenate([c.truth for c in cases]))
