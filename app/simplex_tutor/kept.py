"""What is the same from step to step is made once, and forgotten along with the thing that it is about."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast
from weakref import WeakKeyDictionary

T = TypeVar("T")

_latest: WeakKeyDictionary[object, dict[str, tuple[object, Any]]] = WeakKeyDictionary()


def kept(owner: Hashable, what: str, given: object, make: Callable[[], T]) -> T:
    """What `make` gave last time, if `given` is the same. Neither may refer to the owner, or it would never go."""
    if (own := _latest.get(owner)) is None:
        own = _latest[owner] = {}
    if what not in own or own[what][0] != given:
        own[what] = given, make()
    return cast(T, own[what][1])
