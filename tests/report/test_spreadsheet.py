import csv
import io

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from chips.report.spreadsheet import csv_text


def cells(text):
    return list(csv.reader(io.StringIO(text, newline="")))


@pytest.mark.parametrize("cell", ["=1+1", "+1", "-x", "@SUM(A1)", " =1", "\tx", "\r=1", "\n=1"])
def test_a_formula_stays_text(cell):
    assert cells(csv_text([cell], [[cell]])) == [["'" + cell]] * 2


def test_numbers_stay_numbers():
    row = [-1, -0.5, np.float64(-0.25), np.int64(-3), None]
    assert csv_text(list("abcde"), [row]) == "a,b,c,d,e\n-1,-0.5,-0.25,-3,\n"


@given(st.lists(st.text('a ,;"\r\n=<ș').map("<b>{}".format), min_size=1))
def test_other_text_comes_back_as_it_was(row):
    assert cells(csv_text(row, [row])) == [row, row]
