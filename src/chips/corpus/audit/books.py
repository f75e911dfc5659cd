"""Files that are probably parts of one book, judged by their titles and by the names in their texts."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from chips.corpus.audit.letters import is_unspaced
from chips.corpus.audit.linking import connected
from chips.corpus.audit.titles import GENRES, Title, is_year, parse_title
from chips.corpus.records import Document, Finding

_LEADING_NAMES = 10
_LONGEST_STEM = 12
_FULL_WORD = 4

Words = tuple[str, ...]


@dataclass(frozen=True, eq=False)
class _Text:
    document: Document
    title: Title
    names: Counter[str]
    # The names that the text keeps coming back to.
    cast: tuple[str, ...]


@dataclass(frozen=True)
class _Book:
    parts: Sequence[_Text]
    stem: int
    evidence: str


def find_books(documents: Sequence[Document], names: Sequence[Counter[str]]) -> list[Finding]:
    """Findings of kind `same_book`, for books that are not yet one work."""
    shelves: dict[str, list[_Text]] = defaultdict(list)
    stem_users: dict[Words, set[str]] = defaultdict(set)
    for document, counts in zip(documents, names, strict=True):
        title = parse_title(document.title)
        cast = tuple(name for name, count in counts.most_common(_LEADING_NAMES) if count > 1)
        shelves[document.author].append(_Text(document, title, counts, cast))
        if title.stem is not None:
            stem_users[title.words[: title.stem]].add(document.author)
    in_corpus = Counter(name for shelf in shelves.values() for text in shelf for name in text.cast)
    findings = []
    for shelf in shelves.values():
        books = [*_numbered(shelf, in_corpus, stem_users), *_under_one_stem(shelf, in_corpus)]
        books += _with_one_cast(shelf, in_corpus)
        for parts in connected(book.parts for book in books):
            if len({part.document.work for part in parts}) > 1:
                members = set(parts)
                findings.append(_finding(parts, [b for b in books if b.parts[0] in members], in_corpus))
    return sorted(findings, key=lambda finding: (-len(finding.files), finding.files))


def _numbered(
    shelf: Sequence[_Text], in_corpus: Counter[str], stem_users: dict[Words, set[str]]
) -> Iterator[_Book]:
    series: dict[Words, list[_Text]] = defaultdict(list)
    for text in shelf:
        series[text.title.words[: text.title.stem]].append(text)
    for stem, parts in series.items():
        numbered = [part for part in parts if part.title.stem is not None]
        if len(parts) < 2 or not numbered:
            continue
        if any(part.title.names_division for part in numbered):
            likely = bool(stem) or len(parts) < len(shelf) or _share_names(parts, shelf, in_corpus)
            parts = parts if stem else [part for part in parts if part.title.names_division]
        elif not stem or stem[-1] in GENRES or len(parts) == len(shelf) or len(stem_users[stem]) > 1:
            # More likely a way to name files than a title. Only the texts can say otherwise.
            likely = False
        else:
            ends_in_number = all(part.title.stem == len(part.title.words) - 1 for part in numbered)
            likely = ends_in_number or _share_names(parts, shelf, in_corpus)
        if likely:
            yield _Book(parts, len(stem), "numbered parts")


def _under_one_stem(shelf: Sequence[_Text], in_corpus: Counter[str]) -> Iterator[_Book]:
    families: dict[Words, list[_Text]] = defaultdict(list)
    for text in shelf:
        words = text.title.words
        for length in range(1, min(len(words), _LONGEST_STEM) + 1):
            # A date after the stem marks a series, such as yearly addresses.
            if not any(map(is_year, words[max(length - 3, 0) : length + 3])):
                families[words[:length]].append(text)
    for stem, parts in families.items():
        full_words = _full_words(stem)
        if len(parts) < 2 or not full_words or _is_series(parts, len(stem)):
            continue
        long_stem = len(parts) < len(shelf) and (full_words >= 2 and len(parts) >= 4)
        if (long_stem and stem[0] not in GENRES) or _share_names(parts, shelf, in_corpus):
            yield _Book(parts, len(stem), "one title stem")


def _with_one_cast(shelf: Sequence[_Text], in_corpus: Counter[str]) -> Iterator[_Book]:
    yield from ()


def _is_series(parts: Sequence[_Text], stem: int) -> bool:
    return all(part.title.stem is not None and part.title.stem <= stem for part in parts)


def _full_words(stem: Words) -> int:
    unspaced = sum(is_unspaced(word[0]) for word in stem if word)
    return unspaced // 2 + sum(len(word) >= _FULL_WORD and word not in GENRES for word in stem)


def _share_names(parts: Sequence[_Text], shelf: Sequence[_Text], in_corpus: Counter[str]) -> bool:
    names = set(_own_names(parts, in_corpus))
    backed = sum(not names.isdisjoint(part.cast[:3]) for part in parts)
    return backed >= max(2, 2 * len(parts) / 3)


def _own_names(parts: Sequence[_Text], in_corpus: Counter[str]) -> list[str]:
    """Names that lead in half of these texts, and in few others."""
    inside = Counter(name for part in parts for name in part.cast)
    return [
        name
        for name, count in inside.most_common()
        if count >= max(2, len(parts) / 2) and count >= 0.6 * in_corpus[name]
    ]


def _finding(parts: Sequence[_Text], books: Sequence[_Book], in_corpus: Counter[str]) -> Finding:
    main = max(books, key=lambda book: (len(book.parts), book.stem))
    stem = " ".join(main.parts[0].title.written[: main.stem])
    names = _own_names(parts, in_corpus)[:3]
    author, files = parts[0].document.author, tuple(sorted(part.document.file for part in parts))
    evidence = sorted({book.evidence for book in books})
    message = f"{len(files)} files of {author} look like parts of one book"
    message += f', "{stem}"' if stem else f", from {files[0]} on"
    message += f" ({', '.join(evidence)}{'; they name ' if names else ''}{', '.join(names)})."
    details = {"author": author, "book": stem, "evidence": evidence, "names": names}
    return Finding("same_book", files, message, details=details)
