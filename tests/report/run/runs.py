"""The results of small runs on generated texts, made without MLflow."""

import csv
import io
from functools import cache

from chips.audit import audit_corpus, mark_crossings
from chips.cli.compose import compose_config
from chips.corpus.records import Corpus, Document, Split
from chips.protocol import develop, open_test
from chips.report.run.results import Results
from chips.selection.bench import Facilities
from chips.text.normalise import ROMANIAN_DIACRITICS, Normalisation
from chips.training.config import plan_of
from tests.generated import prose, title

HOSTILE = "<b>=1+1 & 50%_"
FORMULA = "=1+1"
NAMES = (HOSTILE, FORMULA, "Creangă, Ion (Țară și Șes)", "Толстой", "魯迅", '[Ω] \\end{table} $^~#"')
SEARCH = (
    *("model=paper", "analysis.ablations=true", "selection.folds=3"),
    *("model.ch_svm.grid.window=[512]", "model.ch_svm.grid.overlap=[0]", "model.ch_svm.grid.C=[0.1,1]"),
    *("model.fft12_lr.grid.C=[0.1]", "model.ngram.grid.C=[1]", "model.ngram.grid.min_df=[2]"),
    *("model.ngram.grid.sublinear_tf=[true]", "model.chips_r.grid.C=[0.1,1]"),
    *("model.chips_r.grid.policy=[ch_svm]", "model.chips_r.grid.non_anchor_weight=[4]"),
)


@cache
def results_of(*overrides, **corpus):
    return results_under(plan_of(compose_config(overrides)), **corpus)


def results_under(plan, names=NAMES, works=9, held=3):
    """Every author's first and last text has one line. The first author's last text begins with the name."""
    corpus = Corpus("tales <i>&", tuple(_documents(names, works)), Normalisation())
    sides = [tuple(d for d in corpus.documents if (_number(d) >= works - held) == test) for test in (0, 1)]
    split = Split(sides[0], (), sides[1])
    development = develop(split.development, plan, Normalisation(), ROMANIAN_DIACRITICS, Facilities.plain())
    return Results(
        corpus=corpus,
        split=split,
        findings=tuple(mark_crossings(audit_corpus(corpus), split)),
        plan=plan,
        development=development,
        held_out=open_test(development.model, split, plan, Facilities.plain()) if held else None,
        look=1 if held else None,
        look_reason=None,
        look_notes=(),
        paper=None,
        run_id="0" * 32,
        model_name="chips-tales",
        model_version=1,
        lock="1" * 64,
        fingerprint="2" * 64,
        libraries={"numpy": "2.0"},
    )


def rows_of(files, table):
    return list(csv.DictReader(io.StringIO(files[f"tables/{table}.csv"])))


def _documents(names, works):
    for place, name in enumerate(names):
        for work in range(works):
            # Authors this alike get some works wrong.
            text = prose(place, work, characters=900 + 150 * work, contrast=0.3)
            text = text.replace("\n", " ") + "\n" if work in (0, works - 1) else f"Una\n{text}Gata\n"
            if (place, work) == (0, works - 1):
                text = f"{name} {text}"
            yield Document(f"{place}_{work}.txt", name, title(f"{place}/{work}"), f"{name}__{work}", text)


def _number(document):
    return int(document.work.rpartition("__")[2])
