import pickle
import random
import re
from dataclasses import replace

import pytest

from chips.attribution.answers import answer
from chips.attribution.as_read import as_read
from chips.attribution.storage import format_of, read_model, save_model
from chips.audit import audit_corpus
from chips.corpus.records import Corpus, Document
from chips.protocol import develop
from chips.reading.disputed import InputText
from chips.report.answer.page import answer_page
from chips.report.audit_summary import warnings
from chips.selection.bench import Facilities
from chips.selection.plan import MethodPlan, Plan
from chips.text.normalise import AsTyped, Normalisation
from chips.text.spelling import Neighbours, Respelling

_rng = random.Random(0)
WORDS = sorted(
    {
        "".join(_rng.choice("bcdfghjklmnprstvwxz") + _rng.choice("aeiou") for _ in range(3))
        + _rng.choice("knst")
        for _ in range(400)
    }
)
STYLE = {"style": MethodPlan("chips.estimators.Style")}


def u_for_v(text):
    return text.replace("v", "u")


def old(text):
    return re.sub(r"(?<=k)\b", "e", u_for_v(text))


def in_the_past(text):
    return re.sub(r"(?<=[kn])\b", "d", text)


def written(author, number):
    fondness = random.Random(author).choices(range(2, 6), k=len(WORDS))
    return " ".join(random.Random(f"{author}{number}").choices(WORDS, fondness, k=1200)) + ".\n"


def known(edit=str):
    """Bob's texts come from another editor."""
    return [
        Document(f"{a}_{t}", a, t, f"{a}__{t}", edit(written(a, t)) if a == "Bob" else written(a, t))
        for a in ("Ann", "Bob")
        for t in ("Tide", "Mill", "Road")
    ]


def trained(edit=str, methods=STYLE, normalisation=Normalisation(False)):  # noqa: B008
    plan = Plan(methods, "none", typography="author" if isinstance(normalisation, AsTyped) else "editor")
    return develop(known(edit), plan, normalisation, "", Facilities.plain()).model


def ask(model, text):
    return answer(model, [InputText("text", text)], "style")[0]


def about_spelling(result):
    return [line for line in result["warnings"] if "spelling" in line]


def audited(edit, normalisation=Normalisation(False)):  # noqa: B008
    return [f for f in audit_corpus(Corpus("", tuple(known(edit)), normalisation)) if f.kind == "spelling"]


TEXT = written("Ann", "disputed")


def test_a_regular_convention_is_read_as_one_by_a_stored_model(tmp_path):
    save_model(trained(u_for_v), tmp_path)
    model = read_model(tmp_path)
    assert format_of(model) == 3
    with_u, with_v = ask(model, u_for_v(TEXT)), ask(model, TEXT)
    assert with_u["author"] == "Ann"
    assert with_u["ranking"] == with_v["ranking"]
    assert not about_spelling(with_u)
    assert ask(pickle.loads(pickle.dumps(model)), TEXT) == with_v


def test_an_authors_own_spelling_is_evidence():
    model = trained(u_for_v, normalisation=AsTyped(False))
    assert model.spelling is None
    assert ask(model, u_for_v(TEXT))["author"] == "Bob"
    assert not audited(u_for_v, AsTyped(False))


def test_beside_the_papers_methods_no_word_is_changed():
    ngram = {"ngram": MethodPlan("chips.estimators.NgramSvm")}
    alone, mixed = trained(u_for_v, ngram), trained(u_for_v, ngram | STYLE)
    assert alone.spelling is None
    inputs = [InputText("text", old(TEXT))]
    assert answer(alone, inputs, "ngram")[0]["ranking"] == answer(mixed, inputs, "ngram")[0]["ranking"]
    assert about_spelling(ask(mixed, TEXT))


def test_old_and_modern_candidates_are_warned_of_on_the_answer_and_its_evidence():
    model = trained(old)
    inputs = [InputText("text", old(TEXT))]
    result = ask(model, old(TEXT))
    assert result["author"] == "Ann"
    assert ask(replace(model, spelling=None), TEXT)["ranking"] != result["ranking"]
    (line,) = about_spelling(result)
    assert re.search(r"Ann and Bob: \w+/\w+", line)
    assert as_read(model, inputs)[0].other_spelling
    page = answer_page(model, "model", inputs, [result])
    assert "may be the editors’ and not the authors’ habits" in page
    assert set(re.findall(r"<mark>(\w+)</mark>", page)) & {old(word) for word in WORDS if old(word) != word}


@pytest.mark.parametrize(("edit", "is_unmended"), [(u_for_v, False), (old, True)])
def test_a_text_in_another_spelling_is_read_in_the_known_texts(edit, is_unmended):
    (form,) = as_read(trained(), [InputText("text", edit(TEXT))])
    assert (
        len(set(form.text.split()) - set(TEXT.split())) < len(set(edit(TEXT).split()) - set(TEXT.split())) / 2
    )
    assert form.other_spelling == is_unmended
    assert re.search(r"spelling differs .*“\w+” for “\w+”", form.warnings[0])


@pytest.mark.parametrize("edit", [str, in_the_past])
def test_neither_a_writers_words_nor_their_endings_are_spelling(edit):
    assert not audited(edit)
    assert not trained(edit).spelling.respelling
    (form,) = as_read(trained(), [InputText("text", edit(TEXT))])
    assert (form.text, form.warnings) == (edit(TEXT), ())


@pytest.mark.parametrize(("edit", "regular"), [(u_for_v, True), (old, False)])
def test_the_audit_reports_it_once(edit, regular):
    (finding,) = audited(edit)
    assert finding.details["regular"] == regular
    assert sorted(finding.details["authors"]) == ["Ann", "Bob"]
    (line,) = warnings([finding])
    assert "spelling" in line
    assert "corpus.typography=author" in line


def test_respelling_keeps_case_marks_and_distinct_words():
    respelling = Respelling(False, [["v", "u", "", ""], ["u", "", "o", "r"]], ["four"])
    assert respelling("Vpon HONOUR, four favours for.") == "Upon HONOR, four fauors for."


def test_neighbours_differ_in_one_place():
    found = Neighbours(["al", "all", "citie", "city", "haue", "have", "hour"]).pairs()
    pairs = sorted(sorted((start + one + end, start + other + end)) for start, one, other, end in found)
    assert pairs == [["al", "all"], ["citie", "city"], ["haue", "have"]]
