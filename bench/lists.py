"""Many patterns with errors: the command against aligners, fuzzy matchers and the last release.

Runs in the folder of the corpora, on two threads.
"""
import random
import subprocess
from pathlib import Path
from typing import Callable, Iterator, NamedTuple

import peers
from growth_chart import Curves, growth_chart
from table import Row
from timing import Command, Entrant, best_times, contest, output_of, peak_mib

DRAWS = random.Random(2)
GUIDE = 20
CHECKED_PATTERNS = 50  # of a list that is too long for the release
PATIENCE_SECONDS = 10  # for a peer on one list of a curve


class Hit(NamedTuple):
    pattern: bytes
    place: bytes  # the record and strand, or the line
    start: int
    end: int
    distance: int
    match: bytes


def write_list(name: str, patterns: list[bytes]) -> str:
    Path(name).write_bytes(b"".join(pattern + b"\n" for pattern in patterns))
    return name


def write_fasta(name: str, patterns: list[bytes]) -> str:
    """Each pattern is its own name."""
    return write_list(name, [b">%b\n%b" % (pattern, pattern) for pattern in patterns])


def distinct(count: int, draw: Callable[[], bytes]) -> list[bytes]:
    drawn: dict[bytes, None] = {}
    while len(drawn) < count:
        if pattern := draw():
            drawn[pattern] = None
    return list(drawn)


def is_plain(letters: bytes) -> bool:
    return not letters.upper().strip(b"ACGT")


def draw_bases(count: int, length: int) -> list[bytes]:
    letters = Path("dna.txt").read_bytes()

    def draw() -> bytes:
        at = DRAWS.randrange(len(letters) - length)
        return letters[at:at + length] if is_plain(letters[at:at + length]) else b""
    return distinct(count, draw)


def draw_words(count: int) -> list[bytes]:
    return DRAWS.sample(Path("words.txt").read_bytes().split(), count)


def draw_names(count: int) -> list[bytes]:
    words = Path("words.txt").read_bytes().split()
    return distinct(count, lambda: b" ".join(DRAWS.choices(words, k=2)))


def hits_in(table: bytes) -> Iterator[Hit]:
    """Reads the output of --hits, for text or sequences."""
    for row in table.splitlines()[1:]:
        _, place, start, end, *strand, pattern, distance, match = row.split(b"\t")
        yield Hit(pattern, place + b"".join(strand), int(start), int(end), int(distance), match)


def one_a_start(table: bytes) -> set[Hit]:
    """The release could report a site twice, with two ends."""
    best = {(hit.pattern, hit.place, hit.start): hit
            for hit in sorted(hits_in(table), key=lambda hit: (-hit.distance, hit.end))}
    return set(best.values())


def against_bowtie(hayfork: Command, guides: list[bytes], mismatches: int) -> list[Entrant]:
    """bowtie reports nothing that touches an N of the genomes."""
    def our_sites(table: bytes) -> object:
        return {(hit.pattern, hit.place, hit.start) for hit in hits_in(table) if is_plain(hit.match)}

    def their_sites(table: bytes) -> object:
        rows = (row.split(b"\t") for row in table.splitlines())
        return {(name, record + strand, int(start)) for name, strand, record, start in rows}

    name = write_fasta("guides.fa", guides)
    return [Entrant("Hayfork", [*hayfork, "--dna", f"--mismatches={mismatches}", "-f", name, "genomes.fa"], our_sites),
            Entrant("bowtie", ["bowtie", "--quiet", "-p2", "-a", f"-v{mismatches}", "--suppress=5,6,7,8",
                               "-x", peers.bowtie_index("genomes.fa"), "-f", name], their_sites)]


def against_bbduk(hayfork: Command, guides: list[bytes]) -> list[Entrant]:
    """BBDuk reads an N as an A, so only plain reads are compared."""
    def plain_reads(fastq: bytes) -> object:
        lines = fastq.splitlines()
        return {name for name, letters in zip(lines[0::4], lines[1::4]) if is_plain(letters)}

    name = write_fasta("guides.fa", guides)
    return [Entrant("Hayfork", [*hayfork, "--dna", "--records", "--mismatches=1", "-f", name, "reads.fq"], plain_reads),
            Entrant("BBDuk", ["bbduk.sh", "-Xmx8g", "threads=2", "in=reads.fq", f"ref={name}", f"k={GUIDE}",
                              "hdist=1", "mm=f", "outm=stdout.fq"], plain_reads)]


