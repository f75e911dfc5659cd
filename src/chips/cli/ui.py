"""`chips ui`."""

import socket
from collections.abc import Sequence
from dataclasses import dataclass

from chips.cli.arguments import parse_options
from chips.errors import ChipsError
from chips.report.terminal import printable
from chips.tracking.store.address import Address

HELP = """
Usage: chips ui [port=5000] [workspace=FOLDER]

Serves on 127.0.0.1 only, until Ctrl-C. A bare `mlflow ui` does not find this store.
"""


@dataclass
class Options:
    port: int = 5000
    workspace: str = "."


def run(arguments: Sequence[str]) -> int:
    options = parse_options(Options, arguments)
    address = Address.of(options.workspace)
    address.require_store()
    if address.is_server:
        print(printable(f"MLFLOW_TRACKING_URI names a server, which has the UI already: {address}"))
        return 0
    try:
        socket.create_server(("127.0.0.1", options.port)).close()
    except (OSError, OverflowError) as error:
        raise ChipsError(
            f"port={options.port} cannot be used ({error}). Give another, such as port=5050."
        ) from error

    from chips.tracking.store.client import open_store
    from chips.tracking.ui import pages, serve_ui

    store = open_store(address)
    url = f"http://127.0.0.1:{options.port}"
    lines = [f"MLflow UI: {url} (ready in a few seconds; Ctrl-C stops it)"]
    lines += [f"  {title}: {url}{page}" for title, page in pages(store).items()]
    print(printable("\n".join(lines)), flush=True)
    return serve_ui(store, options.port)
