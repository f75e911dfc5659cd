import pytest
from hypothesis import given
from hypothesis import strategies as st

from chips.reading.file_names import fold, split_name, whole_of

WORD = st.text("abcșțĂÎéЖ'.", min_size=1, max_size=8)
WORDS = st.lists(WORD, min_size=1, max_size=4)


@pytest.mark.parametrize(
    ("stem", "parsed"),
    [
        ("Creanga_Amintiri", ("Creanga", "Amintiri")),
        ("Ion_Creanga_Amintiri", ("Ion", "Creanga_Amintiri")),
        ("Ion_Creanga_-_Amintiri_din", ("Ion Creanga", "Amintiri_din")),
        ("Ion Creangă - Amintiri", ("Ion Creangă", "Amintiri")),
        ("Slavici_Mara - Sărăcuții", ("Slavici", "Mara - Sărăcuții")),
        ("Creanga__Amintiri", ("Creanga", "Amintiri")),
        ("Amintiri", None),
        ("_Amintiri", None),
        ("Creanga_", None),
    ],
)
def test_names(stem, parsed):
    assert split_name(stem) == parsed


@given(WORD, WORDS)
def test_the_first_underscore_ends_the_author(author, title):
    assert split_name(f"{author}_{'_'.join(title)}") == (author, "_".join(title))


@given(WORDS, WORDS)
def test_a_dash_or_a_count_allows_long_names(author, title):
    expected = (" ".join(author), "_".join(title))
    assert split_name("_".join([*author, "-", *title])) == expected
    assert split_name("_".join([*author, *title]), len(author)) == expected


@given(st.text(max_size=30))
def test_no_name_gives_an_empty_label(stem):
    assert all(split_name(stem) or ["refused"])


@pytest.mark.parametrize(
    "end", ["-1", "-02", "-part2", "-partTwo", "-IV", "_partea_3", ", vol. II", " (cap 4)"]
)
def test_parts(end):
    assert whole_of(f"Fat-Frumos{end}") == "Fat-Frumos"


@pytest.mark.parametrize(
    "title", ["Fat-Frumos", "Anul-1907", "Jurnal-1901-03-04", "Poem_2", "Mara2", "A-Parte"]
)
def test_not_parts(title):
    assert whole_of(title) is None


def test_fold():
    assert fold("Aricescu, C.D.") == fold("ARICESCU,C.D.") != fold("Aricescu, C.")
