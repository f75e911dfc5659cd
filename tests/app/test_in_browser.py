"""Each path from the first page to its answer, in Chromium."""

import json
import shlex
from io import BytesIO
from xml.sax.saxutils import escape
from zipfile import ZipFile

from tests.app.served import browsing
from tests.commands import call, nearly
from tests.generated import NAMES, prose, title, write_corpus
from tests.reading.samples import docx, write, zipped
from tests.workspaces import NAME

NARROW = {"width": 340, "height": 640}


def word_file(text):
    return docx("".join(f"<w:p><w:r><w:t>{escape(line)}</w:t></w:r></w:p>" for line in text.splitlines()))


def place(page, label):
    return page.get_by_role("group", name=label)


def press(page, label):
    """With the keyboard alone: Tab until the control has the focus, then Enter."""
    focused = "(document.activeElement.labels?.[0] ?? document.activeElement).innerText.trim()"
    for _ in range(60):
        page.keyboard.press("Tab")
        if page.evaluate(focused) == label:
            return page.keyboard.press("Enter")
    raise AssertionError(f"Tab never reaches {label}")


def drop(page, target, *paths):
    """As a file manager does, so that folders arrive as folders."""
    target.scroll_into_view_if_needed()
    box = target.bounding_box()
    dragged = {"items": [], "files": [str(path) for path in paths], "dragOperationsMask": 1}
    session = page.context.new_cdp_session(page)
    for step in ("dragEnter", "dragOver", "drop"):
        session.send(
            "Input.dispatchDragEvent", {"type": step, "x": box["x"] + 9, "y": box["y"] + 9, "data": dragged}
        )


def is_usable(page):
    """Nothing is wider than the window, and every control has a label."""
    return page.evaluate(
        """document.documentElement.scrollWidth <= innerWidth
        && [...document.querySelectorAll("input, select, textarea")].every(each => each.labels.length)"""
    )


def answer_page(page):
    page.wait_for_selector("#answer, .mistake")
    assert page.locator(".mistake").all_inner_texts() == []
    return page.frame_locator("#answer").locator("body")


def download(page, name):
    link = page.get_by_role("link", name=name, exact=True)
    if not link.is_visible():
        page.get_by_text("All downloads").click()
    with page.expect_download() as started:
        link.click()
    return started.value.path().read_bytes()


def repeated(page, tmp_path, monkeypatch):
    """What the command on the page prints, when it is run from another folder."""
    program, *words = shlex.split(page.locator("#command").text_content())
    assert program == "chips"
    monkeypatch.chdir(tmp_path)
    return call(*words, "format=json").json()


def test_a_zip_of_word_files_becomes_an_answer_by_keyboard_in_a_narrow_window(app, tmp_path, monkeypatch):
    archive = tmp_path / "Ana's {letters} (1).zip"
    works = [(name, work) for name in NAMES[:3] for work in range(3)]
    archive.write_bytes(
        zipped({f"{name}/{title(work)}.docx": word_file(prose(name, work)) for name, work in works})
    )
    with browsing(app, viewport=NARROW) as page:
        assert "token" not in page.url
        assert is_usable(page)
        press(page, "Use my texts")
        page.wait_for_url("**/new/attribute")
        with page.expect_file_chooser() as chooser:
            press(page, "Choose files or a zip")
        chooser.value.set_files(archive)
        page.get_by_label("Or paste the text").fill(prose("Cerna", 60))
        press(page, "More settings")
        assert is_usable(page)
        press(page, "Read the texts")

        page.get_by_text("9 works by 3 authors").wait_for()
        assert is_usable(page)
        press(page, "Run the analysis")
        page.get_by_role("button", name="Cancel").wait_for()
        assert is_usable(page)
        assert "Cerna" in answer_page(page).inner_text()
        assert is_usable(page)

        answers = json.loads(download(page, "result.json"))
        assert [answer["author"] for answer in answers] == ["Cerna"]
        assert b"Cerna" in download(page, "answers.csv")
        assert repeated(page, tmp_path, monkeypatch) == nearly(answers)
        assert (tmp_path / "answer.html").exists()


def test_a_mistake_leaves_the_form_filled_in_and_is_mended_without_scripts(app, tmp_path):
    write_corpus(tmp_path / "both", authors=2, works=2)
    pasted = "\n</textarea><i>\f\u202b" + prose("Alba", 60)
    with browsing(app, java_script_enabled=False) as page:
        page.get_by_role("link", name="Use my texts").first.click()
        files = place(page, "Texts by the candidates").get_by_label("Choose files")
        files.set_input_files(sorted(tmp_path.glob("both/Alba*")))
        page.get_by_label("Or paste the text").fill(pasted)
        page.get_by_label("The authors’ own").check()
        page.get_by_label("A name for this case").fill('The "<b>" letter')
        page.get_by_role("button", name="Read the texts").click()

        assert "only one author" in page.get_by_role("alert").inner_text()
        assert f"Alba_{title(0)}.txt" in place(page, "Texts by the candidates").inner_text()
        assert page.get_by_label("Or paste the text").input_value() == pasted
        assert page.get_by_label("The authors’ own").is_checked()
        assert page.get_by_label("A name for this case").input_value() == 'The "<b>" letter'
        files.set_input_files(sorted(tmp_path.glob("both/Brad*")))
        page.get_by_role("button", name="Read the texts").click()
        page.get_by_text("4 works by 2 authors").wait_for()


