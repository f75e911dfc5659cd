"""Reads PDFs in a second process, whose memory is capped and whose crash costs one file.

PDFium builds a whole page before anything can be counted, and aborts when memory runs out. The process serves
file after file. It is no `multiprocessing` one, which a daemon may not start and which runs the user's script
again.
"""

import atexit
import os
import pickle
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path
from typing import IO, cast

from chips.reading import limits
from chips.reading.formats.pdf.lines import Page
from chips.reading.formats.pdf.pages import read_pages
from chips.reading.notes import UnreadableError

_PROGRAM = "import sys; sys.path[:] = sys.argv[1:]; import chips.reading.formats.pdf.serving as s; s.serve()"
_WATCH_SECONDS = 0.05
_REMEDY = "Print it to a new PDF, or save its text in another format."
_BROKEN_OFF = (EOFError, OSError, pickle.UnpicklingError)


class _Worker:
    def __init__(self) -> None:
        if getattr(sys, "frozen", False) or not sys.executable:
            raise OSError("there is no Python to start")
        # The folder that holds the package comes first, since an editable install may not be on the path.
        path = [str(Path(__file__).parents[4]), *map(str, sys.path)]
        self.process = subprocess.Popen(
            [sys.executable, "-S", "-P", "-c", _PROGRAM, *path],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        self.requests = cast(IO[bytes], self.process.stdin)
        self.answers = cast(IO[bytes], self.process.stdout)
        self.is_stuck = False
        try:
            # On Windows the process that was started may be a mere launcher.
            self.pid: int = pickle.load(self.answers)
        except BaseException:
            self.stop()
            raise

    def read(self, data: bytes) -> list[Page] | str:
        """The pages, or why the file is refused."""
        memory = limits.PDF_MEMORY_BYTES + 2 * len(data)
        pages: list[Page] = []
        done = threading.Event()
        watch = threading.Thread(target=self.watch, args=(pages, memory, done), daemon=True)
        watch.start()
        try:
            pickle.dump((data, limits.PDF_PAGES, limits.PDF_CHARACTERS, memory), self.requests)
            self.requests.flush()
            while isinstance(message := pickle.load(self.answers), Page):
                pages.append(message)
            return message or pages
        except BaseException as error:
            self.stop()
            if not isinstance(error, _BROKEN_OFF):
                raise
            cause = f"is damaged, or needs more memory than the limit of {limits.megabytes(memory)}"
            if self.is_stuck:
                cause = f"takes longer than the limit of {limits.PDF_PAGE_SECONDS} seconds"
            return f"its page {len(pages) + 1} {cause}. {_REMEDY}"
        finally:
            done.set()
            watch.join()

    def watch(self, pages: list[Page], memory: int, done: threading.Event) -> None:
        """Time is the worker's own on the processor, so a busy machine changes nothing."""
        seen, since = -1, 0.0
        while not done.wait(_WATCH_SECONDS):
            import psutil

            with suppress(psutil.Error):
                worker = psutil.Process(self.pid)
                seconds = sum(worker.cpu_times()[:2])
                if seen != len(pages):
                    seen, since = len(pages), seconds
                self.is_stuck = seconds - since > limits.PDF_PAGE_SECONDS
                if self.is_stuck or worker.memory_info().rss > memory:
                    worker.kill()
                    return

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()
        for pipe in (self.requests, self.answers):
            with suppress(OSError):
                pipe.close()


# By the process that started it, since a forked one must not share its parent's pipes or lock.
_workers: dict[int, _Worker] = {}
_locks: dict[int, threading.Lock] = {}


def capped_pages(data: bytes) -> tuple[list[Page], bool]:
    """The pages, and whether the cap held. It does not where no second process can be started."""
    owner = os.getpid()
    with _locks.setdefault(owner, threading.Lock()):
        if owner not in _workers or _workers[owner].process.poll() is not None:
            stop_worker()
            try:
                _workers[owner] = _Worker()
            except _BROKEN_OFF:
                return list(read_pages(data, limits.PDF_PAGES, limits.PDF_CHARACTERS)), False
        pages = _workers[owner].read(data)
    if isinstance(pages, str):
        raise UnreadableError(pages)
    return pages, True


@atexit.register
def stop_worker() -> None:
    """The next PDF starts another."""
    if worker := _workers.pop(os.getpid(), None):
        worker.stop()
