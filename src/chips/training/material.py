"""From the corpus as read to the split that is trained on."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass

from chips.audit import clean_split, mark_crossings, regroup
from chips.corpus.config import CorpusConfig, SplitConfig
from chips.corpus.presets.paper import split_differences
from chips.corpus.records import Corpus, Document, Finding, Split
from chips.corpus.split import make_split, stored_sides, untested_authors
from chips.digest import digest
from chips.selection.plan import Plan
from chips.text.language import learn_diacritics


@dataclass(frozen=True)
class Material:
    """`findings` are the readers', the audit's and the split's."""

    corpus: Corpus
    split: Split
    findings: tuple[Finding, ...]
    diacritics: str

    @property
    def fingerprint(self) -> str:
        return texts_digest(self.corpus.documents)

    def search_key(self, plan: Plan) -> str:
        """A digest of all that decides what selection does."""
        # As lists of pairs, because the order of a grid's keys decides its ties.
        methods = {
            name: [each.estimator, each.settings, [*each.grid.items()], [*each.space.items()], each.parts]
            for name, each in plan.methods.items()
        }
        reading = [asdict(self.corpus.normalisation), self.diacritics]
        if plan.typography != "editor":  # left out otherwise, so that released digests stay as they are
            reading.append(plan.typography)
        return digest(
            [
                _content(self.split.development),
                reading,
                methods,
                plan.search,
                plan.trials,
                plan.folds,
                plan.seed,
            ]
        )

    def recipe(self, plan: Plan) -> str:
        """A digest of all that decides the held-out figures. The ledger stores it, so it must not change."""
        return digest([self.search_key(plan), _content(self.split.test), plan.ablations])


def texts_digest(documents: Sequence[Document]) -> str:
    """Of the texts and their authors, whatever the files are called."""
    return digest(sorted((document.author, document.sha256) for document in documents))


def regrouped(corpus: Corpus, audited: Sequence[Finding], config: CorpusConfig, split: SplitConfig) -> Corpus:
    return regroup(corpus, audited, config.merge_books, stored_sides(corpus, split))


def prepare(
    corpus: Corpus,
    audited: Sequence[Finding],
    config: CorpusConfig,
    split_config: SplitConfig,
    seed: int,
    folds: bool,
) -> Material:
    """`corpus` is already regrouped."""
    corpus, split = clean_split(corpus, make_split(corpus, split_config, seed, folds), audited)
    about_split = (*untested_authors(split), *split_differences(corpus, split))
    findings = (*corpus.findings, *(mark_crossings(audited, split) if split.test else audited), *about_split)
    diacritics = config.diacritics
    if diacritics == "auto":
        diacritics = learn_diacritics(document.text for document in split.development)
    return Material(corpus, split, findings, diacritics)


def _content(documents: Sequence[Document]) -> list[tuple[str, int, str]]:
    """A work's name counts only through its rank, which is all that the folds see of it."""
    rank = {work: place for place, work in enumerate(sorted({document.work for document in documents}))}
    return [(document.author, rank[document.work], document.sha256) for document in documents]
