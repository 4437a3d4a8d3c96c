"""Real peers on real data. Needs the packages of the group `peers`."""
import gzip
import random
import re
from pathlib import Path

from support import CommandTest

GENOME = "/usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz"
READS = "/usr/share/doc/bowtie2/examples/reads/reads_1.fq.gz"


def sites(bed):
    return sorted(row[:3] + row[5:] for row in map(str.split, bed.splitlines()))


class Peers(CommandTest):
    def peer(self, program, *arguments):
        return self.attempt(*arguments, program=program, check=True).stdout.decode()

    def test_the_same_sites_as_seqkit(self):
        for pattern, ours, theirs in [
                ("GAATTC", [], []), ("AGAGTTTGATCMTGGCTCAG", [], ["-d"]), ("GCTGGNGRY", [], ["-d"]),
                ("ACGGATTACCGT", ["--mismatches=2"], ["-m2"]), ("TGATTTTCAGCTTTTC", ["--circular"], ["-c"])]:
            expected = sites(self.peer("seqkit", "locate", "--bed", *theirs, "-p", pattern, GENOME))
            self.assertTrue(expected, pattern)
            self.assertEqual(sites(self.output("--dna", "--bed", *ours, pattern, GENOME)), expected)

    def test_the_same_reads_as_seqkit(self):
        expected = self.peer("seqkit", "grep", "-s", "-m1", "-p", "GGCGGCGACC", READS)
        self.assertEqual(sorted(self.output("--dna", "--records", "--mismatches=1", "GGCGGCGACC", READS).split()),
                         sorted(expected.split()))

    def test_bedtools_gives_back_the_matches(self):
        self.write("genome.fa", gzip.decompress(Path(GENOME).read_bytes()))
        search = ["--dna", "-k2", "ACGGATTRCCGTAA", "genome.fa"]
        self.write("sites.bed", self.output("--bed", *search))
        fetched = self.peer("bedtools", "getfasta", "-s", "-tab", "-fi", "genome.fa", "-bed", "sites.bed")
        self.assertEqual([row[7] for row in self.rows(*search)], fetched.split()[1::2])

    def test_the_same_products_as_primersearch(self):
        forward, reverse = "GTGYCAGCMGCCGCGGTAA", "GGACTACNVGGGTWTCTAAT"  # 515F and 806R
        self.write("genome.fa", gzip.decompress(Path(GENOME).read_bytes()))
        self.write("primers", f"v4 {forward} {reverse}\n")
        report = self.peer("primersearch", "-auto", "-seqall", "genome.fa", "-infile", "primers",
                           "-mismatchpercent", "0", "-outfile", "stdout")
        amplimers = re.findall(r"forward strand at (\d+) .*?Amplimer length: (\d+) bp", report, re.S)
        theirs = sorted((int(start) - 1, int(length)) for start, length in amplimers)

        def products(longest):
            rows = self.rows("--dna", f"--amplicons={longest}", "-e", forward, "-e", reverse, GENOME)
            return [(int(row[2]), int(row[4])) for row in rows]

        self.assertEqual([length for _, length in products(2000)], [292] * 7)
        for longest in [2000, 300000]:
            self.assertEqual(products(longest), [product for product in theirs if product[1] <= longest])

    def test_the_same_regions_as_seqkit(self):
        for region in ["1:30", "-30:-1", "20:-20", "11:15", "50:100000"]:
            expected = self.peer("seqkit", "grep", "-s", "-P", "-R", region, "-p", "GGCGA", READS)
            self.assertTrue(expected, region)
            got = self.output("--dna", "--strand=forward", "--records", "--region", region, "GGCGA", READS)
            self.assert_same(got, expected, region)

    def test_the_same_barcodes_as_cutadapt(self):
        # Any two differ in at least three places, so with one mismatch no read is ambiguous.
        barcodes = ["ACGTACGT", "TTGGCCAA", "ACGTTGCA", "GGATCCTA", "CATGCATG", "ACCAACGA"]
        draw, reads = random.Random(1), []
        for number in range(3000):
            letters = [*draw.choice(barcodes), *draw.choices("ACGT", k=10), *draw.choice(barcodes)]
            for _ in range(draw.randint(0, 3)):
                letters[draw.randrange(8)] = draw.choice("ACGT")
            reads.append(f"@read{number}\n{''.join(letters)}\n+\n{'I' * len(letters)}\n")
        self.write("reads.fq", "".join(reads))
        self.write("barcodes.fa", "".join(f">sample{i}\n{barcode}\n" for i, barcode in enumerate(barcodes)))

        trimmed = self.peer("cutadapt", "--quiet", "--no-indels", "-e", "1", "-g", "^file:barcodes.fa",
                            "--discard-untrimmed", "--rename", "{id} {adapter_name}", "reads.fq")
        expected = [header[1:].split() for header in trimmed.splitlines()[::4]]
        self.assertGreater(len(expected), 1000)

        result = self.attempt("--dna", "--strand=forward", "--region=1:8", "--assign", "--mismatches=1",
                              "--bed", "-f", "barcodes.fa", "reads.fq", check=True)
        self.assertEqual([[row[0], row[3]] for row in map(str.split, result.stdout.decode().splitlines())], expected)
        self.assertEqual(result.stderr.decode(),
                         f"assigned {len(expected)}, ambiguous 0, unmatched {len(reads) - len(expected)}\n")
