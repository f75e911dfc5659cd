"""A cache for methods that goes with its object. `lru_cache` would keep the object's large arrays alive."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

Memory = dict[str, dict[tuple, Any]]
Method = TypeVar("Method", bound=Callable[..., Any])


def remembered(most: int) -> Callable[[Method], Method]:
    """Keeps the `most` results that were used last, in the object's `memory`."""

    def decorate(method: Method) -> Method:
        @wraps(method)
        def recall(owner: Any, *arguments: Any) -> Any:
            results = owner.memory.setdefault(method.__name__, {})
            results[arguments] = results.pop(arguments) if arguments in results else method(owner, *arguments)
            if len(results) > most:
                del results[next(iter(results))]
            return results[arguments]

        return cast(Method, recall)

    return decorate
