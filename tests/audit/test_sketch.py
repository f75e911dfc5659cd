import subprocess
import sys

import numpy as np
import pytest

from chips.audit.letters import fold
from chips.audit.sketch import best_match, build_index, sketch
from tests.audit.planted import chinese, unaccented, wrapped
from tests.generated import prose

TEXTS = [*(prose("Alba", work, 8000) for work in range(6)), chinese(0, 4000), prose("Alba", 9)[:90]]
INDEX = build_index(TEXTS)


def plain_hash(shingle):
    """The stored format, in whole numbers."""
    values = [ord("a" if letter in "aeiouy" else letter) for letter in shingle]
    for multiplier in (0x9E3779B1, 0x85EBCA77, 0xC2B2AE3D, 0x27D4EB2F):
        values = [(a * multiplier + b) % 2**32 for a, b in zip(values[::2], values[1::2], strict=True)]
    first, second = (value ^ value >> 15 for value in values)
    return (first * 0x165667B1 + second) * 0x2C1B3C6D % 2**32 << 32 | first


@pytest.mark.parametrize("text", [TEXTS[0], TEXTS[6]], ids=["latin", "chinese"])
def test_the_sketch_is_a_small_sample_of_the_plain_hashes(text):
    letters = fold(text)
    hashes = {plain_hash(letters[i : i + 32]) for i in range(len(letters) - 31)}
    assert sketch(text).tolist() == sorted(value for value in hashes if value < 2**58)
    assert 0.01 < len(sketch(text)) / len(letters) < 0.022


@pytest.mark.parametrize("number", range(len(TEXTS)))
def test_a_training_text_is_found_in_any_typography(number):
    assert best_match(INDEX, wrapped(unaccented(TEXTS[number]).upper())) == (number, 1.0)


def test_the_share_is_of_the_new_text():
    assert best_match(INDEX, TEXTS[2][3000:3700]) == (2, 1.0)
    assert best_match(INDEX, TEXTS[2] + prose("Alba", "new", 8000)) == (2, pytest.approx(0.5, abs=0.1))


@pytest.mark.parametrize(
    "text", ["", "short", prose("Alba", "new"), prose("Alba", "new", 8000) + TEXTS[0][:400]], ids=len
)
def test_a_new_text_has_no_match(text):
    assert best_match(INDEX, text) is None
    assert best_match(build_index([]), text) is None


def test_a_licence_is_no_match_but_a_text_in_many_copies_is():
    licence = prose("Horea", "licence", 8000)
    index = build_index([text + licence for text in TEXTS[:6]] + [TEXTS[6]] * 6)
    assert best_match(index, prose("Alba", "new") + licence) is None
    assert best_match(index, TEXTS[3] + licence) == (3, 1.0)
    assert best_match(index, TEXTS[6]) == (6, 1.0)


def test_the_index_is_stored_without_pickle(tmp_path):
    np.savez(tmp_path / "index.npz", **INDEX)
    assert best_match(dict(np.load(tmp_path / "index.npz", allow_pickle=False)), TEXTS[1]) == (1, 1.0)


def test_importing_it_brings_in_nothing_heavy():
    code = "import sys, chips.audit.sketch; print({'sklearn', 'scipy', 'pandas'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
