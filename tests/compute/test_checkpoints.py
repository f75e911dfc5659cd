import numpy as np
import pytest

from chips.compute.checkpoints import FolderCheckpoints


def test_a_result_comes_back_exactly_until_cleared(tmp_path):
    result, checkpoints = np.random.default_rng(0).random((3, 4)), FolderCheckpoints(tmp_path / "folds")
    checkpoints.put("fold", result)
    np.testing.assert_array_equal(FolderCheckpoints(tmp_path / "folds").get("fold"), result)
    checkpoints.clear()
    assert (checkpoints.get("fold"), checkpoints.count()) == (None, 0)


@pytest.mark.parametrize("kept", [0, 20, 150])
def test_a_cut_file_counts_as_missing(tmp_path, kept):
    checkpoints = FolderCheckpoints(tmp_path)
    checkpoints.put("fold", np.ones(100))
    (tmp_path / "fold.npy").write_bytes((tmp_path / "fold.npy").read_bytes()[:kept])
    assert checkpoints.get("fold") is None
