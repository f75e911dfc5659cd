import textwrap

import pytest

from chips.reading.cleaning.steps import clean_text
from chips.text.normalise import Normalisation
from tests.generated import prose
from tests.reading.books import epub
from tests.reading.samples import FLAT, TEXTS, contents, found, load, paragraphs, read_one, write

BOOK = prose("Alba", "book", 900).replace("\n", "\n\n")
CLEAN = Normalisation()(BOOK)
HEADER = (
    "The Project Gutenberg eBook of The Mill, by Ion Alba\n\n"
    "This eBook is for the use of whoever finds it, under\nthe terms at its end.\n\n"
    "Title: The Mill\n\nAuthor: Ion Alba\n\nRelease date: May 1, 2004 [eBook #1]\n\n"
)
LICENCE = "\n\nAn invented licence. Project Gutenberg asks nothing.\n" + prose("Lawyer", "terms", 3000)
START = "*** START OF THE PROJECT GUTENBERG EBOOK THE MILL ***\n\n"
END = "\n*** END OF THE PROJECT GUTENBERG EBOOK THE MILL ***"
SMALL_PRINT = (
    "***START**THE SMALL PRINT!**FOR PUBLIC DOMAIN ETEXTS**START***\nInvented terms.\n"
    "*END*THE SMALL PRINT! FOR PUBLIC DOMAIN ETEXTS*Ver.04.29.93*END*\n"
)


def own(text):
    cleaned = clean_text(text)
    assert "Project Gutenberg" in cleaned.remarks[0]
    return Normalisation()(cleaned.text)