def against_sassy(hayfork: Command, patterns: list[bytes], edits: int, text: str) -> list[Entrant]:
    """Sassy has its own rule for which ends are hits, and lets an N of the text match anything. So
    the two must agree on each pattern's least distance from each strand that holds only bases."""
    with_other_letters = set(output_of(["seqkit", "grep", "-srP", "-p", "[^ACGTacgt]", text]).split())

    def least_distances(found: Iterator[tuple[bytes, bytes, int]]) -> object:
        return {(pattern, place): distance for pattern, place, distance in sorted(found, reverse=True)
                if not {b">" + place[:-1], b"@" + place[:-1]} & with_other_letters}

    def ours(table: bytes) -> object:
        return least_distances((hit.pattern, hit.place, hit.distance) for hit in hits_in(table))

    def theirs(table: bytes) -> object:
        rows = (row.split(b"\t") for row in table.splitlines()[1:])
        return least_distances((row[0], row[1].split()[0] + row[3], int(row[2])) for row in rows)

    name = write_fasta("guides.fa", patterns)
    modes = [["-a", "dna"], ["-a", "iupac"], *[["-a", "iupac", "--v2"]] * (len(patterns[0]) <= 64)]
    return [Entrant("Hayfork", [*hayfork, "--dna", f"-k{edits}", "-f", name, text], ours),
            *(Entrant(f"Sassy ({build}, `{' '.join(mode)}`)",
                      [program, "search", "-j2", f"-k{edits}", "-f", name, *mode, text], theirs, may_fail=True)
              for build, program in peers.sassy().items() for mode in modes)]


def against_release(hayfork: Command, arguments: Command, digest: Callable[[bytes], object] = bytes) -> list[Entrant]:
    return [Entrant("Hayfork", [*hayfork, *arguments], digest),
            Entrant("last release", [peers.release(), "-j2", *arguments], digest)]


def peer_work(hayfork: Command) -> Iterator[Row]:
    guides = draw_bases(100_000, GUIDE)
    for mismatches, target in (1, 4), (2, 8):
        yield contest(f"Genomes, 100,000 20-mers, `--mismatches {mismatches}`", target,
                      against_bowtie(hayfork, guides, mismatches))
    yield contest("Reads with any of 100,000 20-mers, `--mismatches 1`", 8, against_bbduk(hayfork, guides))

    for work, count, length, edits, text in [("Genomes, one 23-mer", 1, 23, 3, "genomes.fa"),
                                             ("Genomes, 100 23-mers", 100, 23, 3, "genomes.fa"),
                                             ("Reads, 96 24-mers", 96, 24, 4, "reads.fq"),
                                             ("Genomes, 1,500 bases", 1, 1500, 150, "genomes.fa")]:
        yield contest(f"{work}, `-k{edits}`", 2, against_sassy(hayfork, draw_bases(count, length), edits, text))

    spelling = ["-cx", "-k2", "-f", write_list("list.txt", draw_words(10_000)), "words.txt"]
    yield contest("Word list, 10,000 words, `-cx -k2`", 10,
                  [Entrant("Hayfork", [*hayfork, *spelling]),
                   Entrant("RapidFuzz", [*peers.rapidfuzz(), "2", "list.txt", "words.txt"])])
    yield contest("Word list, 10,000 words, `-cx -k2`", 10, against_release(hayfork, spelling))


def release_work(hayfork: Command) -> Iterator[Row]:
    cases: list[tuple[str, float, list[bytes], Command, Callable[[bytes], object]]] = [
        ("English, 1,000 words, `-c -k2`", 3, draw_words(1000), ["-c", "-k2", "english.txt"], bytes),
        ("Genomes, 1,000 guides + NGG, `--mismatches 4`", 4, [guide + b"NGG" for guide in draw_bases(1000, GUIDE)],
         ["--dna", "--mismatches=4", "genomes.fa"], bytes),
        ("Reads, 96 8-mers, `-c --mismatches 1`", 4, draw_bases(96, 8),
         ["--dna", "-c", "--mismatches=1", "reads.fq"], bytes),
        ("Genomes, 1,500 bases, `-k150`", 5, draw_bases(1, 1500), ["--dna", "-k150", "genomes.fa"], one_a_start),
        ("Genomes, 21 N then GG, `--count-hits`", 6, [b"N" * 21 + b"GG"],
         ["--dna", "--count-hits", "genomes.fa"], bytes)]
    for work, target, patterns, arguments, digest in cases:
        search = ["-f", write_list("list.txt", patterns), *arguments]
        yield contest(work, target, against_release(hayfork, search, digest))


