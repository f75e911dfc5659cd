import pytest

from chips.reading.disputed import InputText
from chips.segmentation.work import Work


@pytest.mark.parametrize(
    "names",
    [
        ["ch1.txt", "ch2.txt", "Ch10.txt"],
        ["Act I.txt", "Act IV.txt", "Act V.txt", "Act IX.txt"],
        ["chapter one.md", "chapter two.md", "chapter three.md"],
        ["第九回.txt", "第十回.txt", "第二十一回.txt"],
        ["vol 2/9.txt", "vol 2/10.txt", "vol 10/1.txt"],
        ["a.txt", "b.txt", "c.txt", "d.txt", "i.txt"],
        ["cat.txt", "once.txt", "un ami.txt"],
    ],
)
def test_files_are_joined_in_natural_order_and_each_is_a_division(names):
    work = Work.joined("book", [InputText(name, f"{name}\n") for name in reversed(names)])
    assert work.text.splitlines() == names
    assert [work.text[each.start : each.end - 1].rpartition(".")[0] for each in work.divisions] == [
        each.label for each in work.divisions
    ]


def test_a_table_s_rows_keep_their_order():
    work = Work.joined("book.csv", [InputText(f"book.csv#{title}", "a\n") for title in ("Spring", "Fall")])
    assert [each.label for each in work.divisions] == ["Spring", "Fall"]
