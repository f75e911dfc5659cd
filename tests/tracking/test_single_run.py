from pathlib import Path

import pytest

from chips.tracking.runs.single_run import log_run
from chips.tracking.store.address import Address
from chips.tracking.store.client import open_store


def test_one_finished_run_holds_all_that_was_given(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out/tree.nwk").write_text("(a,b);")
    files = {"a.json": "ș", "figures/b.png": b"\x89", "c": tmp_path / "out/tree.nwk", "out": tmp_path / "out"}
    run_id = log_run(
        tmp_path, "Ion's", "verify", "a case", {"words": 5}, {"auc": 0.9, "eer": None}, {"print": "x"}, files
    )
    client = open_store(Address.of(tmp_path)).client
    run = client.get_run(run_id)
    assert (run.info.status, run.info.run_name) == ("FINISHED", "a case")
    assert client.get_experiment(run.info.experiment_id).name == "Ion's"
    assert (run.data.params, run.data.metrics) == ({"words": "5"}, {"auc": 0.9})
    assert (run.data.tags["stage"], run.data.tags["print"]) == ("verify", "x")
    folder = Path(client.download_artifacts(run_id, ""))
    names = ("a.json", "figures/b.png", "c", "out/tree.nwk")
    assert [(folder / name).read_bytes() for name in names] == ["ș".encode(), b"\x89", b"(a,b);", b"(a,b);"]

    with pytest.raises(ValueError, match="outside"):
        log_run(tmp_path, "Ion's", "verify", "broken", files={"../x": ""})
    assert {each.info.status for each in client.search_runs([run.info.experiment_id])} == {
        "FINISHED",
        "FAILED",
    }
