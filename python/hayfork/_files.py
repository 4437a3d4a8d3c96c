"""The hits of a search in files, and what goes wrong on the way."""

import errno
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
    """Something in a file or a pattern may have changed the hits, such as bytes not valid in the file's encoding."""


class Problem(NamedTuple):
    """What a FileSearch yields, between its lists of hits, for a warning or an error."""

    is_warning: bool
    error_number: int  # 0 unless the system reported it
    message: str
    file: str | None  # None if it has ended the whole search

    def describe(self) -> str:
        return self.message if self.file is None else f"{self.file}: {self.message}"

    def as_error(self) -> OSError:
        if self.file is None and not self.error_number:
            return OSError(self.message)
        # An OSError with a file name prints its number, so faulty contents need one too.
        return OSError(self.error_number or errno.EBADMSG, self.message, self.file)


def default_threads() -> int:
    return min(len(os.sched_getaffinity(0)), MOST_DEFAULT_THREADS)


def hits_of(search: FileSearch, on_error: Callable[[OSError], object] | None) -> Generator[Any, None, None]:
    try:
        for item in search:
            if not isinstance(item, Problem):
                yield from item
            elif item.is_warning:
                warnings.warn(item.describe(), InputWarning, stacklevel=2)
            elif on_error is None or item.file is None:
                raise item.as_error()
            else:
                on_error(item.as_error())
    finally:
        search.close()
