import pytest

from tests.app.served import serving
from tests.workspaces import blank, trained  # noqa: F401


@pytest.fixture(scope="session")
def app(trained, tmp_path_factory):  # noqa: F811
    """One server for all the tests that do not stop it. Its workspace has a promoted model."""
    workspace = trained.copy(tmp_path_factory.mktemp("app") / "Ana's $cases").path
    with serving(workspace) as served:
        yield served
