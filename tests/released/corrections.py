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
