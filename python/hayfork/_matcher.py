"""The matcher: its options, names and pickles. The searching is in the base class."""

import os
import reprlib
import warnings
from collections.abc import Callable, Generator, Iterator, Mapping, Sequence
from typing import Any, Literal, Self, TypeAlias, TypeVar, overload

from . import _hayfork
from ._arguments import (
    STRING_TYPES,
    BytesLike,
    Patterns,
    String,
    check_str,
    name_faulty_pattern,
    split_patterns,
    whole_number,
)
from ._encodings import iconv_name, is_utf8
from ._files import InputWarning, Problem, SequenceHit, TextHit, default_threads, hits_of
from ._hayfork import FileSearch, Hit, Hits, version
from ._replacements import list_by_position, lookup_by_name
from ._survey import Survey, survey_patterns

# A pickle holds this number, and a tuple of the patterns, their names or None, and the options that
# are not the defaults. Stored pickles name Matcher._load, which must read every earlier format.
PICKLE_FORMAT = 1

STRANDS = ("both", "forward", "reverse")  # in the order of the library's hf_strands
SURROGATES = range(0xD800, 0xE000)
MOST_THREADS = 4096

Piece = TypeVar("Piece")
Replacement: TypeAlias = Piece | Sequence[Piece] | Mapping[Any, Piece] | Callable[[Hit], Piece]


def _wildcard_code(wildcard: str | bytes | None, patterns: tuple[String, ...], dna: bool) -> int:
    """The unit as the library takes it, which is 0 for none."""
    if wildcard is None:
        return 0
    expected = str if isinstance(patterns[0] if patterns else wildcard, str) else bytes
    if not isinstance(wildcard, expected):
        raise TypeError(f"a wildcard for these patterns must be {expected.__name__}, not {type(wildcard).__name__}")
    if len(wildcard) != 1:
        raise ValueError(f"the wildcard must be one character, not {reprlib.repr(wildcard)}")

    code = ord(wildcard)
    if code == 0 or code in SURROGATES:
        raise ValueError("the wildcard cannot be NUL or a lone surrogate")
    if dna and not wildcard.isascii():
        raise ValueError("a wildcard in DNA must be ASCII")
    return code


