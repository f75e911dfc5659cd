"""Files that are probably parts of one book, judged by their titles and by the names in their texts."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from chips.audit.letters import is_unspaced
from chips.audit.linking import connected
from chips.audit.titles import CHAPTERS, GENRES, Title, is_year, number_in, parse_title, split_words
from chips.corpus.records import Document, Finding

_CAST = 10
_LONGEST_STEM = 12
_FULL_WORD = 4

Words = tuple[str, ...]


@dataclass(frozen=True, eq=False)
class _Text:
    document: Document
    title: Title
    names: Counter[str]
    # The names that the text repeats, commonest first, and those of them that it repeats often.
    cast: Words
    leads: Words


@dataclass(frozen=True)
class _Usage:
    """Across the corpus: texts that mention a name, those with it in their cast, and who numbers a stem."""

    texts: int
    mentions: Counter[str]
    casts: Counter[str]
    numbered_by: dict[Words, set[str]]

    def sets_apart(self, name: str, parts: Sequence[_Text]) -> bool:
        """Whether most of the other texts lack the name, as they do not lack `Sir` or `Congress`."""
        inside = sum(name in part.names for part in parts)
        return self.mentions[name] - inside < (self.texts - len(parts)) / 2


@dataclass(frozen=True)
class _Book:
    parts: Sequence[_Text]
    stem: Words
    evidence: str


def find_books(documents: Sequence[Document], names: Sequence[Counter[str]]) -> list[Finding]:
    """Findings of kind `same_book`, for books that are not yet one work."""
    shelves: dict[str, list[_Text]] = defaultdict(list)
    usage = _Usage(len(documents), Counter(), Counter(), defaultdict(set))
    mentions_by: dict[str, Counter[str]] = defaultdict(Counter)
    for document, counts in zip(documents, names, strict=True):
        title = parse_title(document.title)
        # People sign what they write.
        signature = split_words(document.author)
        cast = tuple(name for name, count in counts.most_common(_CAST) if count > 1 and name not in signature)
        leads = tuple(name for name in cast if counts[name] > 2)
        if not document.is_message:
            shelves[document.author].append(_Text(document, title, counts, cast, leads))
        usage.casts.update(cast)
        usage.mentions.update(counts.keys())
        mentions_by[document.author].update(counts.keys())
        if title.stem is not None:
            usage.numbered_by[title.words[: title.stem]].add(document.author)
    findings = []
    for author, shelf in shelves.items():
        private = {name for name, n in mentions_by[author].items() if n >= 0.8 * usage.mentions[name]}
        books = [
            *_numbered(shelf, usage),
            *_under_one_stem(shelf, usage),
            *_with_one_cast(shelf, private, usage),
        ]
        groups = connected(book.parts for book in books)
        group_of = {part: number for number, parts in enumerate(groups) for part in parts}
        reasons = defaultdict(list)
        for book in books:
            reasons[group_of[book.parts[0]]].append(book)
        findings += [
            _finding(parts, reasons[number], usage)
            for number, parts in enumerate(groups)
            if len({part.document.work for part in parts}) > 1
        ]
    return sorted(findings, key=lambda finding: (-len(finding.files), finding.files))


def _numbered(shelf: Sequence[_Text], usage: _Usage) -> Iterator[_Book]:
    rests = Counter(text.title.rest for text in shelf if text.title.stem == 0)
    series: dict[Words, list[_Text]] = defaultdict(list)
    for text in shelf:
        title = text.title
        if title.stem != 0:
            series[title.words[: title.stem]].append(text)
        elif title.names_division:
            # "Vol. 2, Mara" belongs with "Vol. 1, Mara"; "Chapter 2, The Storm" with any other chapter.
            series[title.rest if rests[title.rest] > 1 else ()].append(text)
    for stem, parts in series.items():
        if len(parts) > 1 and _is_numbered_book(stem, parts, len(parts) == len(shelf), usage):
            first = parts[0].title
            start = len(first.words) - len(stem) if first.stem == 0 else 0
            yield _Book(parts, first.written[start : start + len(stem)], "numbered parts")


def _is_numbered_book(stem: Words, parts: Sequence[_Text], whole_shelf: bool, usage: _Usage) -> bool:
    titles = [part.title for part in parts if part.title.stem is not None]
    if any(title.names_division for title in titles):
        # An author's "Book 1", "Book 2" may be whole novels.
        return bool(stem) or not whole_shelf or titles[0].words[0] in CHAPTERS or _share_names(parts, usage)
    if not titles or stem[-1] in GENRES or "".join(stem) in GENRES or len(usage.numbered_by[stem]) > 1:
        return False
    # Parts run from 1 with few gaps. Kings, issues of a journal and catalogue numbers do not.
    highest = max(number_in(title.words[len(stem)]) or 0 for title in titles)
    in_order = highest < 1.5 * len(parts) and not any(title.rest for title in titles)
    return (in_order and not whole_shelf) or _share_names(parts, usage)


def _under_one_stem(shelf: Sequence[_Text], usage: _Usage) -> Iterator[_Book]:
    families: dict[Words, list[_Text]] = defaultdict(list)
    for text in shelf:
        words = text.title.words
        for length in range(1, min(len(words), _LONGEST_STEM) + 1):
            # A date beside the stem marks a series, such as yearly addresses.
            if not any(map(is_year, words[: length + 3])):
                families[words[:length]].append(text)
    for stem, parts in families.items():
        full_words = _full_words(stem) if len(parts) > 1 else 0
        if not full_words or all(p.title.stem is not None and p.title.stem <= len(stem) for p in parts):
            continue
        # Words that begin all of an author's titles name a genre more often than a book.
        telling = full_words >= 2 and 4 <= len(parts) < len(shelf) and stem[0] not in GENRES
        if telling or _share_names(parts, usage):
            yield _Book(parts, parts[0].title.written[: len(stem)], "one title stem")


def _with_one_cast(shelf: Sequence[_Text], private: set[str], usage: _Usage) -> Iterator[_Book]:
    """Texts whose titles tell nothing, but which turn on the same people, hardly named by other authors."""
    couples: dict[Words, list[_Text]] = defaultdict(list)
    trios: dict[Words, list[_Text]] = defaultdict(list)
    for text in shelf:
        # The repeated runs of a caseless script may be an author's pet phrases; dated texts share news.
        leads = [] if text.title.is_dated else _distinct_names([n for n in text.leads if n[0].isupper()])
        for couple in combinations(sorted(leads[:3]), 2):
            if not private.isdisjoint(couple):
                couples[couple].append(text)
        for trio in combinations(sorted(private.intersection(leads[:4])), 3):
            trios[trio].append(text)
    led_by = defaultdict(list)
    for text in shelf:
        for name in () if text.title.is_dated else text.leads[:3]:
            led_by[name].append(text)
    for groups, fewest in ((couples, 4), (trios, 2)):
        for people, parts in groups.items():
            own = [name for name in people if name in private and len(parts) >= usage.mentions[name] / 3]
            if len(parts) < fewest or len(own) < len(people) - 1:
                continue
            # Once the book is known, one of its own people is enough to claim a chapter.
            parts = list(dict.fromkeys([*parts, *(text for name in own for text in led_by[name])]))
            if all(usage.sets_apart(name, parts) for name in people):
                yield _Book(parts, (), "the same people")


def _distinct_names(names: Sequence[str]) -> list[str]:
    """One form of each inflected name."""
    return [name for i, name in enumerate(names) if all(name[:4] != earlier[:4] for earlier in names[:i])]


def _full_words(stem: Words) -> int:
    unspaced = sum(is_unspaced(word[0]) for word in stem if word)
    return unspaced // 2 + sum(len(word) >= _FULL_WORD and word not in GENRES for word in stem)


def _share_names(parts: Sequence[_Text], usage: _Usage) -> bool:
    names = set(_own_names(parts, usage))
    backed = sum(not names.isdisjoint(part.leads[:3]) for part in parts)
    return backed >= max(2, 2 * len(parts) / 3)


def _own_names(parts: Sequence[_Text], usage: _Usage) -> list[str]:
    """Names in the cast of half of these texts, and of few others."""
    inside = Counter(name for part in parts for name in part.cast)
    return [
        name
        for name, count in inside.most_common()
        if count >= max(2, len(parts) / 2, 0.6 * usage.casts[name], usage.mentions[name] / 5)
    ]


def _finding(parts: Sequence[_Text], books: Sequence[_Book], usage: _Usage) -> Finding:
    title = " ".join(max(books, key=lambda book: (bool(book.stem), len(book.parts), len(book.stem))).stem)
    names = _distinct_names(_own_names(parts, usage))[:3]
    author = parts[0].document.author
    files = tuple(sorted(part.document.file for part in parts))
    evidence = sorted({book.evidence for book in books})
    message = f"{len(files)} files of {author} look like parts of one book"
    message += f', "{title}"' if title else f", from {files[0]} on"
    message += f" ({', '.join(evidence)}{'; they name ' if names else ''}{', '.join(names)})."
    details = {"author": author, "book": title, "evidence": evidence, "names": names}
    return Finding("same_book", files, message, details=details)
