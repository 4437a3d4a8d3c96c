"""Checks of the arguments that several functions take."""

import operator
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    from ._hayfork import _BytesLike

    BytesLike: TypeAlias = _BytesLike
else:
    BytesLike = bytes | bytearray | memoryview

String: TypeAlias = str | bytes | bytearray | memoryview
Patterns: TypeAlias = String | Iterable[String] | Mapping[Any, String]

STRING_TYPES = (str, bytes, bytearray, memoryview)
LARGEST_COUNT = 2**32 - 1


def split_patterns(patterns: Patterns) -> tuple[tuple[String, ...], tuple[Any, ...] | None]:
    """The patterns, and their names if they have any."""
    if isinstance(patterns, STRING_TYPES):
        return (patterns,), None
    if isinstance(patterns, Mapping):
        return tuple(patterns.values()), tuple(patterns)
    if not hasattr(patterns, "__iter__") and not hasattr(patterns, "__getitem__"):
        raise TypeError(f"patterns must be a str, bytes, an iterable or a dict, not {type(patterns).__name__}")
    return tuple(patterns), None


def whole_number(name: str, value: int, least: int = 0, most: int = LARGEST_COUNT) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an int, not {type(value).__name__}") from None
    if number < least:
        raise ValueError(f"{name} must be at least {least}, not {number}")
    if number > most:
        raise ValueError(f"{name} must be at most {most}")
    return number
