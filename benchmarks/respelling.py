"""Other editions of a text, made by rule."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache

_WORD = re.compile(r"[A-Za-z]+(?:'[A-Za-z]+)*")
_OLD_ENGLISH = [
    (re.compile(old), new)
    for old, new in (
        *(("u", "v"), ("v", "u"), ("i", "j"), ("y", "i"), ("i", "y"), ("ie$", "y"), ("e$", ""), ("es$", "s")),
        *(
            ("'d$", "ed"),
            ("'t$", "ed"),
            ("ll$", "l"),
            ("l$", "ll"),
            ("ck$", "c"),
            ("our", "or"),
            ("ee", "ie"),
        ),
        *(
            ("ee", "e"),
            ("ee", "ea"),
            ("ai", "ei"),
            ("ew", "ow"),
            ("c", "s"),
            ("s", "c"),
            ("oo", "o"),
            ("ou", "o"),
        ),
        *(
            ("^en", "in"),
            ("^in", "en"),
            ("^ver", "vir"),
            (r"(.)\1e$", r"\1"),
            (r"(.)\1es$", r"\1s"),
            ("tch", "ch"),
        ),
    )
]
_THEN = re.compile(r"\b((?:more|less|rather|better|worse|other|[a-z]+[dgtr]er)\b[^.;:?!]{0,25}? )then\b")
_INNER_CAPITAL = re.compile(r"(?<=[a-z,] )[A-Z][a-z]+")


def _replacing(*rules: tuple[str, str]) -> Callable[[str], str]:
    def respelt(text: str) -> str:
        for old, new in rules:
            text = re.sub(old, new, text)
        return text

    return respelt


u_for_v = _replacing(("v", "u"), ("V", "U"))
british = _replacing(
    (
        r"\b((?:dis|un)?(?:hon|lab|fav|neighb|endeav|col|harb|behavi|hum|rum|sav|val|vig|arm))or(?=(?:s|ed|ing|abl[ey]|hood)?\b)",
        r"\1our",
    ),
    (r"(?<=[a-z]{3}i)z(?=e|ing|ation)", "s"),
)
elided = _replacing((r"(?<=[a-z]{2}[^aeiodt\W])ed\b", "'d"))
old_german = _replacing(
    (r"\b([Tt])(?=u[nt]|at\b|aten|eil|ür|al\b|ier|or\b|rän|on\b)", r"\1h"),
    (r"(?<=\b[MmWwRrNn][uoa])t\b", "th"),
    (r"\b([Ss]e|[Bb]e|[Zz]we|[Dd]re|[Ff]re|[Dd]abe)i(?=n?\b)", r"\1y"),
    (r"ier(?=en\b|t)", "ir"),
)


def moderniser(modern_texts: Iterable[str]) -> Callable[[str], str]:
    """For early modern English. A word takes its commonest modern form within three changes.

    As a modern editor would, it also drops the capitals of nouns and makes colons semicolons.
    """
    modern = Counter(word for text in modern_texts for word in _WORD.findall(text) if word.islower())
    modern.update({"thee": 10**9, "thou": 10**9, "thy": 10**9, "i": 10**9})

    @cache
    def form_of(word: str) -> str:
        forms = {word}
        for _ in range(3):
            if (best := max(sorted(forms), key=modern.__getitem__)) and modern[best] > 1:
                return best
            forms |= {
                form[: match.start()] + match.expand(new) + form[match.end() :]
                for form in forms
                for old, new in _OLD_ENGLISH
                for match in old.finditer(form)
            }
        return re.sub(
            "(?<=[aeiolr])u(?=[aeio])", "v", re.sub("^v(?=[^aeiou])", "u", word.replace("'d", "ed"))
        )

    def respelt(match: re.Match[str]) -> str:
        word = form_of(match[0].lower())
        return word.capitalize() if match[0][0].isupper() else word

    def modernised(text: str) -> str:
        text = _THEN.sub(r"\1than", _WORD.sub(respelt, re.sub(r"\bIle\b", "I'll", text)))
        text = _INNER_CAPITAL.sub(lambda word: word[0].lower() if modern[word[0].lower()] else word[0], text)
        return text.replace(":", ";")

    return modernised
