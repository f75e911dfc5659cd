import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from chips.corpus.config import SplitConfig
from chips.corpus.records import Corpus, Document
from chips.corpus.split import make_split, split_to_json, stored_sides, untested_authors
from chips.errors import ChipsError
from chips.text.normalise import Normalisation


def corpus_of(*works, parts=1):
    documents = [
        Document(f"A{a}_W{w}-{p}.txt", f"A{a}", f"W{w}-{p}", f"A{a}__W{w}", "text")
        for a, count in enumerate(works)
        for w in range(count)
        for p in range(parts)
    ]
    return Corpus("made", tuple(documents), Normalisation())


def stored(folder, content):
    (folder / "split.json").write_text(content if isinstance(content, str) else json.dumps(content))
    return SplitConfig(file=str(folder / "split.json"))


@given(st.lists(st.integers(3, 12), min_size=2, max_size=4), st.floats(0.01, 0.99), st.integers(0, 99))
def test_whole_works_on_each_side_and_enough_to_cross_validate(works, share, seed):
    corpus = corpus_of(*works, parts=2)
    split = make_split(corpus, SplitConfig(share), seed, folds=True)
    sides = [{d.work for d in part} for part in (split.train, split.validation, split.test)]
    assert sum(map(len, sides)) == sum(works)
    assert len(split.development + split.test) == len(corpus.documents)
    for author in {d.author for d in corpus.documents}:
        assert len({d.work for d in split.development if d.author == author}) >= 2
        assert any(d.author == author for d in split.test)


def test_the_seed_decides():
    first, again, other = (make_split(corpus_of(20, 20), SplitConfig(), seed, True) for seed in (1, 1, 2))
    assert first == again != other


def test_too_few_works_names_the_authors_and_the_ways_on():
    with pytest.raises(ChipsError) as error:
        make_split(corpus_of(5, 2, 1), SplitConfig(), 42, folds=True)
    for part in ("A1 (2 works), A2 (1 work)", "corpus.min_works=3", "split.test=0", "selection=fixed"):
        assert part in str(error.value)


@pytest.mark.parametrize(("works", "share", "folds"), [(2, 0, True), (1, 0.15, False), (1, 0, False)])
def test_the_ways_on_train_on_everything(works, share, folds):
    split = make_split(corpus_of(works, works), SplitConfig(share), 42, folds)
    assert (len(split.development), split.test) == (2 * works, ())


@pytest.mark.parametrize("share", [-0.1, 1, 15, float("nan")])
def test_bad_share(share):
    with pytest.raises(ChipsError, match=r"split\.test is"):
        make_split(corpus_of(5, 5), SplitConfig(share), 42, True)


def test_a_ready_made_held_out_set():
    corpus = replace(corpus_of(3, 2), held_out=frozenset({"A0_W1-0.txt"}))
    split = make_split(corpus, SplitConfig(), 42, True)
    assert [d.file for d in split.test] == ["A0_W1-0.txt"]
    assert "A1" in untested_authors(split)[0].message
    assert stored_sides(corpus, SplitConfig())["A0_W1-0.txt"] == "test"
    assert stored_sides(corpus_of(3, 2), SplitConfig()) is None
    with pytest.raises(ChipsError, match="no work to learn from: A1"):
        make_split(replace(corpus_of(3, 1), held_out=frozenset({"A1_W0-0.txt"})), SplitConfig(), 42, False)


def test_a_stored_split_comes_back_whatever_the_seed(tmp_path):
    corpus = corpus_of(8, 8, parts=2)
    split = make_split(corpus, SplitConfig(), 1, True)
    config = stored(tmp_path, split_to_json(split))
    assert make_split(corpus, config, 2, True) == split
    assert stored_sides(corpus, config)[split.validation[0].file] == "validation"


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda s: s["doc_ids"]["train"].append(s["doc_ids"]["test"].pop()), "one work on two sides"),
        (lambda s: s["doc_ids"]["train"].append("Lost_A.txt"), r"lacks \(Lost_A.txt\)"),
        (lambda s: s["doc_ids"]["train"].pop(), "leaves out"),
        (lambda s: s["doc_ids"]["train"].append(s["doc_ids"]["train"][0]), "more than once"),
        (lambda s: s.update(format=2), "newer than this program"),
        (lambda s: s.update(doc_ids=[]), "no `doc_ids`"),
    ],
)
def test_a_faulty_stored_split_is_refused(tmp_path, damage, cause):
    corpus = corpus_of(8, 8, parts=2)
    content = split_to_json(make_split(corpus, SplitConfig(), 1, True))
    damage(content)
    with pytest.raises(ChipsError, match=cause):
        make_split(corpus, stored(tmp_path, content), 1, True)


def test_a_stored_split_that_is_not_json(tmp_path):
    with pytest.raises(ChipsError, match="not valid JSON"):
        make_split(corpus_of(3, 3), stored(tmp_path, "{"), 1, True)
