import pytest
from hypothesis import given
from hypothesis import strategies as st

from chips.corpus.presets import sotu
from chips.reading.cleaning.steps import clean_text
from chips.reading.disputed import input_text
from chips.reading.files import file_entry
from chips.reading.notes import Notes
from chips.reading.reader import Reader
from chips.text.normalise import Normalisation
from tests.reading.samples import CHINESE, read_one, tei, write

JAPANESE = "老人は小さな舟を直していた。\n川の水は多かった。\n"
RULE = "-" * 55
AOZORA = (
    f"川\n某\n\n{RULE}\n【テキスト中に現れる記号について】\n\n《》：ルビ\n{RULE}\n\n"
    "［＃２字下げ］老人《ろうじん》は小さな｜舟《ボート》を直していた。\n川の水［＃「水」に傍点］は多かった。\n"
    "\n底本：「川」\n入力：某\n"
)


def test_aozora(tmp_path):
    text, said = read_one(tmp_path, "a.txt", AOZORA.replace("\n", "\r\n").encode("cp932"), encoding="cp932")
    assert text == JAPANESE
    assert "Aozora" in said


@pytest.mark.parametrize(
    ("text", "own"),
    [
        ("老人《ろうじん》は舟《ふね》を直《なお》す。", "老人は舟を直す。"),
        ("※［＃「てへん＋劣」、第3水準1-84-77］ぐ※［＃「口＋世」、U+546D、3-1］", "挘ぐ呭"),
        ("川\n某\n\n水。\n\n底本：「川」\n青空文庫作成ファイル：\n", "水。\n\n"),
        ("川\n某\n水。\n底本：「川」\n青空文庫作成ファイル：\n", "水。\n"),
    ],
)
def test_parts_of_aozoras_notation(text, own):
    assert clean_text(text).text == own


@pytest.mark.parametrize(
    "text",
    [
        CHINESE + "他读过《红楼梦》、《水浒传》和《西游记》。",
        "ゴッホの絵画《ひまわり》を見た。",
        "私は《こころ》を読み、《それから》も、映画《となりのトトロ》も好きだ。",
        "校勘记\n底本：宋刻本。\n",
        "From 10:00 --> 11:00 he slept.\n",
    ],
)
def test_look_alikes_keep_everything(text):
    assert (clean_text(text).text, clean_text(text).remarks) == (text, ())


SUBTITLES = {
    "a.srt": "1\r\n00:00:01,000 --> 00:00:02,500\r\n{\\an8}<i>The mill</i> & I\r\n\r\n"
    "2\r\n00:00:03,000 --> 00:00:04,000\r\n- When?\r\n1984\r\n\r\n",
    "a.vtt": "WEBVTT\nKind: captions\n\nNOTE by a typist\n\nSTYLE\n::cue { color: red }\n\nfirst\n"
    "00:01.000 --> 00:02.500 line:0\n<v Ana>The mill &amp; I\n\nNOTE\nmore\n\nsecond\n"
    "00:03.000 --> 00:04.000\n- When?\n1984\n",
    "rolling.vtt": "WEBVTT\n\n00:01.000 --> 00:02.000\n \nThe<00:01.500><c> mill & I</c>\n\n"
    "00:02.000 --> 00:03.000\nThe mill & I\n- When?\n\n00:03.000 --> 00:04.000\n- When?\n1984\n",
    "srt.txt": "1\n0:00:01.0 --> 0:00:02.5\nThe mill & I\n2\n0:00:03.0 --> 0:00:04.0\n- When?\n1984\n",
}


@pytest.mark.parametrize("name", SUBTITLES)
def test_subtitles(tmp_path, name):
    text, said = read_one(tmp_path, name, SUBTITLES[name])
    assert text == "The mill & I\n- When?\n1984\n"
    assert "timings" in said


def test_a_play_keeps_what_is_spoken(tmp_path):
    play = tei(
        "<castList><castItem>Ana</castItem></castList><stage>A mill.</stage>"
        "<sp><speaker>ANA</speaker><l>Good<stage>aside</stage>night <stage>goes</stage>to all.</l></sp>"
    )
    text, said = read_one(tmp_path, "a.xml", play)
    assert text == "Good night to all.\n"
    assert "stage directions" in said
    assert "A mill.\nANA\n" in read_one(tmp_path, "a.xml", play, clean=False)[0]


def test_a_string_is_cleaned_like_a_file_but_never_to_nothing():
    assert input_text("a", AOZORA, Normalisation()).text == JAPANESE
    assert input_text("a", AOZORA, Normalisation(), clean=False).text == Normalisation()(AOZORA)
    quoted = "On 1 Mar 2021, Dan wrote:\n> Yes.\n"
    assert input_text("a", quoted, Normalisation()).text == quoted
    assert "read as it is" in input_text("a", quoted, Normalisation()).warnings[0]


def test_the_uncleaned_text_is_kept_for_the_ledger(tmp_path):
    write(tmp_path, {"a.txt": AOZORA, "b.txt": JAPANESE})
    found = Reader(Notes()).read(file_entry(path, path.name) for path in tmp_path.iterdir())
    assert [texts[0].as_released for texts in found.values()] == [AOZORA, None]


MARKS = [
    *("\n", "\n", " ", "word", ">", "-- ", ":", "From: a@b.c", "To: b", "Subject: c", "On 1/2/21 Dan wrote:"),
    *("*** START OF THE PROJECT GUTENBERG EBOOK", "End of Project Gutenberg", "*END*THE SMALL PRINT!"),
    *(
        "[1/2/21, 10:00] ",
        "Dan: ",
        "\u200e",
        "0:01 --> 0:02",
        "※［＃U+D800",
        "］",
        "《",
        "》",
        "底本：入力：",
    ),
]


@given(st.lists(st.sampled_from(MARKS), max_size=25).map("".join))
def test_a_text_changes_only_with_a_remark_and_never_grows(text):
    cleaned = clean_text(text)
    assert cleaned.remarks or cleaned.text == text
    assert len(cleaned.text) <= len(text)


def test_the_addresses_lose_nothing():
    assert not [path for path, _ in sotu.addresses() if clean_text(path.read_text("utf-8")).remarks]


@pytest.mark.parametrize("name", ["ro-stories", "german-novels", "pan18-train", "pan14-train"])
def test_public_corpora_lose_nothing(shared, name):
    texts = {path: path.read_text("utf-8-sig") for path in (shared / "data" / name).rglob("*.txt")}
    assert texts
    assert not [path for path, text in texts.items() if clean_text(text).text != text]
