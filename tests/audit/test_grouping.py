import json

import pytest

from chips.audit import audit_corpus, mark_crossings, regroup
from chips.corpus.config import SplitConfig
from chips.corpus.records import Split
from chips.corpus.split import SIDES, make_split, stored_sides
from tests.audit.planted import background, corpus_of, document, joined, of_kind
from tests.generated import prose

FIRST, SECOND = prose("Alba", "first"), prose("Alba", "second")
COPIES = [document("Alba", "New", FIRST), document("Alba", "Old", FIRST)]
BOOK = [document("Alba", "StormPart1"), document("Alba", "StormPart2")]
BRIDGE = [document("Alba", "Both", FIRST + SECOND), COPIES[0], document("Alba", "Other", SECOND)]


def regrouped(documents, merge_books=False, sides=None, **fields):
    corpus = corpus_of(*background(), *documents, **fields)
    return regroup(corpus, audit_corpus(corpus), merge_books, sides)


@pytest.mark.parametrize(
    ("paper_grouping", "merge_books", "works"),
    [
        (False, False, [["New", "Old"]]),
        (False, True, [["New", "Old"], ["StormPart1", "StormPart2"]]),
        (True, False, []),
        (True, True, [["New", "Old"], ["StormPart1", "StormPart2"]]),
    ],
)
def test_what_is_joined_is_said(paper_grouping, merge_books, works):
    corpus = regrouped(COPIES + BOOK, merge_books, paper_grouping=paper_grouping)
    assert joined(corpus) == works
    said = [file for finding in of_kind(corpus.findings, "regrouped") for file in finding.files]
    assert said == [f"Alba_{name}.txt" for work in works for name in work]


def test_the_users_works_stay():
    assert joined(regrouped(BRIDGE, pinned=frozenset({"Alba_New.txt", "Alba_Other.txt"}))) == []
    corpus = regrouped(COPIES, pinned=frozenset({"Alba_Old.txt"}))
    assert {d.work for d in corpus.documents if d.text == FIRST} == {"Alba__Old"}


def test_a_held_out_text_does_not_join_the_development_texts_that_it_contains():
    assert joined(regrouped(BRIDGE)) == [["Both", "New", "Other"]]
    assert joined(regrouped(BRIDGE, held_out=frozenset({"Alba_Both.txt"}))) == []


def test_held_out_texts_do_not_turn_a_shared_passage_into_boilerplate():
    sharing = [document("Alba", name, FIRST + prose("Alba", name)) for name in ("Ab", "Cd", "Ef", "Gh", "Jk")]
    assert joined(regrouped(sharing)) == []
    held_out = frozenset(d.file for d in sharing[2:])
    assert joined(regrouped(sharing, held_out=held_out)) == [["Ab", "Cd"], ["Ef", "Gh", "Jk"]]


@pytest.mark.parametrize("side", SIDES)
def test_a_stored_split_still_loads(side, tmp_path):
    corpus = corpus_of(*background(), *COPIES)
    ids = {"train": [d.file for d in corpus.documents if d.title != "Old"], "validation": [], "test": []}
    ids[side].append("Alba_Old.txt")
    (tmp_path / "split.json").write_text(json.dumps({"doc_ids": ids}))
    config = SplitConfig(file=str(tmp_path / "split.json"))
    corpus = regroup(corpus, audit_corpus(corpus), False, stored_sides(corpus, config))
    assert [d.file for d in make_split(corpus, config, 42, True).test] == ids["test"]
    assert joined(corpus) == ([] if side == "test" else [["New", "Old"]])


def test_no_seed_parts_what_was_joined():
    corpus = corpus_of(*background(), *BRIDGE, *BOOK)
    findings = audit_corpus(corpus)

    def crosses(grouped, seed):
        split = make_split(grouped, SplitConfig(), seed, True)
        return any(finding.crosses_split for finding in mark_crossings(findings, split))

    assert any(crosses(corpus, seed) for seed in range(20))
    assert not any(crosses(regroup(corpus, findings, True), seed) for seed in range(20))


def test_only_the_test_boundary_is_a_crossing():
    findings = audit_corpus(corpus_of(*COPIES))
    new, old = ((d,) for d in COPIES)
    assert findings[0].crosses_split is None
    assert mark_crossings(findings, Split(new, old, ()))[0].crosses_split is False
    (crossing,) = mark_crossings(findings, Split((), new, old))
    assert (crossing.crosses_split, crossing.details["held_out"]) == (True, ["Alba_Old.txt"])


def test_a_name_crosses_when_its_author_signs_on_both_sides():
    signed = [
        document(a, name, f"{a}\n{prose(a, name)}")
        for a, name in [("Alba", "Ab"), ("Alba", "Cd"), ("Brad", "Ef")]
    ]
    split = Split(tuple(signed[:1]), (), tuple(signed[1:]))
    findings = mark_crossings(of_kind(audit_corpus(corpus_of(*signed)), "author_name"), split)
    assert [finding.crosses_split for finding in findings] == [True, True, False]
