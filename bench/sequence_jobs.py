"""Off-targets, barcodes, guide counts and amplicons, against the tools made for each.

Runs in the folder of the corpora, on two threads.
"""
import gzip
from collections import Counter
from pathlib import Path
from typing import Iterator

import peers
from commands import PRIMERS_16S
from lists import DRAWS, GUIDE, draw_bases, hits_in, is_plain, write_fasta, write_list
from table import Row
from timing import Command, Entrant, contest

BARCODE = 8
SCREEN_READS = 1_000_000
LONGEST_AMPLICON = 1000


def off_targets(hayfork: Command) -> Row:
    """The release can only search for guide + NGG, so its hits with an error in the GG are dropped."""
    def sites(table: bytes) -> object:
        return {hit._replace(pattern=hit.pattern[:GUIDE]) for hit in hits_in(table)
                if hit.match.upper().endswith(b"GG")}

    guides, search = draw_bases(1000, GUIDE), ["--dna", "--mismatches=4", "genomes.fa", "-f"]
    with_pam = write_list("with-pam.txt", [guide + b"NGG" for guide in guides])
    return contest("Genomes, 1,000 guides, `--pam NGG --mismatches 4`", 20, [
        Entrant("Hayfork", [*hayfork, "--pam=NGG", *search, write_list("list.txt", guides)], sites),
        Entrant("last release", [peers.release(), "-j2", *search, with_pam], sites)])


def off_targets_with_edits(hayfork: Command) -> Row:
    """Sassy has its own rule for which ends are hits, so the two must agree on the exact sites."""
    def ours(table: bytes) -> object:
        return {(hit.pattern, hit.place, hit.start) for hit in hits_in(table)
                if hit.distance == 0 and is_plain(hit.match)}

    def theirs(table: bytes) -> object:
        header, *lines = (line.split(b"\t") for line in table.splitlines() if b"\t" in line)
        rows = (dict(zip(header, line)) for line in lines)
        return {(row[b"guide"][:GUIDE], row[b"text_id"].split()[0] + row[b"strand"], int(row[b"start"]))
                for row in rows if row[b"cost"] == b"0" and is_plain(row[b"match_region"])}

    guides = draw_bases(61, GUIDE)
    with_pam = write_list("with-pam.txt", [guide + b"NGG" for guide in guides])
    search = [*hayfork, "--dna", "--pam=NGG", "-k3", "-f", write_list("list.txt", guides), "genomes.fa"]
    return contest("Genomes, 61 guides, `--pam NGG -k3`", 2, [
        Entrant("Hayfork", search, ours),
        *(Entrant(f"Sassy ({build})", [program, "crispr", "-j2", "-k3", "--guide", with_pam, "--max-n-frac=0",
                                       "--output=/dev/stdout", "genomes.fa"], theirs)
          for build, program in peers.sassy().items())])


def distant_barcodes(count: int) -> list[bytes]:
    """Any two differ in three places, as in a real kit, so one error leaves no doubt."""
    barcodes: list[bytes] = []
    while len(barcodes) < count:
        new = bytes(DRAWS.choices(b"ACGT", k=BARCODE))
        if all(sum(a != b for a, b in zip(new, old)) >= 3 for old in barcodes):
            barcodes.append(new)
    return barcodes


def write_reads(name: str, tags: list[bytes], offset: int) -> str:
    """Each read has a tag at the offset; one tag in ten has a base drawn again."""
    letters = Path("dna.txt").read_bytes().translate(bytes(b if b in b"ACGT" else 65 for b in range(256)))
    reads = []
    for number, tag in enumerate(DRAWS.choices(tags, k=SCREEN_READS)):
        at = DRAWS.randrange(len(letters) - 150)
        read = bytearray(letters[at:at + 150])
        read[offset:offset + len(tag)] = tag
        if number % 10 == 0:
            read[offset + DRAWS.randrange(len(tag))] = DRAWS.choice(b"ACGT")
        reads.append(b"@read%d\n%b\n+\n%b\n" % (number, read, b"I" * len(read)))
    fastq = b"".join(reads)
    Path(name).write_bytes(gzip.compress(fastq, 1) if name.endswith(".gz") else fastq)
    return name


