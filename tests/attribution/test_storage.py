import json

import numpy as np
import pytest

from chips.attribution.attributor import Attributor
from chips.attribution.encoding import decode, encode
from chips.attribution.storage import read_model, save_model
from chips.errors import ChipsError
from tests.experiments import developed, documents
from tests.generated import prose


@pytest.fixture(scope="module")
def model():
    return developed(documents(3, 7, characters=900, contrast=0.3), "selection=quick").model


def test_a_stored_model_answers_as_before_and_keeps_its_lock(model, tmp_path):
    lock, texts = save_model(model, tmp_path / "a"), [prose("Alba", 99), "Fara diacritice, dar lung. " * 40]
    again = read_model(tmp_path / "a", lock)
    assert Attributor(again).predict(texts) == Attributor(model).predict(texts)
    assert save_model(again, tmp_path / "b") == lock
    assert sorted(path.name for path in (tmp_path / "a").iterdir()) == [
        "lock.json",
        "model.json",
        "weights.npz",
    ]


@pytest.mark.parametrize("name", ["weights.npz", "model.json", "lock.json"])
@pytest.mark.parametrize(
    "damage", [lambda data: data[:-9], lambda data: data[:-9] + bytes([data[-9] ^ 1]) + data[-8:], None]
)
def test_a_changed_or_missing_file_is_refused(model, tmp_path, name, damage):
    save_model(model, tmp_path)
    path = tmp_path / name
    path.write_bytes(damage(path.read_bytes())) if damage else path.unlink()
    with pytest.raises(ChipsError, match="lock"):
        read_model(tmp_path)


def test_a_whole_other_model_is_refused_under_the_registered_lock(model, tmp_path):
    save_model(model, tmp_path)
    with pytest.raises(ChipsError, match="changed after training"):
        read_model(tmp_path, "0" * 64)


def test_a_newer_format_is_refused_as_such(model, tmp_path):
    save_model(model, tmp_path)
    path = tmp_path / "model.json"
    path.write_text(json.dumps({**json.loads(path.read_bytes()), "format": 4}))
    with pytest.raises(ChipsError, match="format 4, which is newer"):
        read_model(tmp_path)


def test_only_estimators_are_built_and_nothing_is_pickled():
    with pytest.raises(ChipsError, match="not an estimator"):
        decode({"estimator": "collections.Counter", "settings": {}, "learnt": {}}, {})
    with pytest.raises(TypeError, match="Only arrays"):
        encode(np.array([{1}], dtype=object), {})
