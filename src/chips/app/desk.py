"""The workspace's cases, and the process that works on each. Cancelling ends it, and a crash ends no more."""

import multiprocessing
import shutil
import threading
from contextlib import suppress
from multiprocessing.process import BaseProcess
from pathlib import Path

import psutil

from chips.app.case import CASE_ID, Case, State
from chips.app.command import Commands
from chips.app.worker import work
from chips.errors import ChipsError
from chips.on_windows import patiently

_SECONDS_TO_TIDY_UP = 3


class NoSuchCaseError(ChipsError):
    pass


class Desk:
    """While a case's process lives, it alone writes the case's record."""

    def __init__(self, folder: Path, commands: Commands) -> None:
        self.folder = folder
        self.commands = commands
        self._processes: dict[str, BaseProcess] = {}
        self._lock = threading.RLock()

    def folder_of(self, case_id: str) -> Path:
        if not CASE_ID.fullmatch(case_id) or not (self.folder / case_id).is_dir():
            raise NoSuchCaseError("There is no such case. It may have been deleted.")
        return self.folder / case_id

    def case(self, case_id: str) -> Case:
        with self._lock:
            # Asked first: a process that ends between the two steps has saved its state by then.
            working = case_id in self._processes and self._processes[case_id].is_alive()
            case = Case.read(self.folder_of(case_id))
            if case.is_busy and not working:
                case.move_to(State.INTERRUPTED)
            return case

    def cases(self) -> tuple[list[Case], dict[str, str]]:
        """Newest first; and, by id, what is wrong with those that do not open."""
        found = []
        unreadable = {}
        for folder in self.folder.iterdir():
            try:
                found.append(self.case(folder.name))
            except NoSuchCaseError:
                continue
            except ChipsError as error:
                unreadable[folder.name] = str(error)
        return sorted(found, key=lambda case: case.began, reverse=True), unreadable

    def reopen(self, case_id: str) -> Case:
        """Back to a draft, whose texts and settings may change."""
        with self._lock:
            case = self.case(case_id)
            if case.is_busy or case.state == State.ANSWERED:
                raise ChipsError(
                    "This case is running or answered, so it cannot be changed. Start a new one."
                )
            case.preview_file.unlink(missing_ok=True)
            case.move_to(State.DRAFT)
            return case

    def read(self, case: Case) -> None:
        self._start(case, State.READING)

    def run(self, case_id: str) -> None:
        with self._lock:
            case = self.case(case_id)
            if case.can_run:
                self._start(case, State.RUNNING)

    def cancel(self, case_id: str) -> None:
        with self._lock:
            was_busy = self.case(case_id).is_busy
            self._stop(case_id)
            case = self.case(case_id)
            if was_busy and case.state == State.INTERRUPTED:
                case.move_to(State.CANCELLED)

    def delete(self, case_id: str) -> None:
        with self._lock:
            self._stop(case_id)
            patiently(shutil.rmtree, self.folder_of(case_id))

    def close(self) -> None:
        with self._lock:
            for case_id in list(self._processes):
                self._stop(case_id)

    def _start(self, case: Case, state: State) -> None:
        with self._lock:
            self._stop(case.id)
            try:
                arguments = self.commands.arguments(case)
            except ChipsError as error:
                case.move_to(State.DRAFT, str(error))
                return
            case.progress_file.unlink(missing_ok=True)
            shutil.rmtree(case.result, ignore_errors=True)
            case.move_to(state)
            process = multiprocessing.get_context("spawn").Process(target=work, args=(case, arguments))
            process.start()
            self._processes[case.id] = process

    def _stop(self, case_id: str) -> None:
        process = self._processes.pop(case_id, None)
        if process is None or not process.is_alive():
            return
        children = []
        with suppress(psutil.Error):
            children = psutil.Process(process.pid).children(recursive=True)
        process.terminate()
        process.join(_SECONDS_TO_TIDY_UP)
        process.kill()
        process.join()
        for child in children:
            with suppress(psutil.Error):
                child.kill()