class Matcher(_hayfork.Matcher):
    """Patterns, compiled once to search any number of texts and files.

    A matcher is immutable. Threads can share one, and it can be pickled.

    Patterns and texts are either all str, and offsets count code points, or all bytes-like, and
    offsets count bytes. In a text in memory a newline is a character like any other, unless
    `whole_line` is set.

    Args:
        patterns: one pattern, an iterable of them, or a dict of name: pattern. A set is sorted.
        edits: how many insertions, deletions and replacements a hit may have.
        mismatches: how many replacements it may have; instead of `edits`.
        ignore_case: Unicode's simple case folding for str, and ASCII's for bytes.
        whole_word: no letter, digit or _ may be on either side of a hit.
        whole_line: a hit must be a whole line, without its LF or CRLF.
        overlap: if false, the leftmost hit is taken (ties: lowest distance, longest, first
            pattern), all that overlap it are dropped, and so on.
        all_ends: with `edits`, a hit for every end within the limit, not one for each site.
        dna: letters are IUPAC codes in either case, and both strands are searched.
        strand: with `dna`, "both", "forward" or "reverse".
        ambiguous_text: with `dna`, an ambiguous letter in the text matches if it shares any base.
        exact_start: how many characters at the start of every pattern allow no error.
        exact_end: the same, at its end.
        wildcard: a character that, in a pattern, matches any one.
        engine: "auto", or an algorithm by name: "naive", "dfa", "kmp", "rabin-karp",
            "aho-corasick", "pigeonhole" or "myers". All give the same hits.
        memory_limit: the bytes that compiling may use.

    Raises:
        TypeError: str and bytes are mixed.
        ValueError: a pattern or an option is not allowed.
    """

    __slots__ = ("_names", "_options", "_distinct_names", "_survey", "__weakref__")
    _names: tuple[Any, ...] | None
    _options: dict[str, Any]
    _distinct_names: frozenset[Any] | None  # worked out for the first replacement by name
    _survey: Survey | None  # worked out for the first search of a file

    def __new__(
        cls,
        patterns: Patterns,
        *,
        edits: int = 0,
        mismatches: int = 0,
        ignore_case: bool = False,
        whole_word: bool = False,
        whole_line: bool = False,
        overlap: bool = True,
        all_ends: bool = False,
        dna: bool = False,
        strand: Literal["both", "forward", "reverse"] = "both",
        ambiguous_text: bool = False,
        exact_start: int = 0,
        exact_end: int = 0,
        wildcard: str | bytes | None = None,
        engine: str = "auto",
        memory_limit: int | None = None,
    ) -> Self:
        strings, names = split_patterns(patterns)
        if strand not in STRANDS:
            raise ValueError(f"strand must be 'both', 'forward' or 'reverse', not {strand!r}")
        check_str("engine", engine)
        if dna and whole_word and not whole_line:
            raise ValueError("whole_word cannot be used with dna, which has no words")
        if memory_limit is not None:
            memory_limit = whole_number("memory_limit", memory_limit, least=1, most=2**64 - 1)

        options: dict[str, Any] = {
            "edits": whole_number("edits", edits),
            "mismatches": whole_number("mismatches", mismatches),
            "ignore_case": bool(ignore_case),
            "whole_word": bool(whole_word),
            "whole_line": bool(whole_line),
            "overlap": bool(overlap),
            "all_ends": bool(all_ends),
            "dna": bool(dna),
            "strand": strand,
            "ambiguous_text": bool(ambiguous_text),
            "exact_start": whole_number("exact_start", exact_start),
            "exact_end": whole_number("exact_end", exact_end),
            "wildcard": wildcard,
            "engine": engine,
            "memory_limit": memory_limit,
        }
        as_numbers = {
            "strand": STRANDS.index(strand),
            "wildcard": _wildcard_code(wildcard, strings, dna),
            "memory_limit": memory_limit or 0,
        }

        try:
            self = super().__new__(cls, strings, **(options | as_numbers))
        except (TypeError, ValueError) as error:
            name_faulty_pattern(error, names)
            raise
        self._names = names
        self._options = options
        self._distinct_names = None
        self._survey = None
        return self

    @property
    def names(self) -> tuple[Any, ...]:
        """What each pattern is called, by Hit.pattern: its key in the dict, or else the pattern itself."""
        return self.patterns if self._names is None else self._names

    @overload
    def replace(self, text: str, new: Replacement[str]) -> str: ...

    @overload
    def replace(self, text: BytesLike, new: Replacement[bytes]) -> bytes: ...

    def replace(self, text: str | BytesLike, new: Replacement[Any]) -> str | bytes:
        """The text with its hits replaced, which are those of `overlap=False`.

        `new` is one string for all hits, a sequence with one for each pattern, a dict from the
        patterns' names to strings, or a function that takes a Hit and returns a string.

        What sticks out of a hit that overlaps an earlier or closer one stays in the text. To redact,
        merge the hits of find_all instead.
        """
        if isinstance(new, STRING_TYPES):
            return self._replace_by_text(text, new)
        if isinstance(new, (list, tuple)):
            return self._replace_by_pattern(text, new)
        if isinstance(new, (dict, Mapping)):  # the test for dict is much the quicker
            if self._distinct_names is None:
                self._distinct_names = frozenset(self.names)
            return self._replace_by_function(text, lookup_by_name(new, self.names, self._distinct_names))
        if callable(new):
            return self._replace_by_function(text, new)
        return self._replace_by_pattern(text, list_by_position(new))

    def search_file(
        self,
        path: str | bytes | os.PathLike[str] | os.PathLike[bytes],
        *,
        encoding: str | None = None,
        raw: bool = False,
        archives: bool = False,
        sequences: bool = False,
        circular: bool = False,
        threads: int | None = None,
        on_error: Callable[[OSError], object] | None = None,
    ) -> Generator[Any, None, None]:
        """Yields the hits in a file, or in all files under a directory, as `hayfork --hits` finds them.

        The search runs only a little ahead of the loop, in constant memory, and ends when the
        generator is closed or dropped. Compressed data is unpacked, and UTF-16 and UTF-32 are
        decoded. A hit is a SequenceHit with `dna` or `sequences`, and otherwise a TextHit, which
        stays within a line unless a pattern holds a newline. The path is not opened until the first
        hit is asked for.

        Args:
            encoding: the files' encoding, by its name in iconv or Python. They are then searched as
                UTF-8, which is what bytes patterns must be.
            raw: neither unpack nor decode.
            archives: search each member of zip, tar and 7z files, as "archive!member".
            sequences: read FASTA or FASTQ as plain letters, such as proteins; `dna` implies it.
            circular: hits may wrap a sequence's origin, and then end past its length.
            threads: how many search at once; by default one for each CPU, up to eight.
            on_error: is given the OSError of each unreadable or damaged file, and the search goes
                on. By default the error is raised, after the hits that come before it.

        Warns:
            InputWarning: something in a file or a pattern may have changed the hits.
        """
        sequences = sequences or self._options["dna"]
        if circular and not sequences:
            raise ValueError("circular needs dna or sequences")
        if raw and archives:
            raise ValueError("archives cannot be opened with raw, which unpacks nothing")
        if on_error is not None and not callable(on_error):
            raise TypeError(f"on_error must be a function that takes an OSError, not {type(on_error).__name__}")
        if encoding is not None:
            encoding = iconv_name(encoding)
        if self._survey is None:
            self._survey = survey_patterns(self.patterns, are_named=self._names is not None)

        search = FileSearch(
            self,
            os.fsencode(path),
            row_type=SequenceHit if sequences else TextHit,
            problem_type=Problem,
            labels=self.names,
            repeats=self._survey.repeats,
            encoding=encoding,
            raw=raw,
            archives=archives,
            sequences=sequences,
            circular=circular,
            threads=default_threads() if threads is None else whole_number("threads", threads, 1, MOST_THREADS),
        )
        for index, fault in self._doubts(self._survey, encoding, raw, sequences):
            warnings.warn(f"the pattern {reprlib.repr(self.names[index])} {fault}", InputWarning, stacklevel=2)
        return hits_of(search, on_error)

    def _doubts(self, survey: Survey, encoding: str | None, raw: bool, sequences: bool) -> Iterator[tuple[int, str]]:
        """Patterns that will not act in files as they were probably meant to: an index, and why."""
        if survey.marked and not raw:
            remedy = "read a list of patterns with encoding='utf-8-sig'"
            if sequences or self._options["whole_line"]:
                yield survey.marked[0], f"begins with a byte-order mark, which a file's first line loses; {remedy}"
            elif len(survey.marked) < len(self.patterns):
                yield survey.marked[0], f"begins with a byte-order mark, so all patterns see a file's as text; {remedy}"

        if survey.first_not_text is not None and encoding is not None and not is_utf8(encoding):
            remedy = "give the patterns as str, or search the files' own bytes with raw=True and no encoding"
            yield survey.first_not_text, f"is not UTF-8 text, but files in {encoding} are searched as UTF-8; {remedy}"

    def _chosen_options(self) -> dict[str, Any]:
        defaults = Matcher.__new__.__kwdefaults__ or {}
        return {name: value for name, value in self._options.items() if value != defaults[name]}

    def __repr__(self) -> str:
        shown = reprlib.Repr().maxlist + 1  # one more than it prints, for the ellipsis
        patterns = self.patterns[:shown]
        given = list(patterns) if self._names is None else dict(zip(self._names, patterns))
        options = "".join(f", {name}={value!r}" for name, value in self._chosen_options().items())
        return f"{type(self).__name__}({reprlib.repr(given)}{options})"

    def __copy__(self) -> Self:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        stored = (self.patterns, self._names, self._chosen_options())
        return self._load, (PICKLE_FORMAT, stored), getattr(self, "__dict__", None)

    @classmethod
    def _load(cls, format_number: int, stored: Any) -> Self:
        if format_number != PICKLE_FORMAT:
            raise ValueError(
                f"this Matcher was pickled in format {format_number}, "
                f"and hayfork {version} reads format {PICKLE_FORMAT}"
            )
        patterns, names, options = stored
        self = Matcher.__new__(cls, patterns, **options)
        self._names = names
        return self


def find_all(patterns: Patterns, text: str | BytesLike, **options: Any) -> Hits:
    """Matcher(patterns, **options).find_all(text). For several texts, keep the Matcher."""
    return Matcher(patterns, **options).find_all(text)
