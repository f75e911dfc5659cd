import numpy as np

from chips.features.histogram import WindowCounter
from chips.models.base import TextClassifier


class Centroid(TextClassifier):
    def __init__(self, power=0.5):
        self.power = power

    def extractor(self):
        return WindowCounter(2048, 0)

    def fit_table(self, table, y, groups=None):
        labels = self._learn_classes(y)
        self.vocabulary_ = table.vocabulary(20)
        rows = self._rows(table)
        self.centres_ = np.array([rows[labels == a].mean(axis=0) for a in range(len(self.classes_))])
        return self

    def decide_table(self, table):
        return -np.linalg.norm(self._rows(table)[:, None] - self.centres_, axis=2)

    def _rows(self, table):
        frequencies = table.features(self.vocabulary_, "")[:, : len(self.vocabulary_)]
        return table.mean_by_text(frequencies) ** self.power
