"""Small corpora to plant leaks in."""

import textwrap
import unicodedata

from chips.corpus.records import Corpus, Document
from chips.text.normalise import Normalisation
from tests.generated import NAMES, prose, title


def document(author, name, text=None):
    text = prose(author, name) if text is None else text
    return Document(f"{author}_{name}.txt", author, name, f"{author}__{name}", text)


def corpus_of(*documents, **fields):
    return Corpus("planted", tuple(sorted(documents, key=lambda d: d.file)), Normalisation(), **fields)


def background(authors=3, works=4):
    return [document(author, title(work)) for author in NAMES[:authors] for work in range(works)]


def of_kind(findings, *kinds):
    return [finding for finding in findings if finding.kind in kinds]


def joined(corpus):
    """The titles in each work of several files."""
    works = {}
    for d in corpus.documents:
        works.setdefault(d.work, []).append(d.title)
    return sorted(sorted(titles) for titles in works.values() if len(titles) > 1)


def unaccented(text):
    return "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))


def wrapped(text):
    return "".join(textwrap.fill(line, 60) + "\n" for line in text.splitlines())


def starring(text, *people):
    """The text with one of the people named after every twelfth word."""
    words = text.split(" ")
    return " ".join(w if i % 12 else f"{w} {people[i // 12 % len(people)]}" for i, w in enumerate(words, 1))


def chinese(seed, characters=2000):
    """Generated prose with an ideograph for each pair of letters, and no spaces."""
    text = prose("Alba", seed, 3 * characters)
    letters = [ord(c) for c in text if c.isalpha()]
    pairs = zip(letters[::2], letters[1::2], strict=False)
    return "".join(chr(0x4E00 + (a * 131 + b) % 9000) for a, b in pairs)[:characters] + "。\n"
