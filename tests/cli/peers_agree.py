"""Real peers on real data. Needs the packages of the group `peers`."""
import gzip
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
