from tests.workspaces import blank, workspace  # noqa: F401
