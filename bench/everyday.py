"""Exact searches in other scripts, encodings and formats, and those with very many hits or patterns.

Runs in the folder of the corpora, on two threads.
"""
from typing import Iterator, NamedTuple

from commands import DRAWS, against_ripgrep, draws
from lists import against_release, draw_bases, write_list
from table import Row
from timing import Command, Entrant, contest, serial_share

ID_LINES = 5_000_000
WANTED_IDS = 1_000_000
CYRILLIC_WORD = rb"(?<= )(?:\xd0[\xb0-\xbf]|\xd1[\x80-\x8f]){6,10}(?= )"


class Case(NamedTuple):
    work: str
    target: float
    draws: list[list[Entrant]]
    is_packed: bool = False  # unpacking one archive is serial by nature


def ripgrep_cases(hayfork: Command, rg: str) -> Iterator[Case]:
    def each(patterns: list[str], flags: Command, name: str, *rg_flags: str) -> list[list[Entrant]]:
        return [against_ripgrep(hayfork, rg, [*flags, pattern, name], rg_flags) for pattern in patterns]

    chinese, russian = "chinese-long.txt", "russian-long.txt"
    yield Case("Chinese, `-ci`, an ASCII word", 1.5, each(draws(chinese, rb"[a-z]{6,12}"), ["-ci"], chinese))
    yield Case("Russian, `-ci`", 1.5, each(draws(russian, CYRILLIC_WORD), ["-ci"], russian))

    words = draws("english.txt", rb"\b[a-z]{8,12}\b")
    yield Case("UTF-16, `-c`", 1.5, each(words, ["-c"], "english-utf16.txt"))
    yield Case("Windows-1252, `-c`", 1.5, each(words, ["-c", "--encoding=windows-1252"], "english-1252.txt"))
    yield Case("Source, `-c`, one common letter", 2, each(["e", "t", "i"], ["-c"], "source.txt"))

    names = draws("source.txt", rb"\b[a-z_]{6,16}\b")
    for packing, target, suffix in ("gzip", 2.5, "gz"), ("zstd", 1, "zst"):
        name = f"source.txt.{suffix}"
        yield Case(f"{packing}, 270 MB unpacked", target, is_packed=True, draws=[
            [Entrant("Hayfork", [*hayfork, "-c", word, name]), Entrant("rg `-z`", [rg, "-zFc", word, name])]
            for word in names])


def release_cases(hayfork: Command) -> Iterator[Case]:
    ids = DRAWS.randbytes(8 * ID_LINES).hex(" ", 8).encode().split()
    wanted = ["-cx", "-f", write_list("wanted-ids.txt", DRAWS.sample(ids, WANTED_IDS)), write_list("ids.txt", ids)]
    yield Case("5 million lines, `-cx -f` a million ids", 2.5, [against_release(hayfork, wanted)])

    yield Case("Reads, `--dna -c`", 1.8, [against_release(hayfork, ["--dna", "-c", pattern, "reads.fq"])
                                          for pattern in draws("reads.fq", rb"[ACGT]{20}")])
    screen = ["--dna", "-c", "-f", write_list("31-mers.txt", draw_bases(2_000_000, 31)), "reads.fq"]
    yield Case("Reads, `--dna -c -f` 2 million 31-mers", 3, [against_release(hayfork, screen)])

    yield Case("Source, `--hits`, two common letters", 1.5,
               [against_release(hayfork, ["--hits", pair, "source.txt"], hash) for pair in ("th", "ch", "ea")])


def everyday_work(hayfork: Command, rg: str) -> Iterator[Row]:
    for case in *ripgrep_cases(hayfork, rg), *release_cases(hayfork):
        yield contest(case.work, case.target, *case.draws, turns=3)
        if not case.is_packed:
            yield serial_share(f"{case.work}: serial share", case.draws[0][0].command)
