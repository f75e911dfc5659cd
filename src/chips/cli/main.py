"""`chips VERB key=value …`: picks the verb and turns failures into messages."""

import atexit
import errno
import gc
import io
import os
import signal
import sys
from collections.abc import Iterator, Sequence
from importlib import import_module

from chips.errors import ChipsError
from chips.on_windows import is_windows, overlong_path
from chips.report.terminal import printable
from chips.version import __version__

VERBS = {
    "train": "Split, select, lock, test once, log and register a model",
    "attribute": "Which of these authors wrote it? From known texts to an answer",
    "verify": "Did this one person write it? A likelihood ratio",
    "segment": "Who wrote which part? Changes of hand in one text",
    "explore": "How do these texts group? Delta, trees and maps",
    "app": "Ask those four questions in a browser",
    "predict": "Name the author of a text, or of each text in a folder",
    "promote": "Point an alias at a locked version",
    "models": "List the registered versions",
    "audit": "Show what is read from a corpus and what is wrong with it",
    "ui": "Open the MLflow UI on this workspace's store",
}

_RESUMES = "the same command resumes."


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    _prepare_process()
    try:
        return _dispatch(arguments)
    except ChipsError as error:
        return _fail(*(_full_disk(error) or (2, f"Error: {error}")))
    except KeyboardInterrupt:
        return _fail(130, "Interrupted." + (" The same command resumes." if arguments[0] == "train" else ""))
    except Exception as error:
        if _is_broken_pipe(error):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 1
        if explained := _full_disk(error) or _explain(error):
            return _fail(*explained)
        raise


def program() -> list[str]:
    """How the user started this command, with `{}` for the verb."""
    package = getattr(sys.modules["__main__"], "__package__", None)
    return ["python", "-m", "src.{}"] if package == "src" else ["chips", "{}"]


def _dispatch(arguments: list[str]) -> int:
    if not arguments or arguments[0] in ("-h", "--help", "help"):
        listing = "\n".join(f"  {verb:11}{summary}" for verb, summary in VERBS.items())
        print(f"Usage: chips VERB key=value …\n\n{listing}\n\n`chips VERB --help` lists a verb's keys.")
        return 0
    verb, *rest = arguments
    if verb == "--version":
        print(__version__)
        return 0
    if verb not in VERBS:
        raise ChipsError(f"There is no command {verb!r}. Choose from {', '.join(VERBS)}.")
    command = import_module(f"chips.cli.{verb}")
    if {"-h", "--help"} & set(rest):
        print(f"{VERBS[verb]}.\n\n{command.HELP.strip()}")
        return 0
    return int(command.run(rest))


def _prepare_process() -> None:
    # Tasks run side by side, each on one thread; BLAS would start a pool in every process for nothing.
    for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(name, "1")
    # At Python's own rate, collecting takes a quarter of the time that the imports do.
    gc.set_threshold(100_000, 20, 100)
    atexit.register(gc.freeze)  # what is left at the end need not be searched for cycles
    # The same bytes on every system. Windows would write a code page, and change line ends inside CSV cells.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    signal.signal(signal.SIGTERM, signal.default_int_handler)


def _is_broken_pipe(error: Exception) -> bool:
    """As in `chips models | head`. Windows calls it an invalid argument, so the output is tried again."""
    if is_windows() and isinstance(error, OSError) and error.errno == errno.EINVAL:
        try:
            print(flush=True)
        except OSError:
            return True
    return isinstance(error, BrokenPipeError)


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error is not None:
        yield error
        error = error.__cause__ or error.__context__


def _full_disk(error: BaseException) -> tuple[int, str] | None:
    """Known by its words, because SQLite and `shutil.copytree` keep no error number."""
    signs = [f"[Errno {code}]" for code in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)]
    signs += ["database or disk is full", "disk I/O error", "[WinError 112]"]
    for text in reversed([str(cause) for cause in _causes(error) if not isinstance(cause, ChipsError)]):
        if any(sign in text for sign in signs):
            return 1, f"Error: the disk is full or failing ({text[:200]}). Free some space; {_RESUMES}"
    return None


def _explain(error: BaseException) -> tuple[int, str] | None:
    """Failures of the machine rather than of the program. Libraries wrap them, so the causes are searched."""
    for cause in _causes(error):
        code = getattr(cause, "errno", None)
        text = str(cause)
        if isinstance(cause, MemoryError):
            return 1, f"Error: out of memory. Lower compute.jobs or use model=chips; {_RESUMES}"
        if path := overlong_path(cause):
            return 2, (
                f"Error: {path} is too long a path for Windows. Move the workspace to a short one, such as "
                "C:\\chips, or turn on Windows' setting LongPathsEnabled."
            )
        if isinstance(cause, PermissionError) and is_windows():
            return 2, f"Error: {text}. Close any program that has it open, or give a path you can write to."
        if isinstance(cause, PermissionError | NotADirectoryError | IsADirectoryError) or code == errno.EROFS:
            return 2, f"Error: {text}. Give a path that you can write to."
        if text.startswith(("API request to", "TEMPORARILY_UNAVAILABLE")):
            return 1, f"Error: the MLflow server failed ({text[:200]}). Once it works again, {_RESUMES}"
        if "must be in the 'active' state" in text or "must be in 'active' lifecycle_stage" in text:
            return 2, f"Error: this run or its experiment was deleted in MLflow while it ran; {_RESUMES}"
    return None


def _fail(status: int, message: str) -> int:
    print(printable(message), file=sys.stderr)
    return status
