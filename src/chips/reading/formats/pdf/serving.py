"""The worker's side: takes PDFs on standard input, and gives their pages on standard output."""

import os
import pickle
import signal
import sys
from contextlib import suppress

from chips.reading.formats.pdf.pages import read_pages
from chips.reading.notes import UnreadableError


def serve() -> None:
    """Answers each request with its pages and then None, or with a refusal. Ends when its input does."""
    import pypdfium2  # noqa: F401  (a failure here is no fault of a file)

    # Ctrl-C is the parent's to handle.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _send(os.getpid())
    while True:
        try:
            data, most_pages, most_characters, memory = pickle.load(sys.stdin.buffer)
        except EOFError:
            return
        _cap(memory)
        try:
            for page in read_pages(data, most_pages, most_characters):
                _send(page)
            _send(None)
        except UnreadableError as error:
            _send(str(error))


def _send(message: object) -> None:
    sys.stdout.buffer.write(pickle.dumps(message))
    sys.stdout.buffer.flush()


def _cap(memory: int) -> None:
    """Linux enforces this. Windows lacks it and macOS ignores it, and there the parent's watch must do."""
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (memory, resource.getrlimit(resource.RLIMIT_AS)[1]))