@pytest.mark.parametrize(
    "start",
    [
        START,
        "***START OF THE PROJECT GUTENBERG EBOOK THE MILL***\n",
        "*** START OF THIS PROJECT GUTENBERG EBOOK THE MILL, OR A LONG\nTITLE ***\n",
        "*** START OF THE COPYRIGHTED PROJECT GUTENBERG EBOOK, THE MILL ***\n",
        " *** Start of this Project Gutenberg E-text ***\n",
        "*** START OF THE PROJECT GUTENBERG EBOOK THE MILL\n\n",
        SMALL_PRINT,
        "*END THE SMALL PRINT! FOR PUBLIC DOMAIN EBOOKS*Ver.02/11/02*END*\n",
        "To contact Project Gutenberg of Australia go to their site\n",
        START + "Produced by Ana Pop and the Online\nDistributed Proofreading Team\n\n\n",
        START
        + "E-text prepared by Ana Pop\n\nNote: Project Gutenberg also has an HTML version\n  of it.\n\n",
        START + "Produced by Ana Pop\n",
        START + "Transcriber's Note:\n\nThe spelling is the printer's.\n\n",
        SMALL_PRINT + "\nThis etext was prepared by Ana Pop.\n\n[Illustration: The mill]\n",
        "",
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_every_opening(start, line_end):
    assert own((HEADER + start + BOOK + END + LICENCE).replace("\n", line_end)) == CLEAN


@pytest.mark.parametrize(
    "ending",
    [
        "\n***END OF THIS PROJECT GUTENBERG EBOOK THE MILL***" + LICENCE,
        "\nEnd of the Project Gutenberg EBook of The Mill, by Ion Alba\n" + END + LICENCE,
        "\nEnd of Project Gutenberg's The Mill, by Ion Alba\n" + END + LICENCE,
        "\nEnd of The Project Gutenberg Etext of The Mill\n" + SMALL_PRINT,
        "\nEnde dieses Projekt Gutenberg Etextes" + LICENCE,
        "\n*** START: FULL LICENSE ***" + LICENCE,
        "\n" + SMALL_PRINT,
        "\nTRANSCRIBER'S NOTES\n\nA comma was added.\n" + END,
        "",
    ],
    ids=range(9),
)
def test_every_ending(ending):
    assert own(HEADER + START + BOOK + ending) == CLEAN


def test_a_file_that_has_lost_its_top():
    assert own(BOOK + END + LICENCE) == CLEAN


def test_several_books_in_one_file():
    assert own((HEADER + START + BOOK + END + LICENCE) * 2) == CLEAN * 2


def test_web_and_epub_editions(tmp_path):
    credit = (
        "Produced by Ana Pop and the Online\nDistributed Proofreading Team (from images lent\nby a friend)"
    )
    pages = [f"<pre>{HEADER}{START}{credit}</pre>", paragraphs(BOOK), f"<pre>{END}{LICENCE}</pre>"]
    assert read_one(tmp_path, "a.html", "".join(pages))[0] == CLEAN
    assert read_one(tmp_path, "a.epub", epub(pages))[0] == CLEAN


@pytest.mark.parametrize(
    "text",
    [
        "Gutenberg printed a Bible.\n" + BOOK,
        "The Project Gutenberg eBook of a novel is seldom its best edition.\n" + BOOK,
        textwrap.fill("Nobody has read to the end of the Project Gutenberg licence. " * 9, 23),
        "A file opens with *** START OF THE PROJECT GUTENBERG EBOOK *** and then the book.\n" + BOOK,
        "Produced by Nature, the valley lay still.\n" + BOOK,
    ],
    ids=range(5),
)
def test_a_text_about_it_keeps_everything(text):
    assert (clean_text(text).text, clean_text(text).remarks) == (text, ())


def test_a_shared_licence_is_reported_once_and_can_be_kept(tmp_path):
    licensed = {name: HEADER + START + text + END + LICENCE for name, text in FLAT.items() if "Alba" in name}
    corpus = load(write(tmp_path, FLAT | licensed))
    assert contents(corpus) == TEXTS
    assert [finding.files for finding in found(corpus, "cleaned")] == [tuple(licensed)]
    whole = load(tmp_path, clean=False)
    assert "invented licence" in whole.documents[0].text
    assert not found(whole, "cleaned")


def test_the_licences_first_sentence_stands_in_for_a_lost_end_line():
    assert own(f"{START}{BOOK}\n\nUpdated editions will replace the previous one.{LICENCE}") == CLEAN


def boxed(*lines):
    rule = f"  +{'-' * 52}+\n"
    return rule + "".join(f"  | {line:50} |\n" for line in lines) + rule + "\n"


@pytest.mark.parametrize(
    "notes",
    [
        "Produced by Ana Pop\n\nHTML file produced by Dan Ilie\n\n",
        "Produced by Ana Pop.  HTML version by Dan Ilie.\n\n",
        "Scanned, proofed and formatted by Ana Pop\n\nAdditional proofing by Dan Ilie\n\n",
        "Transcribed from the 1891 edition by Ana Pop, email ana@example.org\n\n",
        boxed("Transcriber's Note:", "", "Two slips were mended.") + "Produced by Ana Pop\n\n",
        "[Transcriber's note: One word [sic] is odd.\n\nIt was left.]\n\n",
        "Anmerkungen zur Transkription\n\nEin Wort fehlt.\n\nDruckfehler wurden berichtigt.\n\n",
        "Executive Director's Notes:\n\nThe printer ran out of letters.\n\nHe made do.\n\n"
        "So here is the etext.\n\n***\n\nScanner's Notes: I used my own copy.\n\n"
        "Write to ana@example.org with any slips.\n\nAna Pop\n\n",
        "Text scanned by Ana Pop\n\nThis text was converted to plain form by Dan Ilie.\n\n",
        "Many thanks to the library that lent the book for this e-text.\n\n",
    ],
    ids=range(10),
)
def test_the_producers_notes(notes):
    assert own(HEADER + START + notes + BOOK + END) == CLEAN


@pytest.mark.parametrize(
    "notes",
    [
        "[Footnote 1: A deed [lost] names him.\n\nIt is undated.]\n\n",
        "FOOTNOTES:\n\n[Footnote 1: A deed names him.]\n\n",
        "FOOTNOTES:\n\n[1] A deed names him.\n\nIt is undated.\n\n[2] So does a will.\n\n",
        "  [1] A deed names\n  him.\n\n",
        "NOTES\n\n1. A deed names him.\n\n",
    ],
    ids=range(5),
)
def test_footnotes_go_with_their_marks(notes):
    cleaned = clean_text(f"{HEADER}{START}He built it[1] in [1802].\n\n{notes}{BOOK}{END}")
    assert Normalisation()(cleaned.text) == "He built it in [1802].\n" + CLEAN
    assert "header, footnotes and licence." in cleaned.remarks[0]


def test_the_authors_look_alikes_stay():
    text = (
        "Created by God, the valley lay still.\n\n" + boxed("NO BATHING") + "NOTES\n\n1. Buy flour.\n\n"
        "[1] A numbered paragraph.\n\nThe scanner's notes were lost.\n\n" + BOOK
    )
    cleaned = clean_text(HEADER + START + text)
    assert cleaned.text.strip() == text.strip()
    assert cleaned.remarks[0].startswith("left out Project Gutenberg's header. ")


def test_footnotes_that_stay_are_named():
    assert "were kept" in clean_text(f"{HEADER}{START}{BOOK}FOOTNOTES:\n\nA deed names him.\n").remarks[1]
