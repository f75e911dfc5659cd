from dataclasses import replace

import numpy as np
import pytest

from chips.corpus.records import Corpus, Document
from chips.reading.disputed import InputText
from chips.text.normalise import AsTyped, Normalisation
from chips.verification.background import corpus_background
from chips.verification.case import Case
from chips.verification.verdict import Verifier
from tests.generated import NAMES, prose

ENGLISH = "The weather that week was thoroughly wretched, and we thought of nothing but the way home. "


def background(authors=7, works=3, extra=(), normalisation=None, **style):
    texts = [(name, work, prose(name, work, **style)) for name in NAMES[:authors] for work in range(works)]
    documents = [Document(f"{a}_{w}.txt", a, str(w), f"{a}/{w}", text) for a, w, text in (*texts, *extra)]
    return corpus_background(Corpus("others", tuple(documents), normalisation or Normalisation()))


def case(known, disputed, suspect=()):
    texts = tuple(InputText(f"known{number}.txt", text) for number, text in enumerate(known))
    return Case("letter.txt", texts, InputText("letter.txt", disputed), suspect)


def by(suspect, writer, characters=2500, **style):
    return case(
        [prose(suspect, "a", **style), prose(suspect, "b", **style)], prose(writer, "c", characters, **style)
    )


@pytest.fixture(scope="module")
def verifier():
    return Verifier(background())


def ratio(verdict):
    return verdict.answer["log10_likelihood_ratio"]


def warned(verdict, words):
    return any(words in warning for warning in verdict.warnings)


def test_it_tells_one_author_from_two_within_what_seven_authors_can_support(verifier):
    same, different = (verifier.judge(by("Zoe", writer)).answer for writer in ("Zoe", "Yan"))
    assert (same["same_author"], different["same_author"]) == (True, False)
    assert same["validation"]["log10_bounds"] == pytest.approx(np.log10([1 / 21, 7 * 6]))
    assert 1 < same["log10_likelihood_ratio"] <= np.log10(42)
    assert same["warnings"] == different["warnings"] == []


def test_the_pairs_are_cut_to_the_lengths_of_the_case(verifier):
    short, long = (verifier.judge(by("Zoe", "Zoe", length)).answer["validation"] for length in (200, 2500))
    assert (short["disputed_characters"], long["disputed_characters"]) == (250, 2500)
    assert short["known_characters"] == 5000
    assert short["cllr"] > long["cllr"]


def test_a_text_longer_than_the_backgrounds_is_compared_in_parts(verifier):
    verdict = verifier.judge(by("Zoe", "Yan", 10_000))
    assert verdict.comparison.parts == (1, 4)
    assert verdict.answer["same_author"] is False


def test_an_answer_does_not_depend_on_earlier_cases(verifier):
    verifier.judge(case([prose("Alba", 0)], prose("Brad", 0, 900)))
    assert (
        verifier.judge(by("Zoe", "Yan", 900)).answer
        == Verifier(background()).judge(by("Zoe", "Yan", 900)).answer
    )


def test_where_all_write_alike_it_says_that_it_cannot_tell():
    alike = Verifier(background(contrast=0))
    verdicts = [alike.judge(by(name, name, contrast=0)) for name in ("Zoe", "Yan", "Xia")]
    assert all(warned(verdict, "cannot tell") and abs(ratio(verdict)) < 0.5 for verdict in verdicts)


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        (case([prose("Alba", 0)[500:]], prose("Yan", 0)), "The suspect is in the background (Alba_0.txt)"),
        (
            case([prose("Zoe", 0)], prose("Alba", 1).upper()),
            "The disputed text is in the background (Alba_1.txt)",
        ),
        (case([prose("Alba", 7)], prose("Yan", 0), suspect=("alba",)), "bear the name of Alba"),
    ],
)
def test_an_author_of_the_case_is_reported_and_left_out(verifier, asked, words):
    absent = Verifier(background().without({"Alba"})).judge(asked)
    masked = verifier.judge(asked)
    assert warned(masked, words)
    assert masked.answer["validation"]["authors"] == 6
    assert ratio(masked) == pytest.approx(ratio(absent), abs=0.3)
    assert Verifier(background(), relearn=True).judge(asked).comparison.score == absent.comparison.score