def check_against_release(ours: Command, patterns: list[bytes], arguments: Command) -> float:
    """The hits of a sample of the list must be those that the release finds for that sample alone.
    Returns the seconds that our command took."""
    sample = set(DRAWS.sample(patterns, min(CHECKED_PATTERNS, len(patterns))))
    name = write_list("sample.txt", sorted(sample))
    expected = one_a_start(output_of([peers.release(), "-f", name, *arguments]))

    def sampled_hits(table: bytes) -> object:
        rows = subprocess.run(["grep", "-aFf", name], input=table, stdout=subprocess.PIPE).stdout
        return {hit for hit in hits_in(b"\n" + rows) if hit.pattern in sample}

    run = Entrant("Hayfork", ours, sampled_hits).first_run()
    if not run or run[1] != expected:
        raise SystemExit(f"{ours} disagrees with the release")
    return run[0]


def plant_names(names: list[bytes]) -> str:
    """Random names hardly occur in a dictionary, so the check needs a text that has them, misspelt."""
    return write_list("planted.txt", [name.replace(b"e", b"", 1).title() for name in names])


def growth_work(hayfork: Command) -> Iterator[Row]:
    """Each row sets a list against ten times the time of one a tenth as long."""
    curves: Curves = {}
    guides, names = draw_bases(1_000_000, GUIDE), draw_names(500_000)
    series: list[tuple[str, list[bytes], Command]] = [
        ("20-mers, `--mismatches 1`", guides, ["--dna", "--mismatches=1"]),
        ("20-mers, `--mismatches 2`", guides, ["--dna", "--mismatches=2"]),
        ("20-mers, `-k1`", guides, ["--dna", "-k1"]),
        ("names, `-i -k1`", names, ["--hits", "-i", "-k1"]),
        ("names, `-i -k2`", names, ["--hits", "-i", "-k2"])]
    for title, patterns, flags in series:
        times = curves.setdefault(title, {}).setdefault("Hayfork", {})
        for count in (len(patterns) // 10 ** power for power in range(4, -1, -1)):
            search = [*hayfork, "-f", write_list("list.txt", patterns[:count]), *flags]
            text = "genomes.fa" if patterns is guides else "english.txt"
            checked = text if patterns is guides else plant_names(patterns[:count])
            seconds = check_against_release([*search, checked], patterns[:count], [*flags, checked])

            times[count], = best_times([[*search, text]], 2, [seconds] if checked == text else [])
            if shorter := times.get(count // 10):
                yield Row(f"{count:,} {title}", "ms", times[count] * 1e3, "10 x a tenth of the list",
                          shorter * 1e4, 10 * shorter / times[count], 1)
        add_peer_curves(curves[title], patterns, flags)
    Path("growth.svg").write_text(growth_chart(curves, PATIENCE_SECONDS))

    peak = peak_mib([*hayfork, "--dna", "--mismatches=2", "--count-hits", "-f", write_list("list.txt", guides),
                     "genomes.fa"])
    yield Row("1,000,000 20-mers, `--mismatches 2`", "MiB", peak, "limit", 1024, 1024 / peak, 1)


def add_peer_curves(curves: dict[str, dict[int, float]], patterns: list[bytes], flags: Command) -> None:
    """A peer's curve ends with the first list that it cannot search within the time."""
    def release(count: int) -> Entrant:
        text = "genomes.fa" if "--dna" in flags else "english.txt"
        return against_release([], ["-f", write_list("list.txt", patterns[:count]), *flags, text])[1]

    def bowtie(count: int) -> Entrant:
        return against_bowtie([], patterns[:count], int(flags[-1][-1]))[1]

    for peer in [release, bowtie] if "mismatches" in flags[-1] else [release]:
        for count in curves["Hayfork"]:
            entrant = peer(count)
            seconds = entrant.seconds_within(PATIENCE_SECONDS)
            if seconds is None:
                break
            curves.setdefault(entrant.name, {})[count] = seconds
