"""The contests of python_work.py, printed as a JSON row each: python_contests.py [SHARE OF THE TEXTS]

Every entrant must make a Python object of each hit, so Hayfork's compact sequence is turned into a list.
"""
import functools
import json
import random
import re
import sys
from pathlib import Path
from typing import Any, Callable, Iterable, Iterator, NamedTuple

import ahocorasick  # type: ignore[import]
import ahocorasick_rs  # type: ignore[import]
import fuzzysearch  # type: ignore[import]
import hayfork  # type: ignore[import]
import regex  # type: ignore[import]
import sassy  # type: ignore[import]

from python_timing import HEAT_SHARE, Call, Draw, contest
from table import Row

DRAWS = random.Random(3)
STRING_COUNT, STRING_LENGTH = 1_000_000, 80
SAMPLE_LENGTH = 100_000  # of the text on which a built matcher is checked

Span = tuple[int, int]


class Library(NamedTuple):
    """One way to search for a list of words."""
    name: str
    build: Callable[[list[str]], Any]
    finder: Callable[[Any], Any]  # gives the function from a text to its hits
    end_and_word: Callable[[Any], tuple[int, int]]
    count_each: Callable[[Any, list[str]], Any]

    def digest(self, hits: Iterable[Any]) -> object:
        return sorted(map(self.end_and_word, hits))


def build_pyahocorasick(words: list[str]) -> Any:
    automaton = ahocorasick.Automaton()
    for number, word in enumerate(words):
        automaton.add_word(word, number)
    automaton.make_automaton()
    return automaton


def ahocorasick_rs_as(kind: str) -> Library:
    implementation = getattr(ahocorasick_rs.Implementation, kind)
    return Library(f"ahocorasick-rs ({kind})",
                   lambda words: ahocorasick_rs.AhoCorasick(words, store_patterns=False, implementation=implementation),
                   lambda built: functools.partial(built.find_matches_as_indexes, overlapping=True),
                   lambda hit: (hit[2], hit[0]),
                   lambda built, texts: [len(built.find_matches_as_indexes(text, True)) for text in texts])


LIBRARIES = [
    Library("Hayfork", hayfork.Matcher, lambda built: built.find_all, lambda hit: (hit.end, hit.pattern),
            lambda built, texts: built.count_each(texts)),
    Library("pyahocorasick", build_pyahocorasick, lambda built: built.iter, lambda hit: (hit[0] + 1, hit[1]),
            lambda built, texts: [len(list(built.iter(text))) for text in texts]),
    *map(ahocorasick_rs_as, ["DFA", "ContiguousNFA", "NoncontiguousNFA"])]


def search_text(library: Library, words: list[str]) -> Call:
    find = library.finder(library.build(words))
    return Call(library.name, lambda text: list(find(text)), library.digest)


def search_strings(library: Library, words: list[str]) -> Call:
    built = library.build(words)
    find = library.finder(built)

    def run(texts: list[str]) -> list[Any]:
        # On so short a text, a keyword argument through functools.partial would handicap this peer.
        if isinstance(built, ahocorasick_rs.AhoCorasick):
            find_indexes = built.find_matches_as_indexes
            return [hit for text in texts for hit in find_indexes(text, True)]
        return [hit for text in texts for hit in find(text)]
    return Call(library.name, run, library.digest)


def count_in_strings(library: Library, words: list[str]) -> Call:
    return Call(library.name, functools.partial(library.count_each, library.build(words)), list)


def build_only(library: Library, sample: str) -> Call:
    return Call(library.name, library.build, lambda built: library.digest(library.finder(built)(sample)))


