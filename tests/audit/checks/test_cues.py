import pytest

from chips.audit import audit_corpus
from chips.audit.checks.cues import cut_edge_lines, mask_names_and_titles
from tests.audit.planted import corpus_of, document


def cues(author, title, text):
    return {f.kind: f.details for f in audit_corpus(corpus_of(document(author, title, text)))}


@pytest.mark.parametrize(
    ("author", "text", "match", "masked"),
    [
        ("Slavici", "de SLAVICI, azi\n", "plain", "de , azi\n"),
        ("Creanga", "de Ion Creangă azi\n", "accent_blind", "de Ion azi\n"),
        ("Eminescu", "scrisul Eminescului meu\n", "plain", "scrisul meu\n"),
        ("Balzac, Honoré de", "par Honoré de Balzac\nFin\n", "other_form", "par\nFin\n"),
        ("Féval, Paul [dit père]", "FEVAL\nFin\n", "accent_blind", "Fin\n"),
        ("Joseph R. Biden Jr.", "I am Joe Biden today\n", "other_form", "I am Joe today\n"),
        ("Чехов", "рассказ Чехова тут\n", "plain", "рассказ тут\n"),
        ("鲁迅", "这是鲁迅的书\n", "plain", "这是的书\n"),
        ("<b>=1+1 & 50%_", "nothing here\n", None, None),
        ("Creanga", "o creangă ruptă\n", None, None),
        ("Sand, George", "ses Sandales, du sand\n", None, None),
        ("A", "A day\n", None, None),
    ],
)
def test_names_are_found_and_masked(author, text, match, masked):
    assert cues(author, "Qqq", text).get("author_name", {}).get("match") == match
    assert mask_names_and_titles(document(author, "Qqq", text)) == (masked or text)


@pytest.mark.parametrize(
    ("title", "text", "found"),
    [
        ("FatFrumosDinLacrima", "zise Făt-Frumos din\nlacrimă.\n", "Făt-Frumos din lacrimă"),
        ("FurtunaIii", "FURTUNA\nploua\n", "FURTUNA"),
        ("La Sœur : roman", "cœur de la soeur aînée\n", "la soeur"),
        ("Mara", "la Maramureș, amara\n", None),
        ("1893", "în 1893\n", None),
        ("Story 3", "a story\n", None),
    ],
)
def test_titles_are_found_and_masked(title, text, found):
    assert cues("Alba", title, text).get("title", {}).get("found") == found
    masked = mask_names_and_titles(document("Alba", title, text))
    assert (masked != text) == bool(found)
    assert "title" not in cues("Alba", title, masked)


@pytest.mark.parametrize(
    ("text", "edges"),
    [("Iarna\na\nb\n", (True, False)), ("a\nIarna\nb\n", (False, False)), ("a\nb\nIarna\n\n", (False, True))],
)
def test_findings_say_whether_a_cue_is_in_an_edge_line(text, edges):
    details = cues("Alba", "Iarna", text)["title"]
    assert (details["first_line"], details["last_line"]) == edges


@pytest.mark.parametrize(
    ("text", "cut"),
    [
        ("a\nb\nc\nd\n", "b\nc\n"),
        ("\n \na\n\nb\n\nc\n\n", "b\n"),
        ("a\nb\n", ""),
        ("a\n \nb", ""),
        ("a", ""),
        ("", ""),
    ],
)
def test_edge_lines_are_cut(text, cut):
    assert cut_edge_lines(text) == cut
