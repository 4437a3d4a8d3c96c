"""Counts the words that are within K edits of a pattern: rapidfuzz_peer.py K PATTERNS WORDS"""
import sys
from pathlib import Path

from rapidfuzz import distance, process  # type: ignore[import]

WORDS_AT_ONCE = 20_000  # so that the table of distances stays at 200 MB


def count_close_words(edits: int, patterns: list[str], words: list[str]) -> int:
    count = 0
    for first in range(0, len(words), WORDS_AT_ONCE):
        distances = process.cdist(patterns, words[first:first + WORDS_AT_ONCE], scorer=distance.Levenshtein.distance,
                                  score_cutoff=edits, dtype="uint8", workers=2)
        count += int((distances.min(axis=0) <= edits).sum())
    return count


if __name__ == "__main__":
    print(count_close_words(int(sys.argv[1]), *(Path(name).read_text().split() for name in sys.argv[2:4])))
