"""Sequences as people have them: other line ends, other formats, other names for mates, and RNA."""
import gzip
import io
import random
import tarfile
import zipfile
from pathlib import Path

from support import TINY_BLOCKS, CommandTest, cut_at_random, in_blocks_of, scaled

SEARCH = ["--dna", "--no-header", "GATTACA"]
SAM_ROW = "r1\t0\tchr1\t100\t60\t7M\t*\t0\t0\tGATTACA\tIIIIIII\n"


def random_records(draw, is_fastq):
    lines = [";a comment"] if not is_fastq and draw.random() < 0.3 else []
    for number in range(draw.randint(1, 6)):
        letters = "".join(draw.choices(["GATTACA", "TGTAATC", "A", "CG"], k=draw.randint(0, 12)))
        width = draw.randint(3, 40)
        wrapped = [letters[at:at + width] for at in range(0, len(letters), width)] or [""]
        header = f"r{number}" + draw.choice(["", " ", " two words"])
        if is_fastq:
            lines += ["@" + header, *wrapped, "+", *(draw.choice("@I+") * len(line) for line in wrapped)]
        else:
            lines += [">" + header, *wrapped, *[""] * draw.randint(0, 1)]
    return lines


class CrLineEnds(CommandTest):
    def test_they_give_the_hits_of_lf(self):
        for seed in range(scaled(120)):
            draw = random.Random(seed)
            lines = random_records(draw, is_fastq=seed % 2)
            expected = self.attempt(*SEARCH, stdin="\n".join(lines) + "\n")
            text = ("\r".join(lines) + draw.choice(["\r", "\n", "\r\n"])).encode()
            got = self.attempt_in_pieces(*SEARCH, pieces=cut_at_random(draw, text),
                                         env=in_blocks_of(draw.choice([None, *TINY_BLOCKS])))
            self.assertEqual((got.returncode, got.stdout, got.stderr),
                             (expected.returncode, expected.stdout, b""), seed)

    def test_a_large_file_on_several_threads(self):
        for record in ">r x\rCCGAT\rTACACC\r", "@r x\rCGATTACA\r+\rIIIIIIII\r":
            self.write("large", record * 100_000)
            self.assertEqual(self.output("--dna", "-j2", "--count-hits", "GATTACA", "large"), "100000\n")

    def test_records_are_printed_unchanged(self):
        self.assertEqual(self.output("--dna", "--records", "GATTACA", stdin=">a\rGATTACA\r>b\rCC\r>c\rGATTACA"),
                         ">a\rGATTACA\r>c\rGATTACA\r")

    def test_a_mixture_is_refused(self):
        for text in (">a\rdescription\nGATTACA\n", ">a\rCC\r>b\nGATTACA\n", ">a\nCC\n>b\rGATTACA\r",
                     ">a\nCC\n;note\r>b\rGATTACA\r"):
            self.refusal("lines end with CR alone, and others with LF", *SEARCH, stdin=text)


class JoinedFiles(CommandTest):
    def test_each_may_have_a_byte_order_mark(self):
        for record in ">r\nGATTACA\n", "@r\nGATTACA\n+\nIIIIIII\n":
            self.assertEqual(self.output("--dna", "--records", "GATTACA", stdin=("\ufeff" + record) * 3), record * 3)
        self.refusal("byte 0xef after 3 letters", *SEARCH, stdin=">r\nGAT\ufeffTACA\n")


