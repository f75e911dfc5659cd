"""How do these texts group? From a corpus to a page, its figures and stylo's tables."""

from collections.abc import Mapping
from contextlib import closing
from dataclasses import asdict
from datetime import datetime
from pathlib import Path
from typing import Any

from chips.atomic import json_text
from chips.corpus.named import corpus_config
from chips.exploration.analysis import analyse, compared_words
from chips.exploration.collection import Collection, measured, read_texts
from chips.exploration.settings import Settings
from chips.questions import explore_tasks as tasks
from chips.questions.explored import Explored, explored
from chips.report.overview.colouring import checked_column, colouring
from chips.report.overview.data_files import DataFiles, data_files, frequency_file
from chips.report.overview.folder import PAGE, checked_folder, write_files
from chips.report.overview.page import overview_page
from chips.report.overview.subject import Subject
from chips.report.overview.summary import exploration_notes, exploration_warnings
from chips.tracking.store.address import Address
from chips.training.console import Console
from chips.training.folder import new_run_folder

_MEASURING = "words and distances"
_DRAWING = "figures and tables"
_SCORES = ("nearest_neighbour_accuracy", "adjusted_rand_index")


def explore(
    texts: str | Path,
    *,
    words: int = 1000,
    distance: str = "cosine",
    culling: int = 0,
    colour: str | None = None,
    out: str | Path | None = None,
    corpus: Mapping[str, Any] | None = None,
    workspace: str | Path = ".",
    console: Console | None = None,
    parallel: bool = False,
) -> Explored:
    """Show how texts group by Delta: trees, a map, distances, neighbours and each author's words.

    It writes `index.html`, each figure as PDF, SVG and PNG, and stylo's tables, and logs one MLflow run.

    Parameters
    ----------
    texts : str or Path
        A folder, zip, manifest or table of 2 to 2,500 texts, which need no authors; a preset such as
        "sotu"; or stylo's `table_with_frequencies.txt`.
    words : int, default=1000
        How many of the commonest words are compared.
    distance : {"cosine", "burrows"}, default="cosine"
        Which Delta.
    culling : int, default=0
        Keep only the words that at least this percentage of the texts have.
    colour : str, optional
        The column of the manifest or table that gives the colours. By default, the author does.
    out : str or Path, optional
        The folder for the files. By default, a new one under the workspace's `runs/`.
    corpus : dict, optional
        The `corpus.*` keys without their prefix, such as ``{"authors": ["Alba", "Brad"]}``.
    workspace : str or Path, default="."
        The folder that holds, or gets, `mlruns/`.
    console : Console, optional
        Is told of progress and warnings. By default nothing is printed.
    parallel : bool, default=False
        Share the work with a second process, as the command does. A script that sets it must keep its own
        work under ``if __name__ == "__main__":``.

    Returns
    -------
    result : Explored
        A dict with each text's nearest neighbour, as `chips explore format=json` prints it.

    Examples
    --------
    >>> import chips
    >>> result = chips.explore("texts", words=100, out="overview")
    >>> result["texts"][0]["author"], result["texts"][0]["nearest"].split("_")[0]
    ('Alba', 'Alba')
    """
    console = console or Console()
    settings = Settings(words, distance, culling)
    config = corpus_config(texts, corpus)
    folder = None if out is None else checked_folder(out, texts)
    address = Address.of(workspace)
    address.require_answer()

    with closing(tasks.Aside(parallel)) as aside:
        if parallel:
            aside.start(tasks.import_libraries)
        console.progress(_MEASURING, 0, 3)
        read = read_texts(config)
        store_opened = aside.start(tasks.open_store, address)
        console.progress(_MEASURING, 1, 3)
        collection = read if isinstance(read, Collection) else measured(read, settings)
        checked_column(collection.texts, colour)
        compared = compared_words(collection.frequencies, settings)
        console.progress(_MEASURING, 2, 3)
        analysed = aside.start(analyse, collection.texts, compared, settings)
        tables = frequency_file(collection.texts, collection.frequencies)
        store_opened()
        analysis = analysed()
        console.progress(_MEASURING, 3, 3)

        colours = colouring(analysis.texts, colour, analysis.tree.order)
        subject = Subject(analysis, colours, collection.preferences)
        console.say(f"{len(analysis.texts):,} texts, compared by {subject.measure}.")
        title = Path(texts).expanduser().resolve().name if collection.name == "custom" else collection.name
        files, warnings = _files(title, collection, subject, tables, aside, console)
        folder = folder or new_run_folder(address.workspace, "explore", datetime.now())
        write_files(folder, files)

        result = explored(analysis, warnings, folder)
        keys = {f"corpus.{key}": value for key, value in (corpus or {}).items()}
        logged = aside.start(
            tasks.log_run,
            workspace=address.workspace,
            experiment=collection.name,
            stage="explore",
            name=f"explore {title}",
            parameters={"texts": texts, **asdict(settings), "colour": colours.by, **keys},
            metrics={"texts": len(analysis.texts), **{score: result[score] for score in _SCORES}},
            tags={"corpus_fingerprint": collection.fingerprint},
            files={"result.json": json_text(result), **{name: folder / name for name in files}},
        )
        logged()
    return result


def _files(
    title: str,
    collection: Collection,
    subject: Subject,
    tables: DataFiles,
    aside: tasks.Aside,
    console: Console,
) -> tuple[dict[str, bytes], list[str]]:
    """Every file's content, and the warnings."""
    drawing = tasks.start_figures(aside, subject)
    console.progress(_DRAWING, 0, len(drawing))
    tables = tables | data_files(subject)
    files = {name: content.encode() for name, (content, _) in tables.items()}
    svgs = {}
    for name, drawn in drawing.items():
        figure = drawn()
        files |= {f"{name}.{suffix}": content for suffix, content in figure.files.items()}
        svgs[name] = figure.files["svg"]
        console.progress(_DRAWING, len(svgs), len(drawing))
    warnings = exploration_warnings(collection, subject, figure.missing)
    for warning in warnings:
        console.warn(warning)
    for note in exploration_notes(collection):
        console.note(note)
    purposes = {name: purpose for name, (_, purpose) in tables.items()}
    files[PAGE] = overview_page(title, collection, subject, svgs, purposes, warnings).encode()
    return files, warnings
