"""Which authors are recognised, and who is taken for whom."""

from collections.abc import Iterator, Sequence

import numpy as np

from chips.evaluation.comparisons import confusion, per_author
from chips.report.charts.grids import confusion_chart
from chips.report.run.results import Results
from chips.report.run.sections.blocks import (
    AUTHOR,
    METHOD,
    Block,
    Figure,
    Scored,
    contenders,
    file_name,
    method_label,
    scored_sets,
)
from chips.report.table import Table, count, numbers, words

# A matrix grows with the square of the authors; the list of mistakes says the same.
_MOST_IN_A_MATRIX = 100
_MOST_MISTAKES = 300


def authors(results: Results) -> Iterator[Block]:
    if not (sets := scored_sets(results)):
        return
    scored = sets[0]
    names = results.development.model.authors
    methods = contenders(results)
    yield from _author_tables(scored, names, methods)
    if len(names) > _MOST_IN_A_MATRIX:
        yield f"Confusion matrices are drawn for at most {_MOST_IN_A_MATRIX} authors."
    else:
        yield from (_confusion(scored, names, method, method != methods[0]) for method in methods)
    yield _mistakes(scored, names, methods[0])


def _author_tables(scored: Scored, names: Sequence[str], methods: Sequence[str]) -> Iterator[Table]:
    truth = scored.predictions.truth
    scores = {m: per_author(truth, scored.predictions.predicted(m), len(names)) for m in methods}
    support = scores[methods[0]].support.tolist()
    rows = [
        {"author": name, "works": support[a], **{f"{m}_correct": int(scores[m].correct[a]) for m in methods}}
        for a, name in enumerate(names)
    ]
    columns = [AUTHOR, count("Works", "works"), *(count(method_label(m), f"{m}_correct") for m in methods)]
    yield Table("authors", "Works given to the right author", scored.basis, columns, rows)

    rows = []
    for method, own in scores.items():
        named = np.bincount(scored.predictions.predicted(method), minlength=len(names))
        rows += [
            {
                "method": method,
                "author": name,
                "correct": int(own.correct[a]),
                "works": support[a],
                "precision": float(own.precision[a]) if named[a] else None,
                "recall": float(own.recall[a]) if support[a] else None,
                "f1": float(own.f1[a]) if named[a] or support[a] else None,
            }
            for a, name in enumerate(names)
        ]
    columns = [METHOD, AUTHOR, numbers("Correct", "correct", "works", form="{:,}/{:,}")]
    columns += [numbers(label, label.lower()) for label in ("Precision", "Recall", "F1")]
    note = (
        "Precision is how often the method is right when it names the author; recall is how many of the "
        "author's works it finds. A dash means that there was nothing to divide by."
    )
    yield Table(
        "author_scores", "Precision and recall of each author", scored.basis, columns, rows, note, shown=0
    )


def _confusion(scored: Scored, names: Sequence[str], method: str, folded: bool) -> Figure:
    matrix = confusion(scored.predictions.truth, scored.predictions.predicted(method), len(names))
    title = f"Confusion matrix of {method_label(method)}"
    keys = [f"as {name}" for name in names]
    rows = [
        {"number": place + 1, "true_author": name, **dict(zip(keys, matrix[place].tolist(), strict=True))}
        for place, name in enumerate(names)
    ]
    columns = [count("", "number"), words("True author", "true_author")]
    columns += [count(str(number), key) for number, key in enumerate(keys, start=1)]
    note = "Columns are the named authors, numbered as the rows are."
    reading = (
        "A row holds one author's works, and a column the author who was named. The blue diagonal is right; "
        "every orange cell off it is a mistake. Darker cells hold more of their row."
    )
    table = Table(file_name("confusion", method), title, scored.basis, columns, rows, note, shown=0)
    return Figure(title, scored.basis, reading, [confusion_chart(title, names, matrix)], table, folded)


def _mistakes(scored: Scored, names: Sequence[str], method: str) -> Block:
    predictions = scored.predictions
    named = scored.predictions.predicted(method)
    if not len(wrong := np.flatnonzero(named != predictions.truth)):
        return f"{method_label(method)} gives every one of these works to the right author."
    rows = [
        {
            "work": predictions.works[work],
            "characters": int(predictions.characters[work]),
            "true_author": names[predictions.truth[work]],
            "named_author": names[named[work]],
        }
        for work in wrong[:_MOST_MISTAKES]
    ]
    columns = [words("Work", "work"), count("Characters", "characters")]
    columns += [words("True author", "true_author"), words("Named author", "named_author")]
    note = f"The first {len(rows)} of {len(wrong):,}; predictions.csv has all." * (len(rows) < len(wrong))
    return Table(
        "mistakes", f"Mistakes of {method_label(method)}", scored.basis, columns, rows, note, shown=10
    )
