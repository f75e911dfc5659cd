"""What happens in a case's own process: its texts are read, or its question is answered."""

import multiprocessing
import os
import signal
import threading
import traceback
from contextlib import suppress
from importlib import import_module

import psutil

from chips.app.case import Case, State
from chips.app.command import Arguments
from chips.app.progress import ProgressFile
from chips.atomic import json_text, write_text
from chips.errors import ChipsError
from chips.report.page import legible


def work(case: Case, arguments: Arguments) -> None:
    """A process that is stopped leaves the state alone: whoever stopped it knows why."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    threading.Thread(target=_end_with_server, daemon=True).start()
    step = _read if case.state == State.READING else _answer
    console = ProgressFile(case.progress_file)
    try:
        step(case, arguments, console)
    except KeyboardInterrupt:
        pass
    except ChipsError as error:
        # As in a terminal, the warnings come first: they may hold the cause.
        _send_back(case, "\n".join([*console.warnings, str(error)]))
    except Exception as error:
        traceback.print_exc()
        _send_back(
            case,
            f"The work failed ({type(error).__name__}: {error}). Your texts are kept. "
            "The window in which you started CHiPS has the details.",
        )


def _send_back(case: Case, message: str) -> None:
    """Files are named as the user gave them, without the folder that the case keeps them in."""
    for place in case.form.places:
        message = message.replace(f"{case.texts / place.key}{os.sep}", "")
    case.move_to(State.DRAFT, legible(message.replace(f"{case.texts}{os.sep}", "")))


def _read(case: Case, arguments: Arguments, console: ProgressFile) -> None:
    console.progress("reading and checking the texts", 0, 0)

    from chips.app.preview import preview

    write_text(case.preview_file, json_text(preview(case.verb, arguments, console)))
    case.move_to(State.READY)


def _answer(case: Case, arguments: Arguments, console: ProgressFile) -> None:
    from chips.report.answer import formats as answer_formats
    from chips.report.segments.formats import sections_csv
    from chips.report.verdict import formats as verdict_formats
    from chips.tracking.runs.cases import marked_runs

    question = getattr(import_module(f"chips.questions.{case.verb}"), case.verb)
    with marked_runs(case.id):
        result = question(**arguments, console=console)
    write_text(case.result / "result.json", json_text(result))
    if case.verb == "verify":
        write_text(case.result / "answers.csv", verdict_formats.answers_csv(result["answers"]))
    elif case.verb == "segment":
        write_text(case.result / "sections.csv", sections_csv(result["answers"]))
    elif case.verb != "explore":
        write_text(case.result / "answers.csv", answer_formats.answers_csv(result))
    case.warnings = [legible(warning) for warning in console.warnings]
    case.move_to(State.ANSWERED)


def _end_with_server() -> None:
    """A server that is killed cannot stop its workers, and the next one would not know of them."""
    if server := multiprocessing.parent_process():
        server.join()
        for child in psutil.Process().children(recursive=True):
            with suppress(psutil.Error):
                child.kill()
        os._exit(1)
