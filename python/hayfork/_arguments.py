"""Checks of the arguments that several functions take."""

import operator
import re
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


def is_data_frame(value: object) -> bool:
    """Iterating over one gives its columns, or their names."""
    return not isinstance(value, (list, tuple)) and hasattr(type(value), "columns")


def _in_fixed_order(patterns: Iterable[Any]) -> tuple[String, ...]:
    """A set's own order differs from one process to the next, and so would Hit.pattern."""
    try:
        return tuple(sorted(bytes(pattern) if isinstance(pattern, memoryview) else pattern for pattern in patterns))
    except TypeError:
        return tuple(patterns)  # of mixed types, which compiling refuses with a better message


def split_patterns(patterns: Patterns) -> tuple[tuple[String, ...], tuple[Any, ...] | None]:
    """The patterns, and their names if they have any."""
    if isinstance(patterns, STRING_TYPES):
        return (patterns,), None
    if isinstance(patterns, Mapping):
        return tuple(patterns.values()), tuple(patterns)
    if not hasattr(patterns, "__iter__") and not hasattr(patterns, "__getitem__"):
        raise TypeError(f"patterns must be a str, bytes, an iterable or a dict, not {type(patterns).__name__}")
    if is_data_frame(patterns):
        raise TypeError("patterns must be one column of a data frame, not the whole frame")
    if isinstance(patterns, (set, frozenset)):
        return _in_fixed_order(patterns), None
    return tuple(patterns), None


def name_faulty_pattern(error: Exception, names: tuple[Any, ...] | None) -> None:
    """The extension knows patterns only by index, and begins its message about one with "pattern 2"."""
    parts = re.fullmatch(r"pattern (\d+)(.*)", str(error), re.DOTALL)
    if parts and names is not None:
        error.args = (f"pattern {names[int(parts[1])]!r}{parts[2]}",)


def check_str(name: str, value: object) -> None:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be str, not {type(value).__name__}")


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
