"""Results that were wrong in the release, with the right ones. Empty this at the next release."""
import gzip
import struct
import zlib
from typing import NamedTuple

from sandbox import zstd


class Correction(NamedTuple):
    command: str
    status: int
    output: str


def bgzf_without_end_marker(text):
    body = gzip.compress(text)[10:-8]
    return (b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0" + struct.pack("<H", len(body) + 25) + body
            + struct.pack("<II", zlib.crc32(text), len(text)))


INPUTS = {
    "border": b"\n" * 196607 + "мы искали иголку".encode() + b"\n" * 1000,
    "two-crlf": b"a\r\nb\r\n",
    "held-back": b"needle\x81x\n",
    "composed": b"Vi\xea\xf2t Nam ti\xea\xecng needle\n",
    "skippable.zst": b"\x5e\x2a\x4d\x18\0\0\0\0" + zstd(b"needle\n" * 100),
    "cut.bgz": bgzf_without_end_marker(b"needle\n"),
    "accents/é.txt": b"needle\n",
}

CORRECTIONS = [
    # With -i, a line was lost if a block ended inside one of its characters.
    Correction("-ic иголку border", 0, "1\n"),
    # Of hits with edits that share a start, only the cheapest and longest stays.
    Correction("--hits --no-header -k1 marble --haystack='the marbele'", 0,
               "(haystack)\t1\t4\t11\tmarble\t1\tmarbele\n"),
    # Word characters are grep's, which include these vowel marks.
    Correction("-wc ت --haystack=كَتَبَ", 1, "0\n"),
    # A pattern loses the CR or byte order mark that the text loses.
    Correction("-cx 'a\r' two-crlf", 0, "1\n"),
    Correction("-cx \ufeffneedle marked", 0, "1\n"),
    # iconv may hold a letter back, or join two bytes into one letter.
    Correction("--encoding=CP1258 -c needle held-back", 0, "1\n"),
    Correction("--encoding=CP1258 -ob needle composed", 0, "17:needle\n"),
    # zstd data may begin with any of sixteen kinds of skippable frame.
    Correction("-cx needle skippable.zst", 0, "100\n"),
    # BGZF without its end marker has been cut.
    Correction("needle cut.bgz", 2, "needle\n"),
    # A lesson announces only the hits that the search reports: none that is dropped or crosses lines.
    Correction("--explain --engine=naive --no-overlap aa --haystack=aaa", 0,
               "Engine: naive\nEvery shift is tried, from its first letter until one differs.\n\nSteps\n"
               "  shift 0: T[0] = a equals P[0] = a\n  shift 0: T[1] = a equals P[1] = a; match\n"
               "  shift 1: T[1] = a equals P[0] = a\n"
               "  shift 1: T[2] = a equals P[1] = a; dropped, as it overlaps a hit\n\nShifts: 0\nHits: 1\n"
               "Work: comparisons 4\n"),
    Correction("--explain -k1 abcd --haystack='ab\ncd'", 0,
               "Engine: pigeonhole\n"
               "k errors cannot touch all of k + 1 pieces, so every hit holds one of them exactly.\n"
               "Edits allowed: k = 1\n\nPieces\n  pattern  offset  piece\n     abcd       0     ab\n"
               "     abcd       2     cd\n\nSteps\n  piece ab occurs at 0\n  piece cd occurs at 3\n"
               "  verify [0,5): rejected\n\nShifts: none\nHits: 0\nWork: piece hits 2, windows 1\n"),
    # A lesson cannot follow -m or another choice of output, and ignored them.
    Correction("--explain -m1 a --haystack=aa", 2, ""),
    Correction("--explain -c a --haystack=aa", 2, ""),
    # In a text of decimal digits, a digit is itself.
    Correction("--explain --engine=rabin-karp --modulus=7 9 --haystack=8", 0,
               "Engine: rabin-karp\nA window is a number in radix 10, modulo 7.\n\nDigits\n  letter  digit\n"
               "       0      0\n       1      1\n       2      2\n       3      3\n       4      4\n       5      5\n"
               "       6      6\n       7      7\n       8      8\n       9      9\n\n"
               "Hashing the pattern by Horner's rule\n  P[0] = 9: (0 × 10 + 9) mod 7 = 2\n"
               "      a window's first digit weighs 10^0 mod 7 = 1\n\nSteps\n"
               "  shift 0: 8 hashes to 1, the pattern to 2\n      take 8: (0 × 10 + 8) mod 7 = 1\n\nShifts: none\n"
               "Hits: 0\nWork: hashes 1, spurious hits 0\n"),
    # Globs match characters, not bytes.
    Correction("-rl --include=?.txt needle accents", 0, "accents/é.txt\n"),
    # Two spellings of one pattern at one site are one hit.
    Correction("--normalize -k2 --count-by-pattern café --haystack=café", 0, "1\tcafé\n"),
    # The memory limit covers the matcher of the pieces too.
    Correction("-k1 marble --memory-limit=4K --haystack=marple", 2, ""),
    # In rows of a name, a tab and bases, the names counted as bases.
    Correction("--dna GATTACA --haystack='cat\tGATTACA'", 2,
               "file\trecord\tstart\tend\tstrand\tpattern\tdistance\tmatch\n"),
    # One file cannot hold both mates.
    Correction("--dna GATTACA --paired r1.fq r1.fq --output1=out1 --output2=out2", 2, ""),
    # An output named - is standard output, and one named for a compression is not plain text.
    Correction("--dna GATTACA --paired r1.fq r2.fq -m1 --output1=- --output2=out2", 0,
               "@read0/1\nCCGATTACAGG\n+\nIIIIIIIIIII\n"),
    Correction("--dna GATTACA --paired r1.fq r2.fq --output1=out1.lz4 --output2=out2", 2, ""),
]
