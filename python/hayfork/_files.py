"""The hits of a search in files, and what goes wrong on the way."""

import os
import warnings
from collections.abc import Callable, Generator
from typing import Any, NamedTuple

from ._hayfork import FileSearch

# More threads than this only wait for the one that makes Python's objects.
MOST_DEFAULT_THREADS = 8


class TextHit(NamedTuple):
    """A hit in a text file.

    `line` counts from 1. `start` and `end` count the file's own bytes, once unpacked. `pattern` is
    the pattern's name, or else the pattern. `match` is str or bytes, as the patterns are.
    """

    file: str
    line: int
    start: int
    end: int
    pattern: Any
    distance: int
    match: Any


class SequenceHit(NamedTuple):
    """A hit in a FASTA or FASTQ file.

    `record` is the header's first word. `start` and `end` count the record's letters along the plus
    strand, while `match` reads in the pattern's direction. The rest is as in TextHit.
    """

    file: str
    record: str
    start: int
    end: int
    strand: str
    pattern: Any
    distance: int
    match: Any


class InputWarning(UserWarning):
    """Something in a file may have cost hits, such as bytes that are not valid in its encoding."""


def default_threads() -> int:
    return min(len(os.sched_getaffinity(0)), MOST_DEFAULT_THREADS)


def repeated_indexes(patterns: tuple[Any, ...]) -> frozenset[int]:
    """Where a pattern is the same as an earlier one."""
    if len(set(patterns)) == len(patterns):
        return frozenset()
    first: dict[Any, int] = {}
    return frozenset(index for index, pattern in enumerate(patterns) if first.setdefault(pattern, index) != index)


def hits_of(search: FileSearch, on_error: Callable[[OSError], object] | None) -> Generator[Any, None, None]:
    try:
        for item in search:
            if isinstance(item, list):
                yield from item
                continue

            is_warning, error_number, message, file = item
            described = message if file is None else f"{file}: {message}"
            if is_warning:
                warnings.warn(described, InputWarning, stacklevel=2)
                continue

            # A problem without a file has ended the whole search, so it cannot be passed over.
            error = OSError(error_number, message, file) if error_number else OSError(described)
            if on_error is None or file is None:
                raise error
            on_error(error)
    finally:
        search.close()
