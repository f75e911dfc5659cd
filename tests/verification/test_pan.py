import pytest

from chips.errors import ChipsError
from chips.reading.disputed import InputText
from chips.text.normalise import Normalisation
from chips.verification.background import Background, Work
from chips.verification.case import Case
from chips.verification.pan import answers_text, read_truth, scored
from chips.verification.pan_background import pan_background
from chips.verification.sample import MOST_AUTHORS, sampled_works
from tests.generated import prose


def test_cases_that_share_a_text_share_a_person_and_only_listed_people_differ():
    sides = {"1": ("a1", "a2"), "2": ("a2", "b1"), "3": ("c1", "c2"), "4": ("d1", "e1")}
    cases = [
        Case(name, (InputText("known01.txt", prose(*known)),), InputText("unknown.txt", prose(*unknown)))
        for name, (known, unknown) in sides.items()
    ]
    background = pan_background("set", cases, {"1": True, "2": False, "3": True}, Normalisation())
    first, second, third = (f"the author of {f}.txt" for f in ("1/known01", "2/unknown", "3/known01"))
    assert [work.author for work in background.works] == [first, first, second, third, third]
    assert background.differing(background.authors).astype(int).tolist() == [[0, 1, 0], [1, 0, 0], [0, 0, 0]]
    assert background.warnings[0].endswith(": 4.")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_truth_is_read_as_editors_save_it(tmp_path, encoding):
    (tmp_path / "truth.txt").write_bytes("EN001 Y\r\n\r\ncazul doi\tn \r\n".encode(encoding))
    assert read_truth(tmp_path) == {"EN001": True, "cazul doi": False}


@pytest.mark.parametrize("text", ["A Y\nB maybe", "A Y\nB", "A Y\nA N"])
def test_a_bad_line_of_truth_is_named(tmp_path, text):
    (tmp_path / "truth.txt").write_text(text)
    with pytest.raises(ChipsError, match="line 2"):
        read_truth(tmp_path)


def test_answers_are_probabilities_and_a_half_where_there_is_none():
    ratios = {"A": 1.0, "B": -2.0, "C": 0.01, "D": None}
    assert answers_text(ratios) == "A 0.909091\nB 0.009901\nC 0.5\nD 0.5\n"
    assert answers_text({"E": 0.2}) == "E 0.613137\n"
    scores = scored(ratios, {"A": True, "B": False, "C": True, "D": False})
    assert (scores["auc"], scores["c_at_1"], scores["auc_times_c_at_1"]) == (0.875, 0.75, 0.875 * 0.75)
    assert scored(ratios, {"A": True})["auc"] is None


def test_the_sample_of_a_large_set_keeps_both_kinds_of_pair():
    same = [Work(f"y{number}", "", f"{number} {work}") for number in range(500) for work in range(2)]
    single = [Work(f"{side}{number}", "", f"{side} {number}") for number in range(500) for side in "ab"]
    different = frozenset((f"a{number}", f"b{number}") for number in range(500))
    whole = Background("set", (*same, *single), Normalisation(), different=different)
    sample = Background("set", tuple(sampled_works(whole)), Normalisation(), different=different)
    assert len(sample.authors) == MOST_AUTHORS
    assert sample.shortfall() is None
