import csv
import io
import random
from dataclasses import replace

import numpy as np
import pytest
from sklearn.feature_extraction.text import CountVectorizer
from sklearn.metrics.pairwise import cosine_similarity

from chips.features.ragged import Ragged
from chips.report.verdict.formats import answers_csv, answers_table
from chips.verification.excerpts import Excerpt
from chips.verification.misfit import RULE, Signs
from chips.verification.own_works import held_out
from chips.verification.scale import figure
from chips.verification.subjects import Subjects
from chips.verification.verdict import Verifier
from tests.generated import prose
from tests.verification.test_verdicts import background, by, case

USUAL = Signs(score=0, distinctness=0, subject=0, own_works=(0, 0), own_subject=0, one_text=False)


def of_a_kind(author, work, characters=2500):
    """Half of the words are those of a genre that the background lacks."""
    rng = random.Random(f"{author}/{work}")
    genre = prose("genre", f"{author}/{work}", 2 * characters, contrast=2.5).split()
    words = prose(author, work, characters).split(" ")
    return " ".join(rng.choice(genre) if rng.random() < 0.5 else word for word in words)


@pytest.fixture(scope="module")
def verifier():
    return Verifier(background())


@pytest.fixture(scope="module")
def stranger(verifier):
    return verifier.judge(case([of_a_kind("Zoe", n) for n in range(3)], of_a_kind("Yan", 0))).answer


@pytest.mark.parametrize(("works", "tried"), [(1, [None] * 3), (2, [0, 1]), (8, [0, 1, 3, 4, 6, 7])])
def test_a_shared_genre_does_not_accuse_a_stranger_and_the_suspect_still_gets_support(verifier, works, tried):
    known = [of_a_kind("Zoe", work) for work in range(works)]
    own, other = (verifier.judge(case(known, of_a_kind(writer, "x"))).answer for writer in ("Zoe", "Yan"))
    assert other["log10_background_ratio"] > 0.5
    assert (other["strength"], other["lowered"]) == ("inconclusive", True)
    assert own["same_author"] is True
    assert [each["file"] for each in own["own_works"]] == [n if n is None else f"known{n}.txt" for n in tried]


def test_a_background_that_fits_is_taken_at_its_word(verifier):
    answer = verifier.judge(by("Zoe", "Zoe")).answer
    assert answer["log10_likelihood_ratio"] == answer["log10_background_ratio"] > 1
    assert (answer["lowered"], answer["misfit"], answer["validation"]["applies"]) == (False, [], True)


def test_a_lowered_answer_gives_both_figures_and_disowns_the_validation(stranger):
    plain = figure(stranger["log10_background_ratio"])
    (warning,) = stranger["warnings"]
    assert f"lowered from {plain} to 1" in warning and "same genre, period and subject" in warning
    assert stranger["validation"]["applies"] is stranger["misleading"]["applies"] is False
    table = answers_table({"answers": [stranger], "validation": stranger["validation"], "scores": None})
    assert table.splitlines()[2].split()[-3:] == ["unknown", "unknown", plain]
    assert "does not hold for this case" in table and "misled in" not in table
    (row,) = csv.DictReader(io.StringIO(answers_csv([stranger]).lstrip("\ufeff")))
    assert (row["validation_applies"].lower(), row["lowered"].lower()) == ("false", "true")
    assert float(row["log10_background_ratio"]) == pytest.approx(stranger["log10_background_ratio"], abs=1e-3)


def test_a_ratio_is_never_raised_nor_turned_against_one_author():
    random = np.random.default_rng(0)
    ratios = random.uniform(-3, 4, 2000)
    lowered = RULE.lowered(ratios, random.normal(1, 3, (5, 2000)))
    assert (lowered[ratios <= 0] == ratios[ratios <= 0]).all()
    assert (lowered <= ratios).all() and (lowered[ratios > 0] >= 0).all() and (lowered < ratios).any()


def test_chapters_of_one_book_count_as_a_sign_only_if_the_disputed_text_has_their_subject():
    chapters = replace(USUAL, own_works=(4, 4), own_subject=4)
    assert RULE.lowered(np.array(2.5), chapters.columns()) == 2.5
    assert RULE.lowered(np.array(2.5), replace(chapters, subject=4).columns()) == 0


@pytest.mark.parametrize(
    ("sizes", "expected"),
    [
        ([4, 1, 5], [(0, range(4)), (2, range(5, 10))]),
        ([9], [(None, range(3)), (None, range(3, 6)), (None, range(6, 9))]),
        ([1] * 6, [(None, range(2)), (None, range(2, 4)), (None, range(4, 6))]),
        ([5], []),
    ],
)
def test_sections_stand_in_where_there_are_no_two_works_to_compare(sizes, expected):
    assert held_out(sizes) == expected


def test_the_shared_subject_is_the_plain_tf_idf_cosine():
    rows = np.random.default_rng(0).integers(60, size=(9, 20))
    rows[8, :3] = 99
    content = Ragged.of(rows.ravel().astype(np.uint64), [20] * 9)
    subjects = Subjects(content, [Excerpt(n // 2, (n,), np.array([n])) for n in range(6)])
    first, second = (
        subjects.weigh(content, [np.array([n]) for n in ns], [(0,)] * 2) for ns in ((0, 6), (7, 8))
    )
    counts = CountVectorizer(analyzer=list).fit_transform(rows.tolist()).toarray()
    weights = np.sqrt(counts) * np.log(5 / ((counts[2:6] > 0).sum(axis=0) + 0.5))
    assert first.cosines(second) == pytest.approx(cosine_similarity(weights[[0, 6]], weights[[7, 8]]))
