import pytest

from chips.app import examples
from chips.app.case import Case
from chips.app.texts import files_under, source
from chips.corpus.presets.sotu import addresses


@pytest.mark.parametrize("verb", [verb for verb in examples.VERBS if verb != "segment"])
def test_an_example_is_true_to_its_note_and_gives_nothing_away(tmp_path, verb):
    case = Case.create(tmp_path, verb)
    examples.fill_in_example(case)
    origins = {file.read_bytes(): (file.name[:4], author) for file, author in addresses()}
    given = {file: origins[file.read_bytes()] for file in files_under(case.texts)}
    (disputed,) = (file for file in given if file.name == "Disputed address.txt")
    year, author = given.pop(disputed)

    assert f"{author}’s of {year}" in case.note
    assert "Madison" not in str(disputed.relative_to(case.texts))
    assert (year, author) not in given.values()
    assert all(file.parent.name == writer for file, (_, writer) in given.items())
    assert not any(writer == author and "background" in file.parts for file, (_, writer) in given.items())
    assert all(
        source(case, place.key) for place in case.form.places if place.required or place.key == "input"
    )


def test_the_example_to_divide_joins_two_addresses_that_are_not_among_the_known(tmp_path):
    case = Case.create(tmp_path, "segment")
    examples.fill_in_example(case)
    text = source(case, "input").read_text(encoding="utf-8")
    known = {file.read_bytes() for file in files_under(case.texts / "known")}
    for part in (text[:500], text[-500:]):
        ((file, author),) = (each for each in addresses() if part in each[0].read_text(encoding="utf-8"))
        assert f"{author}’s of {file.name[:4]}" in case.note
        assert file.read_bytes() not in known
