"""What a search of files must know about the patterns, worked out once for a matcher."""

from typing import Any, NamedTuple

BYTE_ORDER_MARK = "\ufeff"


class Survey(NamedTuple):
    repeats: frozenset[int]  # where an unnamed pattern is the same as an earlier one
    marked: tuple[int, ...]  # where a pattern begins with a byte-order mark
    first_not_text: int | None  # a bytes pattern that decoded text is unlikely to hold


def _repeated_indexes(patterns: tuple[Any, ...]) -> frozenset[int]:
    if len(set(patterns)) == len(patterns):
        return frozenset()
    first: dict[Any, int] = {}
    return frozenset(index for index, pattern in enumerate(patterns) if first.setdefault(pattern, index) != index)


def _is_utf8_text(pattern: bytes) -> bool:
    """UTF-16 and UTF-32 often pass as UTF-8, but for their NULs."""
    try:
        return "\0" not in pattern.decode()
    except UnicodeDecodeError:
        return False


def survey_patterns(patterns: tuple[Any, ...], are_named: bool) -> Survey:
    are_bytes = bool(patterns) and isinstance(patterns[0], bytes)
    mark = BYTE_ORDER_MARK.encode() if are_bytes else BYTE_ORDER_MARK
    not_text = (index for index, pattern in enumerate(patterns) if not _is_utf8_text(pattern))
    return Survey(
        repeats=frozenset() if are_named else _repeated_indexes(patterns),
        marked=tuple(index for index, pattern in enumerate(patterns) if pattern.startswith(mark)),
        first_not_text=next(not_text, None) if are_bytes else None,
    )