def test_a_promoted_model_answers_and_its_case_is_copied_and_deleted(app, tmp_path):
    (tmp_path / "note.docx").write_bytes(word_file(prose("Brad", 70, contrast=0.4)))
    with browsing(app) as page:
        page.get_by_role("link", name="Ask a trained model").click()
        assert page.get_by_label(f"{NAME}, version 1").is_checked()
        drop(page, place(page, "The disputed text").locator(".drop"), tmp_path / "note.docx")
        page.get_by_role("button", name="Remove note.docx").wait_for()
        page.get_by_role("button", name="Read the texts").click()
        page.get_by_role("button", name="Run the analysis").click()
        assert "note.docx" in answer_page(page).inner_text()
        asked = call(
            "predict", f"model={NAME}/1", f"input={tmp_path}", "format=json", f"workspace={app.workspace}"
        )
        assert json.loads(download(page, "result.json")) == nearly(asked.json())

        page.get_by_role("button", name="New case from these texts").click()
        assert "Already added: note.docx" in place(page, "The disputed text").inner_text()
        copy = app.folder(page.url)
        page.get_by_role("link", name="Delete this case").click()
        page.get_by_role("button", name="Delete the case and its texts").click()
        page.get_by_role("heading", name="The case is deleted").wait_for()
        assert not copy.exists()


def test_one_persons_texts_and_a_background_become_a_ratio(app, tmp_path, monkeypatch):
    write(tmp_path / "Horea", {f"{title(work)}.txt": prose("Horea", work) for work in range(2)})
    write(tmp_path, {"letter.txt": prose("Horea", 90), "Horea/portrait.jpg": b"\xff\xd8"})
    write_corpus(tmp_path / "others", authors=6, works=2)
    with browsing(app, viewport=NARROW) as page:
        page.get_by_role("link", name="Use my texts").nth(1).click()
        place(page, "Texts by this person").get_by_label("Choose a folder").set_input_files(
            tmp_path / "Horea"
        )
        place(page, "The disputed text").get_by_label("Choose files").set_input_files(tmp_path / "letter.txt")
        place(page, "other people").get_by_label("Choose a folder").set_input_files(tmp_path / "others")
        page.get_by_text("others (12 files)").wait_for()
        page.get_by_label("The authors’ own").check()
        assert is_usable(page)
        page.get_by_role("button", name="Read the texts").click()
        page.get_by_text("12 works by 6 authors").wait_for()
        assert ["portrait.jpg" in text for text in page.locator(".panel").all_inner_texts()] == [
            True,
            False,
            False,
        ]
        page.get_by_role("button", name="Run the analysis").click()

        assert "letter.txt" in answer_page(page).inner_text()
        (answer,) = json.loads(download(page, "result.json"))["answers"]
        assert answer["log10_likelihood_ratio"] > 0
        assert "corpus.typography=author" in page.locator("#command").text_content()
        assert repeated(page, tmp_path, monkeypatch)["answers"] == [nearly(answer)]


def test_dropped_and_chosen_folders_become_an_overview_with_its_files(app, tmp_path):
    for name in NAMES[:3]:
        write(tmp_path / name, {f"{title(work)}.txt": prose(name, work) for work in range(2)})
    write(tmp_path, {"Doubtful.txt": prose("Brad", 80)})
    with browsing(app) as page:
        page.get_by_role("link", name="Use my texts").nth(3).click()
        drop(page, page.locator(".drop"), tmp_path / "Alba", tmp_path / "Brad", tmp_path / "Doubtful.txt")
        page.get_by_text("(5 files)").wait_for()
        page.get_by_label("Choose a folder").set_input_files(tmp_path / "Cerna")
        page.get_by_text("Cerna (2 files)").wait_for()
        page.get_by_text("More settings").click()
        page.get_by_label("most frequent words").fill("150")
        page.get_by_role("button", name="Read the texts").click()
        page.get_by_text("6 works by 3 authors, and 1 text without an author").wait_for()
        page.get_by_role("button", name="Run the analysis").click()

        overview = answer_page(page)
        assert "150" in overview.inner_text()
        with page.expect_download() as started:
            overview.get_by_role("link", name="PDF", exact=True).first.click()
        assert started.value.path().read_bytes().startswith(b"%PDF")
        with ZipFile(BytesIO(download(page, "Everything, as one zip"))) as everything:
            assert {"index.html", "dendrogram.pdf"} <= set(everything.namelist())
            texts = json.loads(everything.read("result.json"))["texts"]
        assert [text["nearest"].split("/")[0] for text in texts if not text["author"]] == ["Brad"]


def test_chapters_are_joined_and_divided_without_candidates(app, tmp_path, monkeypatch):
    for number, author in enumerate(("Alba", "Alba", "Brad", "Brad"), start=8):
        write(tmp_path / "book", {f"{number}.txt": prose(author, number, 6000)})
    with browsing(app, viewport=NARROW) as page:
        page.goto(f"{app.origin}/new/segment")
        files = page.get_by_role("group", name="The text", exact=True).get_by_label("Choose files")
        files.set_input_files(sorted((tmp_path / "book").iterdir()))
        page.get_by_label("They are one work’s chapters").check()
        assert is_usable(page)
        page.get_by_role("button", name="Read the texts").click()
        page.get_by_role("button", name="Run the analysis").click()
        assert "The style changes once" in answer_page(page).inner_text()
        assert download(page, "answer-figure.pdf").startswith(b"%PDF")
        assert download(page, "sections.csv").count(b",B,") == 2
        assert repeated(page, tmp_path, monkeypatch) == nearly(json.loads(download(page, "result.json")))
