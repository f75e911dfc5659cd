"""A warning names a key as its remedy. In the app, that sentence becomes a button."""

import re
from dataclasses import dataclass

from chips.app.case import Case

_SENTENCE_END = re.compile(r"(?<=[.?)]) (?=[A-Z`(]|corpus\.)")


@dataclass(frozen=True)
class Remedy:
    """It is offered for a sentence that has the `words`, and gives the setting `key` that `value`."""

    words: str
    label: str
    key: str
    value: str


REMEDIES = {
    "join-books": Remedy("corpus.merge_books=true", "Join them", "corpus.merge_books", "true"),
    "part-books": Remedy("file,work as corpus.works", "Keep them apart", "corpus.merge_books", ""),
    "join-numbered": Remedy("corpus.grouping=parts", "Join them", "corpus.grouping", "parts"),
    "join-at-hyphen": Remedy("corpus.grouping=hyphen", "Join them", "corpus.grouping", "hyphen"),
    "part-numbered": Remedy("corpus.grouping=none", "Keep them apart", "corpus.grouping", "none"),
    "read-all": Remedy("corpus.clean=false", "Read everything", "corpus.clean", "false"),
    "read-all-input": Remedy("clean=false in predict", "Read everything", "clean", "false"),
    "own-spelling": Remedy(
        "corpus.typography=author", "The authors chose these forms", "corpus.typography", "author"
    ),
    "real-author": Remedy(
        "corpus.train_unattributed=true", "It is an author’s name", "corpus.train_unattributed", "true"
    ),
    "two-words": Remedy("corpus.author_words=2", "The names have two words", "corpus.author_words", "2"),
}


def applies(remedy: Remedy, case: Case) -> bool:
    """Whether the case's form has the setting, and it would change."""
    is_setting = any(setting.key == remedy.key for setting in case.form.settings)
    return is_setting and case.settings.get(remedy.key, "") != remedy.value


def with_buttons(message: str, case: Case) -> tuple[str, dict[str, str]]:
    """The message without the sentences that name a key, and the buttons' labels by their remedies' names."""
    cause, *rest = _SENTENCE_END.split(message)
    kept = [cause]
    buttons: dict[str, str] = {}
    for sentence in rest:
        named = {name: remedy for name, remedy in REMEDIES.items() if remedy.words in sentence}
        buttons |= {name: remedy.label for name, remedy in named.items() if applies(remedy, case)}
        if not named:
            kept.append(sentence)
    return " ".join(kept), buttons
