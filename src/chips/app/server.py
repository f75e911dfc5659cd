"""Puts the routes behind the guard, and serves them on 127.0.0.1."""

import mimetypes
import socket
from collections.abc import Callable
from contextlib import AbstractContextManager, closing, suppress
from pathlib import Path

import uvicorn
from fastapi import FastAPI, Request, Response
from fastapi.staticfiles import StaticFiles
from filelock import FileLock, Timeout

from chips.app import actions, pages
from chips.app.command import Commands
from chips.app.desk import Desk, NoSuchCaseError
from chips.app.guard import Guard
from chips.app.rendering import page
from chips.errors import ChipsError


def serve(workspace: Path, port: int, commands: Commands, announce: Callable[[str], None]) -> None:
    """Until Ctrl-C. Port 0 is any free one. `announce` gets the address once it can be opened."""
    with _listen(port) as listener, _claim(workspace), closing(Desk(workspace / "cases", commands)) as desk:
        guard = Guard(listener.getsockname()[1])
        config = uvicorn.Config(
            application(desk, guard),
            log_level="warning",
            proxy_headers=False,
            ws="none",
            lifespan="off",
            timeout_graceful_shutdown=2,
        )
        with suppress(KeyboardInterrupt):
            announce(guard.address)
            uvicorn.Server(config).run([listener])


def application(desk: Desk, guard: Guard) -> FastAPI:
    # Windows takes these from its registry, where a wrong one would make the browser refuse the file.
    for suffix, kind in {".js": "text/javascript", ".css": "text/css", ".html": "text/html"}.items():
        mimetypes.add_type(kind, suffix)
    # FastAPI's own documentation pages fetch scripts from the web.
    app = FastAPI(
        openapi_url=None,
        exception_handlers={ChipsError: _mistake, OSError: _disk_fault, 404: _no_page, 405: _no_page},
    )
    app.state.desk = desk
    app.middleware("http")(guard)
    app.include_router(pages.router)
    app.include_router(actions.router)
    app.mount("/static", StaticFiles(directory=Path(__file__).parent / "static"))
    return app


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server(("127.0.0.1", port))
    except (OSError, OverflowError) as error:
        raise ChipsError(
            f"port={port} cannot be used ({error}). Give another, or leave it out for any free one."
        ) from error


def _claim(workspace: Path) -> AbstractContextManager[object]:
    """A second app would take the first one's running cases for interrupted ones."""
    cases = workspace / "cases"
    cases.mkdir(parents=True, exist_ok=True, mode=0o700)
    try:
        return FileLock(cases / ".app.lock").acquire(timeout=1)
    except Timeout as error:
        raise ChipsError(
            f"`chips app` is already running on {workspace}. Open the address that it printed, stop it with "
            "Ctrl-C, or give another workspace=FOLDER."
        ) from error


async def _mistake(request: Request, error: Exception) -> Response:
    return page("problem.html", 404 if isinstance(error, NoSuchCaseError) else 409, message=str(error))


async def _disk_fault(request: Request, error: Exception) -> Response:
    return page(
        "problem.html", 500, message=f"{error}. Check the workspace’s rights and the space on its disk."
    )


async def _no_page(request: Request, error: Exception) -> Response:
    return page("problem.html", 404, message="There is no such page.")
