"""`chips app`."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from chips.cli.arguments import corpus_keys, key_and_value, parse_options
from chips.cli.main import program
from chips.cli.progress import StandardError
from chips.tracking.store.address import Address

HELP = """
Usage: chips app [port=NUMBER] [workspace=FOLDER]

  port       default: any free one
  workspace  the folder that holds cases/ and mlruns/ (default: this one)

Prints an address to open in a browser, and serves it on 127.0.0.1 only, until Ctrl-C. The token in the
address keeps other people out; it is new at each start.
"""


@dataclass
class Options:
    port: int = 0
    workspace: str = "."


def run(arguments: Sequence[str]) -> int:
    options = parse_options(Options, arguments)
    workspace = Address.of(options.workspace).workspace

    from chips.app.command import Commands
    from chips.app.server import serve

    serve(workspace, options.port, Commands(program(), function_arguments), _announce)
    return 0


def function_arguments(verb: str, words: Sequence[str]) -> dict[str, Any]:
    """A form is read by its command's own keys, so that a mistake gets the same message."""
    corpus, others = corpus_keys(words)
    options = parse_options(import_module(f"chips.cli.{verb}").Options, others)
    arguments = {key: getattr(options, key) for key, _ in map(key_and_value, others)}
    return {**arguments, "corpus": corpus} if corpus else arguments


def _announce(address: str) -> None:
    StandardError().say("Open this address in your browser. Leave this window open; Ctrl-C stops CHiPS.")
    print(address, flush=True)
