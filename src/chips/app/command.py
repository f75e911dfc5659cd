"""A case as a command. The call and the command that is shown are made from the same words."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from chips.app.case import Case
from chips.app.texts import source
from chips.errors import ChipsError
from chips.report.terminal import command_line

# Of a question's function, by name.
Arguments = dict[str, Any]


@dataclass(frozen=True)
class Commands:
    """What the app borrows from the command line.

    `program` starts a command, with `{}` for its verb. `parse` turns a verb and its `key=value` words into
    the arguments of its function.
    """

    program: Sequence[str]
    parse: Callable[[str, Sequence[str]], Arguments]

    def arguments(self, case: Case) -> Arguments:
        empty = [place for place in case.form.places if place.required and source(case, place.key) is None]
        if empty:
            raise ChipsError("\n".join(place.absence for place in empty))
        output = f"out={case.result}" if case.verb == "explore" else f"report={case.page}"
        return self.parse(case.verb, [*_words(case), output])

    def line(self, case: Case) -> str:
        """It writes its page in the current folder, and so leaves the case's own alone."""
        output = "out=overview" if case.verb == "explore" else f"report={case.page.name}"
        return command_line(*(word.format(case.verb) for word in self.program), *_words(case), output)


def _words(case: Case) -> list[str]:
    values = {place.key: source(case, place.key) for place in case.form.places}
    keys = {**values, **case.settings, "workspace": case.workspace}
    return [f"{key}={value}" for key, value in keys.items() if value]
