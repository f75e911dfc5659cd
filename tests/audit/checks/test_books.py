import pytest

from chips.audit import audit_corpus
from tests.audit.planted import background, chinese, corpus_of, document, of_kind, starring
from tests.generated import NAMES, prose, title


def books(*documents):
    titles = {d.file: d.title for d in documents}
    findings = of_kind(audit_corpus(corpus_of(*documents)), "same_book")
    return sorted(sorted(titles[file] for file in finding.files) for finding in findings)


def with_people(titles, *people):
    return [document("Alba", name, starring(prose("Alba", name), *people)) for name in titles]


@pytest.mark.parametrize(
    "titles",
    [
        ["Furtuna", "FurtunaIi", "FurtunaIii", "FurtunaIv"],
        ["Storm 1", "Storm 2", "Storm 3"],
        ["StormChapter07", "StormChapter12"],
        ["Storm, Part One: Calm", "Storm, Part Two: Wind"],
        ["Furtuna partea întâi", "Furtuna partea a doua"],
        ["L'Orage, tome I", "L'Orage, tome II"],
        ["Sturm, erster Band", "Sturm, zweiter Band"],
        ["Буря. Глава 1", "Буря. Глава 5"],
        ["风暴第一回", "风暴第二十回"],
        ["Chapter 1 Calm", "Chapter 2 Wind"],
        [f"MemoriesOfTheNorthernWar{part}" for part in ("Calm", "Wind", "Rain", "Home")],
    ],
)
def test_titles_that_show_a_book(titles):
    assert books(*background(), *(document("Alba", name) for name in titles)) == [sorted(titles)]


@pytest.mark.parametrize(
    "titles",
    [
        ["UnAmic", "UnBogat", "UnOm", "UnVis", "UnDrum"],
        ["PeLac", "PeDrum", "PeMunte", "PeGanduri"],
        ["PovesteaLuiIon", "PovesteaLuiStan", "PovesteaLuiDan", "PovesteaLuiNae"],
        [f"State of the Union {year}" for year in range(1990, 1996)],
        [f"Annual Message to Congress, December {day}, 19{day}" for day in range(11, 16)],
        [f"1990-01-0{day}" for day in range(1, 6)],
        [f"text_{number}" for number in range(6)],
        [f"Letter {number}" for number in range(1, 6)],
        [f"Spectator {number}" for number in (12, 40, 77, 101)],
        ["1", "2", "3"],
        ["Richard II", "Richard III"],
    ],
)
def test_titles_that_only_look_alike(titles):
    assert books(*background(), *(document("Alba", name) for name in titles)) == []


def test_numbers_that_every_author_uses_are_file_names():
    assert books(*background(), *(document(a, f"Piece{n}") for a in NAMES[:3] for n in range(1, 5))) == []


def test_volumes_named_after_their_number_go_with_their_own_title():
    titles = [["Vol 1 Rain", "Vol 2 Rain"], ["Vol 1 Wind", "Vol 2 Wind"]]
    assert books(*background(), *(document("Alba", name) for book in titles for name in book)) == titles


def test_a_short_stem_needs_shared_names():
    titles = ["IlincaAcasa", "IlincaPleaca", "IlincaRevine"]
    assert books(*background(), *(document("Alba", name) for name in titles)) == []
    assert books(*background(), *with_people(titles, "Ilinca")) == [titles]


def test_names_that_other_authors_use_too_are_no_evidence():
    others = [document(d.author, d.title, starring(d.text, "Paris", "Roma")) for d in background()]
    assert books(*others, *with_people(["DrumulAlb", "DrumulLung", "DrumulVechi"], "Paris", "Roma")) == []


def test_chapters_with_titles_of_their_own_are_known_by_their_people():
    titles = ["Acasa", "Iarna", "Nunta", "Plecarea"]
    assert books(*background(), *with_people(titles, "Ilinca", "Tudor")) == [titles]


def test_yearly_addresses_may_share_names():
    assert books(*background(), *with_people(map(str, range(1990, 1996)), "Ilinca", "Tudor", "Oslo")) == []


def test_a_stem_is_backed_by_names_in_a_script_without_case():
    others = [document("老舍", title(i), chinese(i)) for i in range(6)]
    titles = ["风暴之前", "风暴之后", "风暴中心"]
    assert books(*others, *(document("老舍", name, chinese(name)) for name in titles)) == []
    texts = ["林小雨".join(chinese(name)[i : i + 50] for i in range(0, 2000, 50)) for name in titles]
    assert books(*others, *map(document, ["老舍"] * 3, titles, texts)) == [sorted(titles)]


def test_words_that_the_few_other_texts_have_too_are_nobodys_people():
    plays = with_people(["Acasa", "Iarna", "Nunta", "Plecarea", "Vara"], "Sir", "Lady", "Ile")
    assert books(*plays) == []
    assert books(*plays, document("Brad", "Drumul", starring(prose("Brad", 0), "Sir", "Lady"))) == []
    assert len(books(*plays, document("Brad", "Drumul"))) == 1


def test_an_authors_own_name_is_no_hero():
    assert books(*background(), *with_people(["Acasa", "Iarna", "Nunta", "Plecarea"], "Alba", "Oslo")) == []
