import pytest

from chips.reading.encodings.capitals import capitals_encoding


@pytest.mark.parametrize("text", ["الباب وعاد صالح الجو بعد ذهب", "فتح غير قراءة بعد المدرسة تعذر"])
def test_a_line_of_arabic_is_not_greek_capitals(text):
    assert capitals_encoding(text.encode("cp1256")) is None
