"""How do these texts group? From a corpus to a page, its figures and stylo's tables."""

from collections.abc import Mapping
from contextlib import closing
from datetime import datetime
from pathlib import Path
from typing import Any

from chips.atomic import json_text
from chips.corpus.named import corpus_config
from chips.exploration.analysis import Analysis, analyse, compared_words
from chips.exploration.collection import Collection, measured, read_texts
from chips.exploration.settings import Settings
from chips.questions import explore_tasks as tasks
from chips.reading.notes import counted
from chips.report.overview.colouring import checked_column, colouring
from chips.report.overview.data_files import data_files, frequency_file
from chips.report.overview.folder import PAGE, checked_folder, write_files
from chips.report.overview.page import overview_page
from chips.report.overview.subject import Subject
from chips.report.overview.summary import exploration_warnings
from chips.tracking.address import Address
from chips.training.console import Console
from chips.training.folder import new_run_folder

_MEASURING, _DRAWING = "words and distances", "figures and tables"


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
) -> dict[str, Any]:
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
    result : dict
        What `chips explore format=json` prints: `texts` (each one's `file`, `author`, `nearest` and
        `distance`), `nearest_neighbour_accuracy`, `adjusted_rand_index`, `warnings` and the folder `out`.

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
        aside.start(tasks.import_libraries)
        console.progress(_MEASURING, 0, 3)
        read = read_texts(config)
        store_opened = aside.start(tasks.open_store, address)
        console.progress(_MEASURING, 1, 3)
        collection = read if isinstance(read, Collection) else measured(read, settings)
        del read
        checked_column(collection.texts, colour)
        console.progress(_MEASURING, 2, 3)
        analysed = aside.start(
            analyse, collection.texts, compared_words(collection.frequencies, settings), settings
        )
        tables = frequency_file(collection.texts, collection.frequencies)
        analysis = analysed()
        colours = colouring(analysis.texts, colour, analysis.tree.order)
        subject = Subject(analysis, colours, collection.preferences)
        store_opened()
        console.progress(_MEASURING, 3, 3)
        console.say(f"{counted(len(collection.texts), 'text')}, compared by {subject.measure}.")

        drawing = tasks.start_figures(aside, subject)
        console.progress(_DRAWING, 0, len(drawing))
        tables |= data_files(subject)
        figures = {}
        for name, drawn in drawing.items():
            figures[name] = drawn()
            console.progress(_DRAWING, len(figures), len(drawing))
        warnings = exploration_warnings(collection, subject, figures["dendrogram"].missing)
        for warning in warnings:
            console.warn(warning)

        title = Path(texts).expanduser().resolve().name if collection.name == "custom" else collection.name
        svgs = {name: figure.files["svg"] for name, figure in figures.items()}
        purposes = {name: purpose for name, (_, purpose) in tables.items()}
        files = {name: content.encode("utf-8", "replace") for name, (content, _) in tables.items()}
        files |= {f"{name}.{suffix}": c for name, each in figures.items() for suffix, c in each.files.items()}
        files[PAGE] = overview_page(title, collection, subject, svgs, purposes, warnings).encode()
        folder = folder or new_run_folder(address.workspace, "explore", datetime.now())
        write_files(folder, files)

        result = _result(subject.analysis, warnings, folder)
        parameters = {"texts": texts, **vars(settings), "colour": subject.colouring.by}
        aside.start(
            tasks.log_run,
            address.workspace,
            collection.name,
            "explore",
            f"explore {title}",
            parameters | {f"corpus.{key}": value for key, value in (corpus or {}).items()},
            {"texts": len(collection.texts), **{key: result[key] for key in _SCORES}},
            {"corpus_fingerprint": collection.fingerprint},
            {"result.json": json_text(result).encode("utf-8", "replace"), **{n: folder / n for n in files}},
        )()
    return result


_SCORES = ("nearest_neighbour_accuracy", "adjusted_rand_index")


def _result(analysis: Analysis, warnings: list[str], folder: Path) -> dict[str, Any]:
    texts = [
        {
            "file": text.file,
            "author": text.author,
            "nearest": analysis.texts[nearest].file,
            "distance": float(analysis.distances[number, nearest]),
            "marks": list(text.marks),
        }
        for number, (text, nearest) in enumerate(zip(analysis.texts, analysis.neighbours[:, 0], strict=True))
    ]
    return {
        "texts": texts,
        "nearest_neighbour_accuracy": analysis.agreement.neighbours.accuracy,
        "adjusted_rand_index": analysis.agreement.adjusted_rand_index,
        "warnings": warnings,
        "out": str(folder),
    }
