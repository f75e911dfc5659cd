import pytest

from chips.cli.compose import compose_config
from chips.corpus.records import Corpus, Document
from chips.errors import ChipsError
from chips.text.normalise import Normalisation
from chips.training.resources import choose_workers, estimated_memory

TEXT = "x" * 12_000
CORPUS = Corpus(
    "large", tuple(Document(str(n), str(n % 19), "", str(n), TEXT) for n in range(12_000)), Normalisation()
)


def room_for(workers):
    return f"compute.memory_gb={estimated_memory(CORPUS, compose_config([]), workers) / 1e9 + 0.01}"


def test_the_default_is_as_many_workers_as_fit():
    assert choose_workers(CORPUS, compose_config([room_for(1)])) == 1


def test_more_jobs_than_fit_are_refused_with_the_number_that_would():
    assert choose_workers(CORPUS, compose_config([room_for(3), "compute.jobs=3"])) == 3
    with pytest.raises(ChipsError, match=r"Ways on: compute\.jobs=3"):
        choose_workers(CORPUS, compose_config([room_for(3), "compute.jobs=8"]))


def test_a_run_that_cannot_fit_is_refused_with_the_ways_on():
    with pytest.raises(ChipsError, match=r"about [\d.]+ GB.*model=chips.*compute=dask"):
        choose_workers(CORPUS, compose_config(["compute.memory_gb=1"]))


def test_style_needs_more_than_the_baseline_and_less_than_the_n_grams():
    delta, style, ngram = (
        estimated_memory(CORPUS, compose_config([f"model={name}"]), 2) for name in ("delta", "style", "ngram")
    )
    assert delta < style < ngram


def test_a_dask_worker_of_style_adds_no_copy_of_the_corpus():
    def for_one_more(*keys):
        config = compose_config(["model=style", *keys])
        return estimated_memory(CORPUS, config, 5) - estimated_memory(CORPUS, config, 4)

    assert for_one_more("compute=dask") < for_one_more() / 10
