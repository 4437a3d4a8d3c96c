"""The command against other commands, on two threads. Runs in the folder of the corpora."""
import itertools
import random
import re
from pathlib import Path
from typing import Iterator, Sequence

from corpora import TREE
from table import Row
from timing import Command, Digest, Entrant, best_times, contest, output_of, peak_mib

DRAWS = random.Random(1)
PATTERNS_A_ROW = 3
PRIMERS_16S = {"515F": "GTGYCAGCMGCCGCGGTAA", "806R": "GGACTACNVGGGTWTCTAAT", "27F": "AGAGTTTGATCMTGGCTCAG"}


def sorted_lines(output: bytes) -> list[bytes]:
    return sorted(output.splitlines())


def draw(name: str, shape: bytes) -> str:
    """The first match of `shape` after a random place in a corpus."""
    with open(name, "rb") as corpus:
        while True:
            corpus.seek(DRAWS.randrange(Path(name).stat().st_size))
            if found := re.search(shape, corpus.read(4096)):
                return found.group().decode()


def draws(name: str, shape: bytes) -> list[str]:
    return [draw(name, shape) for _ in range(PATTERNS_A_ROW)]


def on_a_tenth_of_lines(name: str) -> list[str]:
    """The strings of three letters that come closest, in a sample of the corpus."""
    sample = []
    with open(name, "rb") as corpus:
        for _ in range(5000):
            corpus.seek(DRAWS.randrange(Path(name).stat().st_size))
            sample.append((corpus.read(4096).split(b"\n") + [b""] * 3)[3])
    grams = sorted({gram for line in sample[:500] for gram in re.findall(rb"[a-z]{3}", line)})
    grams.sort(key=lambda gram: abs(sum(gram in line for line in sample) - len(sample) // 10))
    return [gram.decode() for gram in grams[:PATTERNS_A_ROW]]


def word_list(count: int) -> str:
    words = DRAWS.sample(Path("words.txt").read_text().split(), count)
    Path(f"words-{count}.txt").write_text("\n".join(words) + "\n")
    return f"words-{count}.txt"


def against_ripgrep(hayfork: Command, rg: str, arguments: Command, rg_flags: Sequence[str] = (),
                    digest: Digest = bytes) -> list[Entrant]:
    return [Entrant("Hayfork", [*hayfork, *arguments], digest),
            *(Entrant(f"rg `{mode}`", [rg, "-F", "-j2", mode, *rg_flags, *arguments], digest)
              for mode in ("--mmap", "--no-mmap"))]


def grep_work(hayfork: Command, rg: str) -> Iterator[Row]:
    words = draws("big.txt", rb"\b[a-z_]{10,16}\b")
    cases: list[tuple[str, float, Command, list[str]]] = [
        ("`-c`", 1.7, ["-c"], words), ("`-n`", 1.7, ["-n"], words), ("`-i`", 1.5, ["-i"], words),
        ("`-w`", 1.5, ["-w"], words), ("`-v -c`", 1.5, ["-vc"], words),
        ("a tenth of all lines", 1.5, [], on_a_tenth_of_lines("big.txt"))]
    for work, target, flags, patterns in cases:
        yield contest(f"1.2 GB, {work}", target,
                      *[against_ripgrep(hayfork, rg, [*flags, pattern, "big.txt"]) for pattern in patterns], turns=2)

    yield contest("Linux tree, `-rn`", 1.1, turns=2,
                  *([Entrant("Hayfork", [*hayfork, "-rn", word, TREE], sorted_lines),
                     Entrant("rg", [rg, "-j2", "-uu", "-F", "-n", word, TREE], sorted_lines)] for word in words))

    Path("tiny.txt").write_text("a needle\n")
    yield contest("Start-up", 1 / 1.2, [Entrant("Hayfork", [*hayfork, "needle", "tiny.txt"]),
                                        Entrant("grep", ["grep", "-F", "needle", "tiny.txt"])], turns=300)

    for count in 1000, 100_000:
        flags = ["-c", "-f", word_list(count), "english.txt"]
        yield contest(f"40 MB, `-c -f` {count} words", 4,
                      [*against_ripgrep(hayfork, rg, flags),
                       *(Entrant(peer, [peer, "-F", *flags]) for peer in ("ugrep", "grep"))])


def fuzzy_work(hayfork: Command) -> Iterator[Row]:
    """agrep and ugrep miss some lines, so only tre-agrep has to agree. It is too slow for a second word."""
    words = draws("english.txt", rb"\b[a-z]{10,12}\b")
    yield contest("40 MB, `-k2`", 0, [Entrant("Hayfork", [*hayfork, "-k2", words[0], "english.txt"]),
                                      Entrant("tre-agrep", ["tre-agrep", "-k", "-2", words[0], "english.txt"])])
    for target, peer in (4, ["agrep", "-c", "-2"]), (0, ["ugrep", "-Fc", "-Z2"]):
        yield contest("40 MB, `-c -k2`", target,
                      *([Entrant("Hayfork", [*hayfork, "-c", "-k2", word, "english.txt"], bool),
                         Entrant(peer[0], [*peer, word, "english.txt"], bool)] for word in words))


def bed_sites(output: bytes) -> list[list[bytes]]:
    return sorted(row[:3] + row[5:] for row in map(bytes.split, output.splitlines()))


def sequence_work(hayfork: Command) -> Iterator[Row]:
    """seqkit's time with -d depends greatly on the primer, so that row has published ones."""
    primers, ours = draws("dna.txt", rb"[ACGT]{20}"), [*hayfork, "--dna"]
    cases: list[tuple[str, float, list[str], Command, Command, str]] = [
        ("exact primer", 12, primers, [], [], "genomes.fa"),
        ("IUPAC primer", 50, list(PRIMERS_16S.values()), [], ["-d"], "genomes.fa"),
        ("two mismatches", 150, primers[:2], ["--mismatches=2"], ["-m2"], "genomes.fa"),
        ("exact primer, gzip", 3, primers, [], [], "genomes.fa.gz")]
    for work, target, patterns, mine, theirs, name in cases:
        yield contest(f"Genomes, {work}", target, turns=2, *(
            [Entrant("Hayfork", [*ours, "--bed", *mine, pattern, name], bed_sites),
             Entrant("seqkit", ["seqkit", "locate", "-j2", "--bed", *theirs, "-p", pattern, name], bed_sites)]
            for pattern in patterns))

    yield contest("Reads, `--records`, one mismatch", 20, *(
        [Entrant("Hayfork", [*ours, "--records", "--mismatches=1", primer, "some-reads.fq"], sorted_lines),
         Entrant("seqkit", ["seqkit", "grep", "-j2", "-s", "-m1", "-p", primer, "some-reads.fq"], sorted_lines)]
        for primer in draws("some-reads.fq", rb"[ACGT]{20}")))

    Path("guides.txt").write_text("".join(draw("dna.txt", rb"[ACGT]{23}") + "\n" for _ in range(100)))
    search = [*ours, "-k3", "-f", "guides.txt", "genomes.fa"]
    yield contest("Genomes, 100 guides, 3 edits", 0,
                  [Entrant("Hayfork", search), Entrant("our `--engine myers`", [*search, "--engine=myers"])])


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
        small, large = best_times(commands, turns=4)
        yield Row(f"Ten times the {what}", "ms", large * 1e3, "10 x the small case", small * 1e4,
                  10 * small / large, 0.8)
