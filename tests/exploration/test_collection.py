import re
from collections import Counter

import numpy as np
import pytest

from chips.corpus.named import corpus_config
from chips.errors import ChipsError
from chips.exploration import counting, settings
from chips.exploration.collection import measured, read_texts
from chips.exploration.counting import count_words, frequency_table
from chips.exploration.settings import Settings
from chips.exploration.zeta import zeta
from chips.features.word_spans import cut_between_words
from tests.generated import labelled, prose, write_corpus


def words_of(text):
    return re.findall(r"[^\W\d_]+", text.lower())


def collected(folder, **keys):
    return measured(read_texts(corpus_config(folder, keys)), Settings())


def test_frequencies_are_percentages_of_each_text_commonest_first():
    texts, _ = labelled(2, 3)
    found = frequency_table(count_words(texts)[0], Settings())
    counts = [Counter(words_of(text)) for text in texts]
    expected = [[100 * own[word] / own.total() for word in found.words] for own in counts]
    np.testing.assert_allclose(found.percentages, expected, rtol=1e-12)
    totals = sum(counts, Counter())
    assert [totals[word] for word in found.words] == sorted(totals.values(), reverse=True)


def test_the_table_reaches_the_rare_words_that_culling_brings_into_use(monkeypatch):
    monkeypatch.setattr(counting, "TABLE_WORDS", 2)
    table, _ = count_words(["a a a b b x c", "d d d d c"])
    assert frequency_table(table, Settings(2, culling=100)).words == ["d", "a", "c"]


def test_zeta_is_the_difference_between_two_shares_of_segments():
    texts, authors = labelled(3, 3)
    authors[0] = None
    _, segments = count_words(texts)
    sets = {author: [] for author in authors}
    for text, author in zip(texts, authors, strict=True):
        pieces = cut_between_words(text, segments.length)
        sets[author] += [set(words_of(piece)) for piece in pieces if len(piece) >= 0.9 * segments.length]
    rest = sets["Brad"] + sets["Cerna"]
    plain = {
        word: np.mean([word in s for s in sets["Alba"]]) - np.mean([word in s for s in rest])
        for word in set().union(*sets["Alba"], *rest)
    }
    alba = zeta(segments, authors)[0]
    assert [marker.zeta for marker in alba.preferred] == pytest.approx(sorted(plain.values())[:-21:-1])
    assert [marker.zeta for marker in alba.avoided] == pytest.approx(sorted(plain.values())[:20])
    assert all(marker.zeta == pytest.approx(plain[marker.word]) for marker in alba.preferred + alba.avoided)
    assert zeta(segments, ["Alba"] * 9) == []


def test_copies_and_parts_are_marked_and_a_wordless_text_is_left_out(tmp_path):
    write_corpus(tmp_path, 2, 2)
    files = {"Alba_Tide": prose("Alba", 7), "letter": prose("Alba", 7), "Brad_Sums": "1 2 3 " * 100}
    files |= {f"Brad_Mill-part{part}": prose("Brad", 7 + part) for part in (1, 2)}
    for name, text in files.items():
        (tmp_path / f"{name}.txt").write_text(text, encoding="utf-8")
    found = collected(tmp_path)
    assert {text.name: (text.author, text.marks) for text in found.texts if text.marks} == {
        "Alba_Tide": ("Alba", ("copy 1",)),
        "letter": (None, ("copy 1",)),
        "Brad_Mill-part1": ("Brad", ("book 1",)),
        "Brad_Mill-part2": ("Brad", ("book 1",)),
    }
    assert len(found.texts) == len(found.frequencies.percentages) == 8
    assert found.findings[-1].files == ("Brad_Sums.txt",)


def test_a_footer_that_many_files_share_is_not_counted(tmp_path):
    footer = prose("Horea", 0, 900).replace("\n", " ") + " Webmaster " + prose("Horea", 1, 300)
    for path in list(write_corpus(tmp_path, 3, 3).iterdir()):
        path.write_text(path.read_text(encoding="utf-8") + footer, encoding="utf-8")
    assert "webmaster" not in collected(tmp_path).frequencies.words
    assert "webmaster" in collected(tmp_path, clean=False).frequencies.words


def test_texts_of_one_name_are_told_apart(tmp_path):
    for number, name in enumerate(["Alba_Tide.txt", "Alba_Tide.html", "Brad_Mill.txt"]):
        (tmp_path / name).write_text(prose("Alba", number), encoding="utf-8")
    assert [text.name for text in collected(tmp_path).texts] == ["Alba_Tide-1", "Alba_Tide-2", "Brad_Mill"]


def test_too_few_or_too_many_texts_are_refused(tmp_path, monkeypatch):
    with pytest.raises(ChipsError, match="only one text"):
        collected(write_corpus(tmp_path, 1, 1))
    monkeypatch.setattr(settings, "MOST_TEXTS", 3)
    with pytest.raises(ChipsError, match="4 texts, and explore compares at most 3"):
        collected(write_corpus(tmp_path, 2, 2))
