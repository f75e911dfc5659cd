import pickle
import re
from pathlib import Path

import chips
from chips.reading.cleaning.steps import left_out
from chips.reading.disputed import read_inputs
from chips.reading.remarks import Remark, warning_fields
from chips.report.text_warnings import Causes, on_page
from chips.text.normalise import Normalisation
from tests.generated import prose

FOREIGN = Remark("foreign", "It is in another language.")
TIE = Remark("near_tie", "It is a near tie.")


def answer(file, *remarks):
    return {"file": file, **warning_fields(remarks)}


def short(characters):
    return Remark("short_text", f"It has {characters} characters.")


def test_many_texts_get_one_warning_for_each_cause_and_the_gravest_first():
    answers = [answer(f"{n}.txt", left_out("a licence"), short(n // 2)) for n in range(1000)]
    advice = Causes([*answers, answer("odd.txt", FOREIGN)]).advice()
    assert advice.warnings == [
        "odd.txt: It is in another language.",
        "0.txt, 1.txt: It has 0 characters. The like holds for 998 texts (2.txt, 3.txt, 4.txt, …).",
    ]
    assert advice.notes == [f"1,000 texts (0.txt, 1.txt, 2.txt, …): {left_out('a licence')}"]


def test_what_follows_from_a_warning_is_only_in_the_answer():
    both = answer("a.txt", TIE, FOREIGN)
    assert both["warning_kinds"] == ["near_tie", "foreign"]
    assert on_page(both, "warning") == [FOREIGN]
    assert on_page(answer("a.txt", TIE), "warning") == [TIE]


def test_on_a_page_a_readers_remark_is_a_sentence():
    given = answer("a.txt", left_out("a licence"), "has footnotes.", Remark("encoding", "a.txt: not UTF-8."))
    assert given["warning_kinds"] == ["cleaned", "not_cleaned", "encoding"]
    assert on_page(given, "warning") == ["The text has footnotes.", "a.txt: not UTF-8."]
    assert on_page(given, "note")[0].startswith("Left out a licence.")


def test_a_readers_kind_reaches_the_answer_through_a_worker(tmp_path):
    (tmp_path / "old.txt").write_bytes(
        ("Voilà l'été à Noël. " * 9 + prose("Alba", 0)).encode("cp1252", "ignore")
    )
    (given,), _ = read_inputs(tmp_path, Normalisation())
    fields = warning_fields(pickle.loads(pickle.dumps(given)).warnings)
    assert fields["warning_kinds"] == ["encoding"]
    assert type(fields["warnings"][0]) is str


def test_no_template_runs_two_sentences_together():
    """Jinja drops the line end after a tag, unless the tag ends in `+%}`."""
    for template in Path(chips.__file__).parent.glob("**/templates/*.html"):
        assert not re.search(r"\.\{% endif %\}\n(?!\n|</)", template.read_text(encoding="utf-8")), template
