import numpy as np
import pandas as pd
import pytest

from chips.attribution.attributor import Attributor
from chips.errors import ChipsError
from tests.experiments import developed, documents
from tests.generated import prose


@pytest.fixture(scope="module")
def attributor():
    return Attributor(developed(documents(2, 3), "model=ch_svm", "selection=fixed").model)


def test_a_frame_or_array_of_one_column_is_taken_like_a_list(attributor):
    texts = [prose("Alba", 99), prose("Brad", 99)]
    expected = attributor.predict(texts)
    assert [answer["author"] for answer in expected] == ["Alba", "Brad"]
    assert attributor.predict(pd.DataFrame({"text": texts})) == expected
    assert attributor.predict(np.c_[texts]) == expected


def test_a_wider_frame_is_refused(attributor):
    with pytest.raises(ChipsError, match="one column of texts"):
        attributor.predict(pd.DataFrame({"text": ["a"], "title": ["b"]}))
