import re
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from chips.features import word_counts
from chips.features.word_counts import WordCounter
from tests.generated import labelled


def counted(table):
    rows = table.counts.toarray()
    return [Counter({table.words[column]: row[column] for column in np.flatnonzero(row)}) for row in rows]


def plain(text):
    found = Counter(re.findall("[abșж]+", text.lower()))
    for run in re.findall("[山水の]+", text):
        found.update([*run, *(run[at : at + 2] for at in range(len(run) - 1))])
    return found


@given(st.lists(st.text("abABșȘжЖ山水の 1_'-\n。", max_size=40), min_size=1, max_size=6), st.integers(5, 99))
def test_counts_equal_a_plain_count_however_the_texts_are_batched(texts, at_once):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(word_counts, "_CHARACTERS_AT_ONCE", at_once)
        assert counted(WordCounter().extract(texts)) == [plain(text) for text in texts]


def test_tables_join_to_the_table_of_all_their_texts():
    texts, counter = labelled(3, 2)[0], WordCounter()
    joined = counter.concatenate([counter.extract(texts[:1]), counter.extract(texts[1:])])
    assert counted(joined) == counted(counter.extract(texts))
    assert joined.words == counter.extract(texts).words


def test_vowel_signs_stay_in_their_word_and_case_is_folded_letter_by_letter():
    (found,) = counted(WordCounter().extract(["हिन्दी भाषा İki iki ΟΔΟΣ 한국어 ❤️"]))
    assert found == {"हिन्दी": 1, "भाषा": 1, "iki": 2, "οδοσ": 1, "한국어": 1}


def test_keys_that_differ_in_low_bits_only_stay_apart():
    keys = np.array([9, 8, 9, 1 << 40, 8, 9], dtype=np.uint64)
    distinct, first, column_of = word_counts._distinct(keys)
    assert distinct.tolist() == [8, 9, 1 << 40]
    assert keys[first].tolist() == distinct.tolist()
    assert distinct[column_of].tolist() == keys.tolist()


def test_the_commonest_words_tie_as_in_a_dictionary_and_can_be_culled():
    table = WordCounter().extract(["zi zi zi în ne ac", "ne în ac ou"])
    assert [table.words[c] for c in table.commonest(4)] == ["zi", "ac", "în", "ne"]
    assert [table.words[c] for c in table.commonest(9, least_texts=2)] == ["ac", "în", "ne"]
    assert [table.words[c] for c in table[np.array([1])].commonest(9)] == ["ac", "în", "ne", "ou"]
