from tests.workspaces import blank, trained, used, workspace  # noqa: F401