def word_rows(english: str, share: float) -> Iterator[Row]:
    words = Path("words.txt").read_text().split()

    def draws(count: int, size: int, enter: Callable[[Library, list[str]], Call], given: object) -> list[Draw]:
        lists = [DRAWS.sample(words, size) for _ in range(count)]
        return [Draw([enter(library, drawn) for library in LIBRARIES], given) for drawn in lists]

    yield contest("English as `str`, 1,000 words", 4, draws(3, 1000, search_text, english))
    yield contest("English as `str`, 100,000 words", 4, draws(2, 100_000, search_text, english))

    builders = [build_only(library, english[:SAMPLE_LENGTH]) for library in LIBRARIES]
    yield contest("Building 100,000 words", 5, [Draw(builders, DRAWS.sample(words, 100_000)) for _ in range(2)],
                  heat_share=0.2)

    starts = (DRAWS.randrange(len(english) - STRING_LENGTH) for _ in range(int(STRING_COUNT * share)))
    strings = [english[start:start + STRING_LENGTH] for start in starts]
    work = f"A million strings of {STRING_LENGTH} characters, 1,000 words"
    yield contest(f"{work}, a call each", 1.2, draws(2, 1000, search_strings, strings))
    yield contest(f"{work}, `count_each`", 4, draws(2, 1000, count_in_strings, strings))


def same_sites(ours: list[Span], theirs: list[Span]) -> bool:
    """Each library has its own rule for where a hit with edits starts and ends, and for which
    overlapping ones it keeps. So each hit of one must overlap a hit of the other."""
    def all_overlap(spans: list[Span], others: list[Span]) -> bool:
        covered = {place for span in others for place in range(*span)}
        return not any(covered.isdisjoint(range(*span)) for span in spans)
    return all_overlap(ours, theirs) and all_overlap(theirs, ours)


def spans_of(hits: Iterable[Any]) -> list[Span]:
    return [(hit.start, hit.end) for hit in hits]


def fuzzy_calls(word: str, edits: int, as_bytes: Callable[[str], bytes]) -> list[Call]:
    return [Call("Hayfork", lambda text: list(hayfork.find_all(word, text, edits=edits)), spans_of),
            Call("fuzzysearch", lambda text: fuzzysearch.find_near_matches(word, text, max_l_dist=edits), spans_of),
            Call("fuzzysearch (bytes)",
                 lambda text: fuzzysearch.find_near_matches(word.encode(), as_bytes(text), max_l_dist=edits), spans_of),
            Call("regex", lambda text: list(regex.finditer(f"(?:{word}){{e<={edits}}}", text)),
                 lambda matches: [match.span() for match in matches])]


def fuzzy_row(english: str) -> Row:
    """The words come from the text of the heat, which so has hits. Encoding it is left out of the best time."""
    words = sorted(set(re.findall(r"\b[a-z]{12}\b", english[:int(len(english) * HEAT_SHARE)])))
    as_bytes = functools.cache(str.encode)
    as_bytes(english)
    return contest("English, a word of 12 letters, 2 edits", 50,
                   [Draw(fuzzy_calls(word, 2, as_bytes), english) for word in DRAWS.sample(words, 4)], same_sites)


def guide_calls(guide: bytes, edits: int) -> list[Call]:
    def sassy_as(alphabet: str) -> Call:
        searcher = sassy.Searcher(alphabet, rc=True)
        return Call(f"sassy-rs ({alphabet})", lambda text: searcher.search(guide, text, edits),
                    lambda matches: [(match.text_start, match.text_end) for match in matches])

    return [Call("Hayfork", lambda text: list(hayfork.find_all(guide, text, edits=edits, dna=True)), spans_of),
            sassy_as("dna"), sassy_as("iupac")]


def guide_row(letters: bytes) -> Row:
    """Sassy's faster alphabet takes only the four bases."""
    bases = re.sub(rb"[^ACGT]+", b"", letters)
    starts = DRAWS.sample(range(int(len(bases) * HEAT_SHARE) - 23), 5)
    return contest("Genomes, a 23-mer, 3 edits, both strands", 2,
                   [Draw(guide_calls(bases[start:start + 23], 3), bases) for start in starts], same_sites)


def main(share: float) -> None:
    def start_of(name: str) -> bytes:
        whole = Path(name).read_bytes()
        return whole[:int(len(whole) * share)]

    english = start_of("english.txt").decode()
    for row in *word_rows(english, share), fuzzy_row(english), guide_row(start_of("dna.txt")):
        print(json.dumps(row))


if __name__ == "__main__":
    main(float(sys.argv[1]) if len(sys.argv) > 1 else 1)
