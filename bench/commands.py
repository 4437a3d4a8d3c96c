"""The command against other commands, on two threads. Runs in the folder of the corpora."""
import itertools
import random
import re
from pathlib import Path
from typing import Iterator

from corpora import TREE
from table import Row
from timing import Command, best_times, output_of, peak_mib, race

DRAWS = random.Random(1)


def sorted_lines(output: bytes) -> list[bytes]:
    return sorted(output.splitlines())


def draw(name: str, shape: bytes) -> str:
    """The first match of `shape` after a random place in a corpus."""
    with open(name, "rb") as corpus:
        while True:
            corpus.seek(DRAWS.randrange(Path(name).stat().st_size))
            if found := re.search(shape, corpus.read(4096)):
                return found.group().decode()


def on_a_tenth_of_lines(name: str) -> str:
    """The three letters that come closest, in a sample of the corpus."""
    sample = []
    with open(name, "rb") as corpus:
        for _ in range(20000):
            corpus.seek(DRAWS.randrange(Path(name).stat().st_size))
            sample.append((corpus.read(4096).split(b"\n") + [b""] * 3)[3])
    grams = sorted({gram for line in sample[:2000] for gram in re.findall(rb"[a-z]{3}", line)})
    best: bytes = min(grams, key=lambda gram: abs(sum(gram in line for line in sample) - 2000))
    return best.decode()


def word_list(count: int) -> str:
    words = DRAWS.sample(Path("words.txt").read_text().split(), count)
    Path(f"words-{count}.txt").write_text("\n".join(words) + "\n")
    return f"words-{count}.txt"


def grep_work(hayfork: Command, rg: str) -> Iterator[Row]:
    reading, mapping = [rg, "-F", "--no-mmap"], [rg, "-F", "--mmap"]
    word, common = draw("big.txt", rb"\b[a-z_]{10,16}\b"), on_a_tenth_of_lines("big.txt")
    for work, target, flags in [
            ("`-c`", 1.7, ["-c", word]), ("`-n`", 1.7, ["-n", word]), ("`-i`", 1.5, ["-i", word]),
            ("`-w`", 1.5, ["-w", word]), ("`-v -c`", 1.5, ["-vc", word]),
            ("a tenth of all lines", 1.5, [common])]:
        peers = [reading] if target > 1.5 else [reading, mapping]
        yield race(f"1.2 GB, {work}", target, [*hayfork, *flags, "big.txt"],
                   [[*peer, *flags, "big.txt"] for peer in peers])
    yield race("Linux tree, `-rn`", 1.1, [*hayfork, "-rn", word, TREE],
               [[rg, "-j2", "-uu", "-F", "-n", word, TREE]], sorted_lines)
    yield race("gzip, 270 MB unpacked", 2.5, [*hayfork, "-c", "return", "source.txt.gz"],
               [[rg, "-zFc", "return", "source.txt.gz"]])
    Path("tiny.txt").write_text("a needle\n")
    yield race("Start-up", 1 / 1.5, [*hayfork, "needle", "tiny.txt"],
               [["grep", "-F", "needle", "tiny.txt"]], turns=300)
    for count in 1000, 100_000:
        flags = ["-c", "-f", word_list(count), "english.txt"]
        yield race(f"40 MB, `-c -f` {count} words", 4, [*hayfork, *flags],
                   [[rg, "-F", *flags], ["ugrep", "-F", *flags], ["grep", "-F", *flags]])


def fuzzy_work(hayfork: Command) -> Iterator[Row]:
    """agrep and ugrep miss some lines, so only tre-agrep has to agree."""
    word = draw("english.txt", rb"\b[a-z]{10,12}\b")
    yield race("40 MB, `-k2`", 0, [*hayfork, "-k2", word, "english.txt"],
               [["tre-agrep", "-k", "-2", word, "english.txt"]], turns=1)
    for target, peer in (4, ["agrep", "-c", "-2"]), (0, ["ugrep", "-Fc", "-Z2"]):
        yield race("40 MB, `-c -k2`", target, [*hayfork, "-c", "-k2", word, "english.txt"],
                   [[*peer, word, "english.txt"]], lambda _: None)


