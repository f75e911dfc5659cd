"""`key=value` arguments. Paths and names are taken as they are typed, so they need no quoting rules."""

import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import MISSING, fields
from difflib import get_close_matches
from typing import Any, Literal, TypeVar, get_args, get_origin

from chips.corpus.config import CorpusConfig
from chips.errors import ChipsError

Options = TypeVar("Options")


def key_and_value(argument: str) -> tuple[str, str]:
    key, equals, value = argument.partition("=")
    if not equals or not key:
        raise ChipsError(
            f"{argument!r} is not key=value. Quote a value that has spaces; --help lists the keys."
        )
    return key, value


def as_text(value: str) -> str | None:
    """Quotes that were added for Hydra's sake are dropped."""
    if len(value) > 1 and value[0] == value[-1] and value[0] in "\"'" and not os.path.lexists(value):
        return value[1:-1].replace("\\" + value[0], value[0])
    return None if value in ("null", "") else value


def as_texts(value: str) -> list[str] | None:
    """`[a,b]` or `a,b`; a name with a comma goes in quotes."""
    if (text := as_text(value)) is None:
        return None
    inner = text[1:-1] if text.startswith("[") and text.endswith("]") else text
    names = re.findall(r"""\s*("[^"]*"|'[^']*'|[^,]+?)\s*(?:,|$)""", inner)
    return [
        name[1:-1] if name[0] == name[-1] and name[0] in "\"'" else name for name in names if name.strip()
    ]


def unknown_key(key: str, known: Iterable[str]) -> ChipsError:
    close = get_close_matches(key, list(known), n=1)
    return ChipsError(
        f"There is no key {key}. {f'Did you mean {close[0]}? ' if close else ''}--help lists the keys."
    )


def parse_options(schema: type[Options], arguments: Sequence[str]) -> Options:
    """For verbs whose keys are flat and need no composing. `schema` is a dataclass.

    A key that cannot be a field's name is the `key` of its metadata.
    """
    declared: dict[str, Any] = {
        field.metadata.get("key", field.name): field
        for field in fields(schema)  # type: ignore[arg-type]
    }
    values = {}
    for key, value in map(key_and_value, arguments):
        if key not in declared:
            raise unknown_key(key, declared)
        if (text := as_text(value)) is not None:
            values[declared[key].name] = _typed(key, text, declared[key].type)
    if missing := [
        f"{key}=…" for key, field in declared.items() if field.default is MISSING and key not in values
    ]:
        raise ChipsError(f"Give {' and '.join(missing)}; --help explains the keys.")
    return schema(**values)


def corpus_keys(arguments: Sequence[str]) -> tuple[dict[str, Any], list[str]]:
    """The `corpus.*` arguments as typed values without their prefix, and the other arguments."""
    declared = {f"corpus.{field.name}": field for field in fields(CorpusConfig)}
    keys: dict[str, Any] = {}
    others = []
    for argument in arguments:
        key, value = key_and_value(argument)
        if not key.startswith("corpus."):
            others.append(argument)
        elif key not in declared:
            raise unknown_key(key, declared)
        elif key == "corpus.authors":
            keys["authors"] = as_texts(value)
        elif (text := as_text(value)) is not None:
            keys[declared[key].name] = _typed(key, text, declared[key].type)
        elif key == "corpus.diacritics":
            keys["diacritics"] = ""
    return keys, others


def _typed(key: str, text: str, kind: Any) -> Any:
    if get_origin(kind) is Literal:
        if text not in get_args(kind):
            raise ChipsError(f"{key}={text} is not allowed. Choose from {', '.join(get_args(kind))}.")
    elif bool in (kind, *get_args(kind)):
        return _typed(key, text.lower(), Literal["true", "false"]) == "true"
    elif kind in (int, int | None):
        if not text.isdecimal():
            raise ChipsError(f"{key}={text} is not allowed. Give a whole number.")
        return int(text)
    return text