def our_counts(table: bytes) -> object:
    return {name: int(count) for count, name in map(bytes.split, table.splitlines()) if int(count)}


def demultiplexing(hayfork: Command) -> Row:
    def cutadapt_counts(report: bytes) -> object:
        summaries = (line.split() for line in report.splitlines() if line.startswith(b"Sequence: "))
        return {words[1].rstrip(b";"): int(words[-2]) for words in summaries if int(words[-2])}

    barcodes = distant_barcodes(96)
    name, reads = write_fasta("barcodes.fa", barcodes), write_reads("barcoded.fq", barcodes, 0)
    return contest("Reads, 96 barcodes, `--region 1:8 --assign --mismatches 1`", 20, [
        Entrant("Hayfork", [*hayfork, "--dna", "--strand=forward", f"--region=1:{BARCODE}", "--assign",
                            "--mismatches=1", "--count-by-pattern", "-f", name, reads], our_counts),
        Entrant("cutadapt", [peers.cutadapt(), "-j2", "--no-indels", "-e1", "--action=none", "-g", f"^file:{name}",
                             "-o", "/dev/null", reads], cutadapt_counts)])


def guide_counts(hayfork: Command) -> Iterator[Row]:
    """The guides are random, so that none is within two errors of another, where the tools differ."""
    def their_counts(_: bytes) -> object:
        rows = map(bytes.split, Path("screen.counts.txt").read_bytes().splitlines()[1:])
        return {name: int(count) for name, _, count in rows if int(count)}

    offset = 30
    guides = [bytes(DRAWS.choices(b"ACGT", k=GUIDE)) for _ in range(100_000)]
    reads = write_reads("screen.fq.gz", guides, offset)
    library = write_list("library.tsv", [b"guide\tbases\tgene", *(b"%b\t%b\tgene" % (g, g) for g in guides)])
    ours = [*hayfork, "--dna", "--strand=forward", f"--region={offset + 1}:{offset + GUIDE}", "--assign",
            "--mismatches=1", "--count-by-pattern", "-f", write_list("list.txt", guides), reads]

    work = "Gzipped reads, 100,000 guides, `--assign --mismatches 1`"
    yield contest(work, 2, [
        Entrant("Hayfork", ours, our_counts),
        Entrant("guide-counter", [peers.guide_counter(), "count", "--input", reads, "--library", library,
                                  "--output", "screen"], their_counts)])
    yield contest(work, 0, [Entrant("Hayfork", ours, bool),
                            Entrant("our unpacking alone", [*hayfork, "-c", "no such read", reads], bool)])


def amplicons(hayfork: Command) -> Row:
    """seqkit gives only a record's longest product, so it is timed but cannot be compared."""
    def our_lengths(table: bytes) -> object:
        return Counter(int(row.split(b"\t")[4]) for row in table.splitlines()[1:])

    def emboss_lengths(report: bytes) -> object:
        lengths = (int(line.split()[2]) for line in report.splitlines() if b"Amplimer length:" in line)
        return Counter(length for length in lengths if length <= LONGEST_AMPLICON)

    forward, reverse = PRIMERS_16S["515F"], PRIMERS_16S["806R"]
    Path("primers.txt").write_text(f"V4 {forward} {reverse}\n")
    ours = [*hayfork, "--dna", f"--amplicons={LONGEST_AMPLICON}", "-e", forward, "-e", reverse, "genomes.fa"]
    work = "Genomes, 16S amplicons"
    rows = [contest(work, 10, [Entrant("Hayfork", ours, our_lengths), Entrant("primersearch", [
                "primersearch", "-auto", "-seqall=genomes.fa", "-infile=primers.txt", "-mismatchpercent=0",
                "-outfile=stdout"], emboss_lengths)]),
            contest(work, 10, [Entrant("Hayfork", ours, bool), Entrant("seqkit", [
                "seqkit", "amplicon", "-j2", "--bed", "-F", forward, "-R", reverse, "genomes.fa"], bool)])]
    return min(rows, key=lambda row: row.theirs)


def job_work(hayfork: Command) -> Iterator[Row]:
    yield off_targets(hayfork)
    yield off_targets_with_edits(hayfork)
    yield demultiplexing(hayfork)
    yield from guide_counts(hayfork)
    yield amplicons(hayfork)
