import os
from pathlib import Path

import pytest
from hypothesis import settings

os.environ["MLFLOW_DISABLE_TELEMETRY"] = "true"
os.environ["MLFLOW_MODEL_CATALOG_URI"] = ""
os.environ.pop("MLFLOW_TRACKING_URI", None)

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder of public corpora and published results, which is not part of the project."""
    folder = os.environ.get("CHIPS_SHARED")
    if not folder:
        pytest.skip("set CHIPS_SHARED to a folder with data/ro-stories, data/eltec-fra and published/")
    return Path(folder).resolve()