def bed_sites(output: bytes) -> list[list[bytes]]:
    return sorted(row[:3] + row[5:] for row in map(bytes.split, output.splitlines()))


def sequence_work(hayfork: Command) -> Iterator[Row]:
    primer, ours = draw("dna.txt", rb"[ACGT]{20}"), [*hayfork, "--dna"]
    classes = primer[:6] + "N" + primer[7:12] + "RY"[primer[12] in "CT"] + primer[13:]
    locate = ["seqkit", "locate", "-j2", "--bed"]
    cases: list[tuple[str, float, str, Command, Command, str]] = [
        ("exact primer", 12, primer, [], [], "genomes.fa"),
        ("IUPAC primer", 50, classes, [], ["-d"], "genomes.fa"),
        ("two mismatches", 150, primer, ["--mismatches=2"], ["-m2"], "genomes.fa"),
        ("exact primer, gzip", 3, primer, [], [], "genomes.fa.gz")]
    for work, target, pattern, mine, theirs, name in cases:
        yield race(f"Genomes, {work}", target, [*ours, "--bed", *mine, pattern, name],
                   [[*locate, *theirs, "-p", pattern, name]], bed_sites)
    yield race("Reads, `--records`, one mismatch", 20,
               [*ours, "--records", "--mismatches=1", primer, "reads.fq"],
               [["seqkit", "grep", "-j2", "-s", "-m1", "-p", primer, "reads.fq"]], sorted_lines)
    Path("guides.txt").write_text("".join(draw("dna.txt", rb"[ACGT]{23}") + "\n" for _ in range(100)))
    search = [*ours, "-k3", "-f", "guides.txt", "genomes.fa"]
    yield race("Genomes, 100 guides, 3 edits, against `--engine myers`", 0, search,
               [[*search, "--engine=myers"]])


def memory_work(hayfork: Command) -> Iterator[Row]:
    peaks = []
    for count in 10 ** 6, 10 ** 7:
        Path("keys.txt").write_text(DRAWS.randbytes(10 * count).hex("\n", 10))
        peaks.append(peak_mib([*hayfork, "-c", "-f", "keys.txt", "english.txt"]))
    yield Row("1 million 20-byte patterns", "MiB", peaks[0], "limit", 128, 128 / peaks[0], 1)
    yield Row("10 million", "MiB", peaks[1], "12 times that", 12 * peaks[0], 12 * peaks[0] / peaks[1], 1)
    small, large = (peak_mib([*hayfork, "-n", "return", name]) for name in ("english.txt", "big.txt"))
    yield Row("`-n` on 1.2 GB", "MiB", large, "40 MB", small, small / large, 0)
    yield Row("`-n` on 1.2 GB", "MiB", large, "limit", 32, 32 / large, 1)


def scaling_work(hayfork: Command) -> Iterator[Row]:
    """Each row sets ten times the work against ten times the time of the small case."""
    files = sorted(str(path) for path in Path(TREE).rglob("*.c"))[::10]
    with open("big.txt", "rb") as big:
        Path("tenth.txt").write_bytes(big.read(Path("big.txt").stat().st_size // 10))
    keys = Path("keys.txt").read_text().split("\n", 10 ** 6)[:-1]
    cases = []
    for times, text in (1, "tenth.txt"), (10, "big.txt"):
        Path(f"files-{times}.txt").write_text("\n".join(files * times))
        Path(f"keys-{times}.txt").write_text("\n".join(itertools.islice(keys, times * 10 ** 5)))
        Path(f"hits-{times}.txt").write_text(("hit\n" * times + "---\n" * (10 - times)) * 500_000)
        cases.append({"text": ["-c", "return", text],
                      "patterns": ["-c", "-f", f"keys-{times}.txt", "english.txt"],
                      "files": ["-c", "return", f"--files-from=files-{times}.txt"],
                      "hits": ["--hits", "hit", f"hits-{times}.txt"]})
    for what in cases[0]:
        commands = [[*hayfork, *case[what]] for case in cases]
        for command in commands:
            output_of(command)
        small, large = best_times(commands)
        yield Row(f"Ten times the {what}", "ms", large * 1e3, "10 x the small case", small * 1e4,
                  10 * small / large, 0.8)
