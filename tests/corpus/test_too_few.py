import re

import pytest
import yaml

from chips.audit import audit_corpus, regroup
from chips.corpus.config import CorpusConfig, SplitConfig
from chips.corpus.load import load_corpus
from chips.corpus.split import make_split
from chips.errors import ChipsError
from tests.generated import prose, title
from tests.reading.samples import FLAT, write

OWN = [prose("Cerna", work, 1000) for work in range(3)]
PREFACE = prose("Horea", "preface", 2000)
ROWS = "author,book,text\n" + "".join(f"{a},{b},{a}{b}{n}\n" for a in "AB" for b in "xy" for n in (1, 2))


def split(path, **keys):
    config = CorpusConfig(path=str(path), **keys)
    corpus = load_corpus(config, SplitConfig())
    return make_split(regroup(corpus, audit_corpus(corpus), config.merge_books), SplitConfig(), 42, True)


def by_cerna(titles, texts):
    return FLAT | {f"Cerna_{name}.txt": text for name, text in zip(titles, texts, strict=True)}


@pytest.mark.parametrize(
    ("files", "keys", "cause"),
    [
        (by_cerna(map(title, range(3)), [PREFACE + text for text in OWN]), {}, "is also in .* licence"),
        (by_cerna(["Mara-1", "Mara-2", "Mara-3"], OWN), {}, "named like parts"),
        (by_cerna(["StormPart1", "StormPart2", "Rain"], OWN), {"merge_books": True}, "parts of one book"),
        ({"a.csv": ROWS}, {}, "column of works"),
    ],
)
def test_the_error_says_why_files_were_joined_and_its_first_remedy_works(tmp_path, files, keys, cause):
    with pytest.raises(ChipsError, match=f"Too few works.*{cause}") as error:
        split(write(tmp_path, files), **keys)
    key, value = re.search(r"Ways on: corpus\.(\w+)=(\w+)", str(error.value)).groups()
    assert split(tmp_path, **{key: yaml.safe_load(value)}).test


def test_no_remedy_is_offered_that_leaves_the_copies_joined(tmp_path):
    with pytest.raises(ChipsError) as error:
        split(write(tmp_path, by_cerna(map(title, range(3)), [PREFACE] * 3)))
    assert not re.search("grouping|min_works|split.test", str(error.value))
