"""Every method as a scikit-learn estimator on a list of strings. Neither Hydra nor MLflow is imported."""

from chips.models.ch_svm import ChSvm
from chips.models.chips_plus import ChipsPlus
from chips.models.composites import ChipsF, ChipsR, Combined
from chips.models.delta import Delta
from chips.models.edition_ngram import EditionNgramSvm
from chips.models.fft12_lr import Fft12Lr
from chips.models.majority import Majority
from chips.models.ngram import NgramSvm
from chips.models.reranker import Reranker
from chips.models.style.classifier import Style

__all__ = [
    "ChSvm",
    "ChipsF",
    "ChipsPlus",
    "ChipsR",
    "Combined",
    "Delta",
    "EditionNgramSvm",
    "Fft12Lr",
    "Majority",
    "NgramSvm",
    "Reranker",
    "Style",
]
