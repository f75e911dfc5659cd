"""From the `corpus` keys to a `Corpus`."""

from collections import Counter
from pathlib import Path

from chips.corpus.config import CorpusConfig, SplitConfig
from chips.corpus.names import split_name
from chips.corpus.notes import Notes
from chips.corpus.presets import PAPER_PRESETS
from chips.corpus.records import Corpus, Document
from chips.corpus.sotu import addresses
from chips.corpus.sources import open_entries
from chips.text.normalise import Normalisation


def load_corpus(config: CorpusConfig, split: SplitConfig | None = None, folds: bool = True) -> Corpus:
    normalise = Normalisation(config.language in ("ro", "auto"), config.preset != "rost")
    documents = []
    if config.preset == "sotu":
        for path, author in addresses():
            text = normalise(path.read_text("utf-8"))
            documents.append(Document(path.name, author, path.stem, f"{author}__{path.stem}", text))
    else:
        with open_entries(Path(config.path or f"data/{config.name}"), Notes()) as entries:
            for entry in entries:
                author, title = split_name(Path(entry.name).stem) or ("", "")
                text = normalise(entry.fetch(2**28).decode())
                documents.append(
                    Document(entry.name, author, title, f"{author}__{title.split('-')[0]}", text)
                )
    counts = Counter(d.author for d in documents)
    kept = (
        d
        for d in documents
        if counts[d.author] >= config.min_works and d.author in (config.authors or counts)
    )
    return Corpus(
        config.name,
        tuple(kept),
        normalise,
        paper_grouping=config.preset in PAPER_PRESETS,
        preset=config.preset,
    )
