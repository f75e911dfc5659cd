import pytest

from chips.reading.encodings.archive_names import encoding_of_names
from tests.reading.samples import ROMANIAN, load, write, zipped


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        ("王甲/a.txt\n李乙/b.txt", "gbk"),
        ("夏目漱石/こころ.txt", "cp932"),
        ("김유정/봄봄.txt", "cp949"),
        ("魯迅/故鄉.txt", "big5"),
        ("Иван/Дача.txt\nПётр/Мост.txt", "cp866"),
        ("Иван/Дача.txt", "cp1251"),
        ("Jörg/Bär.txt\nJörn/Höhe.txt", "cp437"),
        ("Creangă/Capră.txt", "cp852"),
    ],
)
def test_the_guess(names, encoding):
    assert names.encode(encoding).decode(encoding_of_names(names.encode(encoding), None)) == names


def test_an_encoding_chosen_for_the_texts_spares_dos_names():
    assert encoding_of_names("Creangă/Capră.txt".encode("cp852"), "cp1250") == "cp852"


def test_the_users_choice_settles_rare_characters(tmp_path):
    archive = zipped({"AAAA/a.txt": ROMANIAN, "BBBB/b.txt": ROMANIAN})
    archive = archive.replace(b"AAAA", "鑫淼".encode("gbk")).replace(b"BBBB", "婧琰".encode("gbk"))
    corpus = load(write(tmp_path, {"a.zip": archive}) / "a.zip", encoding="gbk")
    assert {document.author for document in corpus.documents} == {"鑫淼", "婧琰"}


def test_a_name_that_is_utf8_by_chance_is_read_like_the_others(tmp_path):
    archive = zipped({"AAAA/a.txt": ROMANIAN, "BBBB/b.txt": ROMANIAN})
    archive = archive.replace(b"AAAA", "鲁迅".encode("gbk")).replace(b"BBBB", "老舍".encode("gbk"))
    corpus = load(write(tmp_path, {"a.zip": archive}) / "a.zip")
    assert {document.author for document in corpus.documents} == {"鲁迅", "老舍"}
