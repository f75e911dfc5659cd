import random
import re
from collections import Counter
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from chips.features.positions import key_families, key_name, observations
from chips.text.edition import edition_proof
from tests.generated import prose

RUNS = range(1, 9)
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
    runs, seen = [found.span() for found in re.finditer(r"\w+", text)], {}
    for at, c in enumerate(text):
        yield at, f"frequency of {'space' if c == ' ' else c}"
        if c != " " and lower[at] in seen:
            ranges = (1, 6, 12, 24, 48, 96, 192, 400) if at in marks else (1, 4, 12, 40)
            yield at, f"“{lower[at]}” again at distance {span(at - seen[lower[at]], ranges)}"
        seen[lower[at]] = at
    for (_, left), (start, end), (right, _) in zip(
        [(0, 0), *runs], runs, [*runs[1:], (len(text), 0)], strict=False
    ):
        stands = {
            f"a run of {span(end - start, (1, 4, 7))}": True,
            "the run after a sentence end": any(left <= at < start for at in ends),
            "the run after a pause": any(left <= at < start for at in pauses),
            "the run before a pause": any(end <= at < right for at in pauses),
        }
        yield from ((at, f"“{lower[at]}” in {w}") for at in range(start, end) for w in stands if stands[w])
        for at, side in ((end, "after"), (start - 1, "before")):
            if at in marks:
                yield at, f"“{text[at]}” {side} a run of {span(end - start, RUNS)}"
    for (a, b), (c, d) in pairwise(runs):
        yield c, f"a run of {span(d - c, RUNS)} after one of {span(b - a, RUNS)}"
    for at, after in pairwise(marks):
        distance = span(after - at, (1, 2, 3, 5, 8, 12, 20, 30, 50, 80))
        yield at, f"“{text[at]}” at distance {distance} from the next mark"
    commas = [at for at in marks if text[at] == ","]
    for what, places in (("pauses", pauses), ("commas", commas), ("sentence ends", ends)):
        for before, at in pairwise(places):
            yield at, f"distance {span(at - before, GAPS)} between {what}"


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


def counted(text, without=""):
    _, keys = observations(text)
    return Counter(keys[key_families(keys) != without].tolist())


def test_no_observation_tells_which_letters_stand_together():
    assert counted("cat dog") == counted("cot dag") == counted("tac god")
    assert counted("cat dog") != counted("ca tdog")


def test_the_order_of_a_words_letters_shows_only_in_each_letters_own_recurrences():
    text, rng = edition_proof(prose("Alba", 0), True), random.Random(0)
    anagrams = re.sub(r"\w+", lambda word: "".join(rng.sample(word[0], len(word[0]))), text)
    assert counted(anagrams) != counted(text)
    assert counted(anagrams, "recurrences") == counted(text, "recurrences")
