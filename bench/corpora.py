"""Builds the benchmark's texts from Debian packages. Files already there are kept."""
import gzip
import itertools
import lzma
import os
import random
import re
import subprocess
from pathlib import Path
from typing import Callable, Collection, Iterator

CORPUS_BYTES = 32 << 20
BIG_BYTES = 1_200_000_000
MANY_BORDERS_BYTES = 2000 * (192 << 10)  # 2,000 of the command's blocks
READ_COUNT = 1_000_000
READ_LENGTH = 150
TREE = "linux-source-6.1"
FORTUNES = Path("/usr/share/games/fortunes")


def english(_: Path) -> Iterator[bytes]:
    """The dictionary has a few stray Latin-1 bytes, which peers would treat each in its own way."""
    yield re.sub(rb"[\x80-\xff]", b"?", gzip.open("/usr/share/dictd/gcide.dict.dz").read())


def russian_fortunes() -> bytes:
    return b"".join(path.read_bytes() for path in sorted(FORTUNES.glob("ru/*.u8")))


def chinese_fortunes() -> bytes:
    return b"".join((FORTUNES / name).read_bytes() for name in ("chinese", "song100", "tang300"))


def russian(_: Path) -> Iterator[bytes]:
    text = russian_fortunes()
    yield text * (CORPUS_BYTES // len(text) + 1)


def across_many_borders(text: bytes) -> Iterator[bytes]:
    """Copies of a text, each shifted by a longer rule, so that blocks end at ever new places in it."""
    for copy in range(MANY_BORDERS_BYTES // len(text) + 1):
        yield text + b"-" * copy + b"\n"


def tree_files(folder: Path, pattern: str, limit: int) -> Iterator[bytes]:
    for path in sorted((folder / TREE).rglob(pattern)):
        text = path.read_bytes() if path.is_file() else b""
        if b"\0" not in text and limit > 0:
            limit -= len(text)
            yield text


def genomes(_: Path) -> Iterator[bytes]:
    for path in sorted(Path("/usr/share/doc/kleborate/examples/data").glob("*.fna.xz")):
        yield lzma.open(path).read().strip() + b"\n"
    for path in sorted(Path("/usr/share/doc/ragout/examples").glob("*/references/*.fasta.gz")):
        yield gzip.open(path).read().strip() + b"\n"


def dna(folder: Path) -> Iterator[bytes]:
    yield re.sub(rb">.*|\s", b"", (folder / "genomes.fa").read_bytes()).upper()


def reads(folder: Path) -> Iterator[bytes]:
    letters, draws = (folder / "dna.txt").read_bytes(), random.Random(1)
    for number in range(READ_COUNT):
        at = draws.randrange(len(letters) - READ_LENGTH)
        yield b"@read%d\n%b\n+\n%b\n" % (number, letters[at:at + READ_LENGTH], b"I" * READ_LENGTH)


def some_reads(folder: Path) -> Iterator[bytes]:
    """For peers that are too slow for all of them."""
    with open(folder / "reads.fq", "rb") as lines:
        yield from itertools.islice(lines, 4 * READ_COUNT // 10)


def english_in(encoding: str) -> Callable[[Path], Iterator[bytes]]:
    """Five copies, with about as many accents and curly quotes as English prose has."""
    def recipe(folder: Path) -> Iterator[bytes]:
        text = (folder / "english.txt").read_text().replace("'", "\u2019").replace("ee ", "\u00e9e ")
        yield (text * 5).encode(encoding)
    return recipe


def words(_: Path) -> Iterator[bytes]:
    lines = Path("/usr/share/dict/american-english-huge").read_bytes().split()
    yield b"".join(word + b"\n" for word in lines if len(word) >= 6 and word.isalpha())


def packed(name: str) -> Callable[[Path], Iterator[bytes]]:
    return lambda folder: iter([gzip.compress((folder / name).read_bytes(), 6)])


RECIPES: dict[str, Callable[[Path], Iterator[bytes]]] = {
    "english.txt": english,
    "russian.txt": russian,
    "russian-long.txt": lambda _: across_many_borders(russian_fortunes()),
    "chinese-long.txt": lambda _: across_many_borders(chinese_fortunes()),
    "source.txt": lambda folder: tree_files(folder, "*.c", 8 * CORPUS_BYTES),
    "big.txt": lambda folder: tree_files(folder, "*", BIG_BYTES),
    "genomes.fa": genomes,
    "dna.txt": dna,
    "reads.fq": reads,
    "some-reads.fq": some_reads,
    "english-utf16.txt": english_in("utf-16"),
    "english-1252.txt": english_in("cp1252"),
    "words.txt": words,
    "source.txt.zst": lambda folder: iter([subprocess.check_output(["zstd", "-c", folder / "source.txt"])]),
    "source.txt.gz": packed("source.txt"),
    "genomes.fa.gz": packed("genomes.fa"),
}


def build(folder: Path, names: Collection[str] = tuple(RECIPES)) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    if "big.txt" in names and not (folder / "big.txt").exists():
        subprocess.run(["tar", "-xf", f"/usr/src/{TREE}.tar.xz", "-C", folder], check=True)
    for name, recipe in RECIPES.items():
        if name in names and not (folder / name).exists():
            print(f"Building {name}", flush=True)
            with open(folder / "unfinished", "wb") as out:
                out.writelines(recipe(folder))
            (folder / "unfinished").rename(folder / name)
    os.sync()
