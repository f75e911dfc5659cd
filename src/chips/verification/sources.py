"""Which paths a question needs. Standard library only: the command checks them before anything heavy."""

import os
from pathlib import Path

from chips.errors import ChipsError

Source = str | Path | None


def check_sources(known: Source, input: Source, background: Source, cases: Source, out: Source) -> None:
    if cases is not None and (known is not None or input is not None):
        raise ChipsError("Give either cases=FOLDER, or known= and input=, but not both.")
    needed = {"known": known, "input": input} if cases is None else {"cases": cases}
    if missing := [f"{key}=…" for key, path in {**needed, "background": background}.items() if not path]:
        raise ChipsError(f"Give {' and '.join(missing)}; --help explains the keys.")
    for key, path in needed.items():
        if not os.path.exists(os.path.expanduser(str(path))):
            raise ChipsError(f"{key}={path} does not exist. Check the path.")
    if out is not None and cases is None:
        raise ChipsError(
            "out= is the folder for the answers.txt of cases=. For a page, give report=FILE.html."
        )
    if out is not None and Path(out).expanduser().is_file():
        raise ChipsError(f"out={out} is a file. Give the folder to write answers.txt in.")
