import re
from collections import Counter
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from chips.features.positions import key_families, key_name, observations
from chips.text.edition import edition_proof
from tests.generated import prose

GAPS = (1, 2, 3, 4, 6, 8, 11, 16, 23, 32, 45, 64, 90, 128, 181, 256, 362, 512)


def span(distance, starts):
    low = max(start for start in starts if start <= distance)
    high = min((start - 1 for start in starts if start > distance), default=None)
    return f"{low} or more" if high is None else str(low) if low == high else f"{low}–{high}"


def plain_observations(text):
    """(place, name), one character at a time."""
    lower = ["0" if c.isdigit() else c.lower() for c in text]
    marks = [at for at, c in enumerate(text) if not c.isalnum() and c != " "]
    joins = {found.start() for found in re.finditer(r"(?<=\w)[-'](?=\w)", text)}
    pauses = [at for at in marks if at not in joins]
    ends = [at for at in marks if text[at] in ".!?…"]
    yield from ((at, f"frequency of {'space' if c == ' ' else c}") for at, c in enumerate(text))
    last_end, seen = 0, {}
    for run in re.finditer(r"\w+", text):
        size = len(run[0])
        if size > 5:
            places = ["first", "second", *["inside"] * (size - 5), "third last", "second last", "last"]
        else:
            places = [*["first", "second", "third", "fourth"][: size - 1], "last"]
        is_name = run[0][0].isupper() and not any(last_end <= at < run.start() for at in ends)
        for at, place in enumerate(places, run.start()):
            if size > 1 and not is_name:
                yield at, f"“{lower[at]}” {place} of {size if size <= 5 else '6 or more'} letters"
            if lower[at] in seen:
                yield at, f"“{lower[at]}” again after {span(at - seen[lower[at]], (1, 4, 12, 40))} characters"
            seen[lower[at]] = at
        for edge, name in ((ends, "first in a sentence"), (pauses, "first after a pause")):
            if any(last_end <= at < run.start() for at in edge):
                yield run.start(), f"“{lower[run.start()]}” {name}"
        last_end = run.end()
    for at in joins:
        yield at - 1, f"“{lower[at - 1]}” before a joining mark"
        yield at + 1, f"“{lower[at + 1]}” after a joining mark"
    for before, at in pairwise(marks):
        yield (
            at,
            f"“{text[at]}” at {span(at - before, (1, 2, 3, 5, 12, 30, 70))} characters from the last mark",
        )
    commas = [at for at in marks if text[at] == ","]
    for what, places in (("pauses", pauses), ("commas", commas), ("sentence ends", ends)):
        for before, at in pairwise(places):
            yield at, f"{span(at - before, GAPS)} characters between {what}"


def named(text):
    places, keys = observations(text)
    return Counter(zip(places.tolist(), map(key_name, keys.tolist()), strict=True))


@pytest.mark.parametrize(
    "text", ["", "a", "-", "Ș-a dus, l'a luat… 1907!", edition_proof(prose("Alba", 0), True)]
)
def test_observations_equal_a_plain_count(text):
    assert named(text) == Counter(plain_observations(text))


@given(st.text("aaabĂ7字𐐨 ,.-'\"", max_size=80))
def test_observations_equal_a_plain_count_on_any_text(text):
    assert named(text) == Counter(plain_observations(text))


def test_no_observation_tells_which_letters_stand_together():
    def counted(text):
        _, keys = observations(text)
        return Counter(keys.tolist())

    assert counted("cat dog") == counted("cot dag")
    assert counted("cat dog") != counted("act dog")


def test_words_of_one_letter_and_names_have_no_places():
    _, keys = observations("a Ion e")
    assert set(key_families(keys)) == {"frequencies"}
