import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import null_space

from chips.verification.excerpts import Excerpts
from chips.verification.features import Features
from chips.verification.likeness import AUTHOR_PENALTY, PIECE_PENALTY, Likeness
from tests.generated import labelled


def plain_remainders(rows, pieces, authors):
    """Least squares with the penalties as further columns, and weights that sum to one."""
    members = np.equal.outer(authors, np.unique(authors))
    design = np.hstack([pieces, PIECE_PENALTY**0.5 * np.eye(len(pieces)), AUTHOR_PENALTY**0.5 * members])
    centred = np.pad(rows, ((0, 0), (0, design.shape[1] - rows.shape[1]))) - design.mean(axis=0)
    free = design.T @ null_space(np.ones((1, len(pieces))))
    remainders = centred - (free @ np.linalg.lstsq(free, centred.T)[0]).T
    return remainders / np.linalg.norm(remainders, axis=1, keepdims=True)


@pytest.mark.parametrize("without", [[1], [0, 3], [0, 1, 2]])
def test_leaving_authors_out_equals_a_plain_fit_without_them(without):
    pieces, known, disputed = np.split(
        np.random.default_rng(0).normal(size=(27, 40)).astype("f4") / 4, [20, 23]
    )
    authors = np.arange(20) % 5
    likeness = Likeness(pieces, authors)
    sides = likeness.regress(known), likeness.regress(disputed)
    fast = likeness.cosines(*sides, sides[0].remaining(sides[1]), np.array(without))
    kept = ~np.isin(authors, without)
    first, second = (plain_remainders(rows, pieces[kept], authors[kept]) for rows in (known, disputed))
    assert fast == pytest.approx(first @ second.T, abs=1e-5)


@given(
    st.lists(st.lists(st.integers(1, 60), min_size=1, max_size=6), min_size=1, max_size=4), st.integers(1, 50)
)
def test_excerpts_keep_to_their_length_their_author_and_leave_a_work_to_dispute(sizes_by_author, length):
    sizes = [size for own in sizes_by_author for size in own]
    authors = [author for author, own in enumerate(sizes_by_author) for _ in own]
    work_of = np.repeat(np.arange(len(sizes)), sizes)
    excerpts = Excerpts(sizes, authors)
    known, disputed = excerpts.known(length, 2), excerpts.disputed(length)
    paired = {k.author for k in known for d in disputed if k.author == d.author and d.works[0] not in k.works}
    assert paired == {author for author, own in enumerate(sizes_by_author) if len(own) > 1}
    for side in (known, disputed):
        assert {each.author for each in side} == set(authors)
        for each in side:
            assert set(work_of[each.blocks]) == set(each.works)
            assert {authors[work] for work in each.works} == {each.author}
            assert len(set(each.blocks)) == min(length, sum(sizes[work] for work in each.works))
            assert len(each.works) <= max(len(sizes_by_author[each.author]) - 1, 1)


def test_the_blocks_of_a_text_add_up_to_nearly_the_counts_of_the_whole():
    texts, _ = labelled(authors=4, works=2)
    features = Features(texts, [0, 0, 1, 1, 2, 2, 3, 3], romanian=True, typography="editor")
    for view, (counts, _) in features.count(texts[:1]).views.items():
        whole = features.reading(texts[:1]).counts(view, features.vocabularies[view])[0].toarray()[0]
        summed = counts.sum(axis=0)
        assert (summed <= whole).all()
        assert summed.sum() > 0.97 * whole.sum()