def test_a_quoted_passage_is_no_evidence(verifier):
    quoted = prose("Zoe", "quoted")
    verdict = verifier.judge(case([prose("Zoe", 0) + quoted], quoted + prose("Yan", 0)))
    assert warned(verdict, "share passages")
    assert verdict.answer["same_author"] is False
    assert verdict.answer["disputed_characters"] == pytest.approx(len(prose("Yan", 0)), abs=10)


def test_a_copy_of_the_disputed_text_among_the_known_is_left_out(verifier):
    plain = by("Zoe", "Yan")
    verdict = verifier.judge(replace(plain, known=(*plain.known, plain.disputed)))
    assert warned(verdict, "holds the disputed text")
    assert ratio(verdict) == ratio(verifier.judge(plain))


@pytest.mark.parametrize("disputed", ["Da.", "1234 " * 100, prose("Zoe", 0)])
def test_no_ratio_without_text_to_compare(verifier, disputed):
    verdict = verifier.judge(case([prose("Zoe", 0)], disputed))
    assert ratio(verdict) is verdict.answer["same_author"] is None
    assert warned(verdict, "at least 100")


def test_no_ratio_if_too_few_authors_are_left():
    verdict = Verifier(background(authors=4)).judge(case([prose("Alba", 0)], prose("Yan", 0)))
    assert ratio(verdict) is None
    assert warned(verdict, "has 3 authors with two or more works")


def test_copies_in_the_background_do_not_count_as_two_works():
    copied = background(works=1, extra=[(name, "again", prose(name, 0)[300:]) for name in NAMES[:7]])
    assert "0 authors with two or more works" in copied.shortfall()
    assert "repeat its other texts" in copied.warnings[0]


def test_another_language_is_warned_of(verifier):
    verdict = verifier.judge(case([ENGLISH * 20], " ".join(reversed(ENGLISH.split() * 20))))
    assert warned(verdict, "another language")


def test_two_texts_of_a_kind_that_the_background_lacks_are_warned_of(verifier):
    known, disputed = (prose(name, 0).replace(" ", " de la ", 150) for name in ("Zoe", "Yan"))
    assert warned(verifier.judge(case([known], disputed)), "unlike both texts")
    assert not warned(verifier.judge(case([known], prose("Yan", 0))), "unlike both texts")


def test_a_shared_rare_habit_is_shown_with_its_counts(verifier):
    known, disputed = (prose("Zoe", work).replace(", ", ", whilst ", 6) for work in (0, 1))
    habits = verifier.judge(case([known], disputed), explain=True).habits
    habit = next(habit for habit in habits if habit.spelling == "whilst")
    assert (habit.counts, habit.rates[2], habit.authors, habit.of) == ((6, 6), 0, 0, 7)


def test_layout_counts_only_where_the_authors_typed_it(verifier):
    plain = by("Zoe", "Yan")
    spaced = case(
        [each.text.replace(",", " ,") for each in plain.known], plain.disputed.text.replace(",", " ,")
    )
    typed = Verifier(background(normalisation=AsTyped()), "author")
    assert typed.judge(spaced).comparison.score > typed.judge(plain).comparison.score + 0.01
    assert verifier.judge(spaced).comparison.score == verifier.judge(plain).comparison.score


def test_subject_words_are_kept_out_of_the_shared_habits(verifier):
    known, disputed = (prose("Zoe", work).replace("a ", "a legion ", 6) for work in (0, 1))
    verdict = verifier.judge(case([known], disputed), explain=True)
    assert "legion" in verdict.subject_words
    assert not any("legion" in habit.spelling for habit in verdict.habits)