class OtherFormats(CommandTest):
    def test_the_refusal_names_the_format_and_nothing_is_found(self):
        samples = [
            ("GenBank", b"LOCUS       GATTACA 7 bp\nORIGIN\n        1 gattaca\n//\n"),
            ("EMBL", b"ID   GATTACA; SV 1; linear\nSQ   Sequence 7 BP;\n     gattaca 7\n//\n"),
            ("SAM", b"@HD\tVN:1.6\n" + SAM_ROW.encode()),
            ("SAM", b"@SQ\tSN:chr1\tLN:200\n" + SAM_ROW.encode()),
            ("SAM", SAM_ROW.encode()),
            ("BAM", gzip.compress(b"BAM\1" + bytes(8))),
            ("CRAM", b"CRAM\3\0" + b"name" * 5),
            ("2bit", b"\x43\x27\x41\x1a" + bytes(4) + b"\1\0\0\0" + bytes(4)),
            ("VCF", b"##fileformat=VCFv4.2\n"),
            ("a Clustal", b"CLUSTAL W multiple sequence alignment\n\na GATTACA\n"),
        ]
        for name, data in samples:
            for flag in "--dna", "--seq":
                self.assertEqual(self.refusal(f"f: this is {name}", flag, "--no-header", "GATTACA",
                                              self.write("f", data)), "")

    def test_a_large_sam_file(self):
        self.refusal("this is SAM", *SEARCH, "-j2", self.write("f", "@HD\tVN:1.6\n" + SAM_ROW * 50_000))

    def test_an_archive(self):
        with zipfile.ZipFile("a.zip", "w") as archive:
            archive.writestr("a.fa", ">r\nGATTACA\n")
        with tarfile.open("a.tar.gz", "w:gz") as archive:
            archive.addfile(tarfile.TarInfo("a.fa"), io.BytesIO())
        for name, kind in ("a.zip", "zip"), ("a.tar.gz", "tar"):
            self.refusal(f"this is a {kind} archive, not FASTA or FASTQ; --archives", *SEARCH, name)

    def test_a_table_is_refused_but_other_tabs_are_not(self):
        self.assertEqual(self.refusal("a tab after 3 letters", *SEARCH, stdin="cat\tGATTACA\n"), "")
        for text in "\tGATTACA\t\nCC\t \r\nCC\t", ">a\tb\nGAT\tTACA\n", "@HD\tone\nGATTACA\n+\nIIIIIII\n":
            self.assertEqual(self.output("--dna", "--count-hits", "GATTACA", stdin=text), "1\n")


class Mates(CommandTest):
    def pair(self, first, second):
        reads = [f"@{name}\nGATTACA\n+\nIIIIIII\n" for name in (first, second)]
        files = [self.write("1.fq", reads[0]), self.write("2.fq", reads[1])]
        return ["--dna", "-c", "GATTACA", "--paired", "--output1=o1", "--output2=o2", *files], "".join(reads)

    def test_numbered_names(self):
        for first, second in ("x_1", "x_2"), ("x/1", "x/3"), ("x/1", "x/2"), ("x.1", "x.2"), ("x_1", "x_1"):
            arguments, interleaved = self.pair(first, second)
            self.assertEqual(self.output(*arguments), "1\n")
            self.assertTrue(Path("o2").read_text().startswith(f"@{second}\n"))
            self.assertEqual(self.output("--dna", "-c", "--interleaved", "GATTACA", stdin=interleaved), "1\n")

    def test_other_names_are_out_of_step(self):
        for first, second in ("x_1", "y_2"), ("x_2", "x_1"), ("x.1", "x.3"), ("x_1", "x/2"), ("x1", "x2"):
            self.refusal("out of step", *self.pair(first, second)[0])


class Rna(CommandTest):
    def matches(self, pattern, text, *flags, **more):
        return [row[7:] for row in self.rows("--dna", "--strand=reverse", pattern, *flags, stdin=text, **more)]

    def test_each_record_keeps_its_kind(self):
        text = ">rna\nCCUGUAAUCGG\n>dna\nCCTGTAATCGG\n>small\nccuguaaucgg\n"
        self.assertEqual(self.matches("GATTACA", text), [["GAUUACA"], ["GATTACA"], ["gauuaca"]])

    def test_a_match_without_u_is_told_by_its_surroundings(self):
        text = f">tail\nUG{'A' * 200}CC\n>none\nAACC\n>head\nAACC{'G' * 200}U\n>dna\nTAACC\n"
        for size in None, *TINY_BLOCKS:
            self.assertEqual(self.matches("GGTT", text, env=in_blocks_of(size)),
                             [["GGUU"], ["GGTT"], ["GGUU"], ["GGTT"]])

    def test_products_are_as_the_record_has_them(self):
        table = self.output("--dna", "--amplicons=50", "--no-header", "-eGATTACA", stdin=">r\nGAUUACAAAUGUAAUC\n")
        self.assertEqual(table.split("\t")[-1], "GAUUACAAAUGUAAUC\n")
