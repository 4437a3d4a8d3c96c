"""FASTA and FASTQ."""
import gzip
import json
import os
import random
import re
import subprocess
from pathlib import Path

from support import BLOCK, HAYFORK, TINY_BLOCKS, CommandTest, bgzip, in_blocks_of, measures_memory, scaled


def reverse_complement(letters):
    return letters.translate(str.maketrans("ACGT", "TGCA"))[::-1]


def wrapped(letters, width):
    return "".join(letters[at:at + width] + "\n" for at in range(0, len(letters), width))


def fastq(*reads, suffix=""):
    return "".join(f"@r{number}{suffix} note\n{read}\n+\n{'@' * len(read)}\n" for number, read in enumerate(reads))


class SequenceTest(CommandTest):
    def sites(self, *arguments, **more):
        return [f"{row[1]}:{row[2]}-{row[3]}{row[4]}" for row in self.rows("--dna", *arguments, **more)]


class Hits(SequenceTest):
    def test_known_examples(self):
        self.assertEqual(self.sites("AACC", stdin=">r\nCGGTTCCCCC"), ["r:1-5-"])
        self.assertEqual(self.sites("--mismatches=1", "GRYCT", stdin=">r\nTTGACCATT"), ["r:1-6-", "r:2-7+"])
        self.assertEqual(self.sites("--strand=forward", "--circular", "GATA", stdin=">r\nTACCCCGA"), ["r:6-10+"])
        self.assertEqual(self.sites("--strand=forward", "GACCT", stdin=">a\nTTGAC\nCTAGA\n>b\nCCTT\n"), ["a:2-7+"])
        self.assertEqual(self.sites("--strand=reverse", "GATC", "--haystack=AGATC"), ["(haystack):1-5-"])
        self.assertEqual(self.sites("--ambiguous-text", "AACC", stdin=">r\nARCN"), ["r:0-4+"])
        self.assertEqual(len(self.sites("N" * 40 + "AC", stdin=">r\n" + "A" * 41 + "C")), 1)

    def test_outputs(self):
        self.write("s.fa", ">one two\nCggTUCC\n>empty\n>last\nAAGCC\n")
        self.assertEqual(self.output("--dna", "AACC", "s.fa"),
                         "file\trecord\tstart\tend\tstrand\tpattern\tdistance\tmatch\n"
                         "s.fa\tone\t1\t5\t-\tAACC\t0\tAAcc\n")
        self.assertEqual(json.loads(self.output("--dna", "--json", "--cigar", "-k1", "-m1", "TAACCG", "s.fa")),
                         dict(file="s.fa", record="one", start=0, end=6, strand="-", pattern="TAACCG",
                              distance=1, match="GAAccG", cigar="1X5="))
        self.assertEqual(self.output("--dna", "--bed", "--mismatches=1", "AAGCT", "s.fa"),
                         "last\t0\t5\tAAGCT\t1\t+\n")
        for flags, expected in [(["-c"], "2\n"), (["-vc"], "1\n"), (["--count-hits"], "3\n"), (["-l"], "s.fa\n"),
                                (["--records"], ">one two\nCggTUCC\n>last\nAAGCC\n"),
                                (["--records", "-v"], ">empty\n"), (["--count-by-pattern"], "3\tCC\n")]:
            self.assertEqual(self.output("--dna", *flags, "CC", "s.fa"), expected)

    def test_proteins(self):
        self.assertEqual(self.rows("--seq", "-k1", "mkvlaq", stdin=">p\nAMK\nVIAQ*\n"),
                         [["(standard input)", "p", "1", "7", "+", "mkvlaq", "1", "MKVIAQ"]])

    def test_named_patterns(self):
        self.write("p.fa", "\ufeff>fwd primer\r\nGAT\r\nTA\r\n\r\n>again\r\ngatta\r\n>none\r\nCCCCC")
        self.assertEqual(self.output("--dna", "--count-by-pattern", "-f", "p.fa", "--haystack=GATTA"),
                         "1\tfwd\n1\tagain\n0\tnone\n")
        self.refusal("pattern 'bad': 'X' at position 3", "--dna", "-f", self.write("p.fa", ">bad\nACXT\n"))
        self.refusal("record 'void' has no letters", "--dna", "-f", self.write("p.fa", ">void\n>x\nAC\n"))

    def test_a_site_on_the_origin_is_reported_once(self):
        middle = "C" * 3 * BLOCK
        for letters in "ATTACAGT" + middle + "G", "ATTACAGTCCCG":
            end = len(letters)
            self.assertEqual(self.sites("--circular", "-k1", "GATTACAGT", stdin=f">r\n{letters}\n>s\nAC\n"),
                             [f"r:{end - 1}-{end + 8}+"])
        self.output("--dna", "--circular", "-c", "ACACA", stdin=">r\nAC\n", status=1)
        self.assertEqual(self.sites("--circular", "--no-overlap", "AA", stdin=">r\nAAA\n"), ["r:0-2+"])

    def test_long_records_and_many_short_ones(self):
        draw = random.Random(1)
        sizes = [3 * BLOCK + 5, 0, *[draw.randrange(90) for _ in range(20000)], BLOCK, 7]
        records = ["".join(draw.choices("ACGT", k=size)) for size in sizes]
        self.write("s.fa", "".join(f">r{n}\n{wrapped(letters, 61)}" for n, letters in enumerate(records)))
        self.write("s.fq", fastq(*records))
        for flags, lap in ([], 0), (["--circular"], 4):
            found = [(n, match.start(), strand) for n, letters in enumerate(records) if len(letters) >= 5
                     for strand, motif in (("+", "GA[CT]TC"), ("-", "GA[AG]TC"))
                     for match in re.finditer(f"(?={motif})", letters + letters[:lap])]
            for name, threads in ("s.fa", "-j1"), ("s.fa", "-j3"), ("s.fq", "-j2"):
                self.assertEqual(self.sites(*flags, threads, "GAYTC", name),
                                 [f"r{n}:{at}-{at + 5}{strand}" for n, at, strand in sorted(found)])
                self.assertEqual(self.output("--dna", *flags, threads, "-vc", "GAYTC", name),
                                 f"{len(records) - len({site[0] for site in found})}\n")

    @measures_memory
    def test_a_chromosome_streams(self):
        feed = "(echo '>chr'; yes ACGTACGTAC | head -n 15000000; echo GATTACAGATTACA)"
        for flags in "", "--circular":
            text, peak = self.peak_mib(f"{feed} | measured -j2 --dna {flags} -k1 --bed GATTACAGATTACA | cut -f2")
            self.assertEqual(text, "150000000\n")
            self.assertLess(peak, 64)


class AnyBlockStart(SequenceTest):
    """A file is parsed from guessed starts. A pipe is read from its beginning, so it is the model."""
    OUTPUTS = [["--hits"], ["--hits", "-k1"], ["--no-overlap"], ["-c"], ["-vc"], ["--records"], ["--count-hits"]]

    def random_record(self, draw, number, is_fastq, oddness):
        letters = "".join(draw.choices("ACGTacgN-", [9, 9, 9, 9, 1, 1, 1, 1, 1], k=draw.choice([0, 1, 9, 40, 150])))
        header = draw.choice([f"r{number}", f"r{number} a>b @c", f"r{number}\tx", ""])
        if not is_fastq:
            text = f">{header}\n" + wrapped(letters, draw.choice([1, 7, 60, 999])) + draw.choice(["", "", "\n"])
        else:
            qualities = "".join(draw.choices("@+>IA", k=len(letters)))
            width = draw.randint(1, 30) if draw.random() < oddness else 999
            lines = [wrapped(part, width) or "\n" for part in (letters, qualities)]
            text = f"@{header}\n{lines[0]}+{draw.choice(['', header])}\n{lines[1]}"
        if draw.random() < oddness:
            at = draw.randrange(len(text))
            text = text[:at] + draw.choice(["", " ", "\r", "\n", "\n;", "\n\r", "7", ">", "@"]) + text[at + 1:]
        return text

    def assert_read_as_from_a_pipe(self, text, arguments, size):
        expected = self.attempt(*arguments, stdin=text)
        with open(self.write("input", text), "rb") as file:
            got = subprocess.run([HAYFORK, *arguments], stdin=file, capture_output=True,
                                 env={**os.environ, **in_blocks_of(size)})
        self.assert_same(got.stdout, expected.stdout, (arguments, size))
        self.assertEqual((got.returncode, got.stderr), (expected.returncode, expected.stderr), (arguments, size))

    def test_usual_odd_and_faulty_records(self):
        for seed in range(scaled(300)):
            draw = random.Random(seed)
            is_fastq, oddness = draw.random() < 0.5, draw.choice([0, 0, 0.03, 0.3])
            text = "".join(self.random_record(draw, number, is_fastq, oddness) for number in range(40))
            text = draw.choice(["", "", "\ufeff"]) + text.replace("\n", draw.choice(["\n", "\n", "\r\n"]))
            arguments = ["--dna", f"-j{draw.randint(1, 3)}", *draw.choice(self.OUTPUTS), draw.choice(["ACG", "GANNTC"])]
            with self.subTest(seed=seed):
                self.assert_read_as_from_a_pipe(text, arguments, draw.choice([*TINY_BLOCKS, 200, 500]))

    def test_lines_longer_than_a_block_looks_ahead(self):
        draw = random.Random(1)
        reads = ["".join(draw.choices("ACGT", k=size)) for size in (9000, 5, 30000, 4096, 70)]
        fasta = "".join(f">r{number} {'x' * 2000 * number}\n{read}\n" for number, read in enumerate(reads))
        for text in fastq(*reads), fasta:
            for size in 700, 5000:
                for output in "--hits", "--records":
                    self.assert_read_as_from_a_pipe(text + "!", ["--dna", "-j3", output, "GANNTC"], size)


def letters_in(region, length):
    """The places, from 0, that a region leaves of a record."""
    first, last = (end if end > 0 else length + 1 + end for end in region)
    return [at for at in range(length) if first <= at + 1 <= last]


class Regions(SequenceTest):
    def test_known_examples(self):
        for region, expected in [("1:4", ["r:0-2+", "r:2-4+"]), ("2:5", ["r:2-4+"]), ("-2:-1", ["r:6-8+"]),
                                 ("4:-2", ["r:4-6+"]), ("-99:2", ["r:0-2+"]), ("6:99", ["r:6-8+"])]:
            self.assertEqual(self.sites(f"--region={region}", "AC", stdin=">r\nACA\nCACAC\n"), expected)
        self.assertEqual(self.output("--dna", "--region=5:9", "--records", "-v", "AC", stdin=">r\nACAC\n"),
                         ">r\nACAC\n")

    def test_against_a_model(self):
        for seed in range(scaled(100)):
            draw = random.Random(seed)
            reads = ["".join(draw.choices("ACGT", k=draw.choice([0, 3, 20, 90]))) for _ in range(30)]
            records = [fastq(read) if seed % 2 else f">r0\n{wrapped(read, 11)}" for read in reads]
            records = [text.replace("r0", f"r{number}") for number, text in enumerate(records)]
            region = [draw.choice([-1, 1]) * draw.choice([1, 2, 8, 20, 50, 200]) for _ in range(2)]
            if region[0] * region[1] > 0:
                region.sort()

            found = []
            for number, read in enumerate(reads):
                kept = letters_in(region, len(read))
                found += [(number, at, strand) for at in kept if at + 1 in kept
                          for strand, motif in (("+", "AC"), ("-", "GT")) if read.startswith(motif, at)]
            arguments = [f"--region={region[0]}:{region[1]}", f"-j{draw.randint(1, 3)}", "AC"]
            if region[0] == region[1]:
                arguments.append("-s")  # one letter cannot hold the pattern, which earns a warning
            text = "".join(records)
            arguments.append(draw.choice(["-", self.write("input", text)]))
            more = dict(stdin=text, env=in_blocks_of(draw.choice([*TINY_BLOCKS, 300, None])), status=0 if found else 1)
            with self.subTest(seed=seed):
                self.assertEqual(self.sites(*arguments, **more),
                                 [f"r{n}:{at}-{at + 2}{strand}" for n, at, strand in found])
                self.assertEqual(self.output("--dna", "--records", *arguments, **more),
                                 "".join(records[number] for number in sorted({site[0] for site in found})))

    def test_an_error_cannot_reach_outside(self):
        rows = self.rows("--dna", "--region=2:7", "-k1", "GATTACA", stdin=">r\nGATTACA")
        self.assertEqual([row[2:4] + row[6:] for row in rows], [["1", "7", "1", "ATTACA"]])

    def test_the_ends_of_a_chromosome(self):
        self.write("s.fa", ">chr\n" + wrapped("GATTACA" + "C" * 40 * BLOCK + "GATTACA", 70) + ">short\nGATTACA\n")
        last = 40 * BLOCK + 7
        self.assertEqual(self.sites("--region=1:9", "GATTACA", "s.fa"), ["chr:0-7+", "short:0-7+"])
        self.assertEqual(self.sites("--region=2:-1", "GATTACA", "s.fa"), [f"chr:{last}-{last + 7}+"])

    def test_letters_outside_are_still_checked(self):
        self.refusal("record 1 (r): '7' after 4 letters", "--dna", "--region=1:2", "AC", stdin=">r\nACGT7\n")


class Interleaved(SequenceTest):
    def test_against_a_model(self):
        for seed in range(scaled(60)):
            draw = random.Random(seed)
            reads = [["".join(draw.choices("ACGT", k=draw.randrange(30))) for _ in "12"] for _ in range(25)]
            pairs = ["".join(f"@p{number}/{mate}\n{read}\n+\n{'@' * len(read)}\n" for mate, read in enumerate(pair, 1))
                     for number, pair in enumerate(reads)]
            inverts, most = draw.random() < 0.5, draw.choice([3, 99])
            selected = [text for text, pair in zip(pairs, reads)
                        if any("ACG" in read or "CGT" in read for read in pair) != inverts][:most]

            arguments = ["--dna", "--interleaved", f"-j{draw.randint(1, 3)}", f"-m{most}", *["-v"] * inverts, "ACG",
                         self.write("input", "".join(pairs))]
            env = in_blocks_of(draw.choice([*TINY_BLOCKS, 300, None]))
            with self.subTest(seed=seed):
                self.assertEqual(self.output("--records", *arguments, env=env), "".join(selected))
                self.assertEqual(self.output("-c", *arguments, env=env), f"{len(selected)}\n")

    def test_only_whole_pairs_come_before_a_fault(self):
        read = "@{}\nACGT\n+\nIIII\n".format
        pair = read("a/1") + read("a/2")
        for rest, words in [(read("b"), "record 3 (b): the mates are out of step: the input ends before its mate"),
                            (read("b") + read("c"),
                             "record 4 (c): the mates are out of step: the record before it is b"),
                            (read("b") + read("b")[:-2], "record 4 (b): the qualities do not match")]:
            printed = self.refusal(words, "--dna", "--interleaved", "--records", "ACGT", stdin=pair + rest)
            self.assertEqual(printed, pair)


class Files(SequenceTest):
    def test_as_they_come(self):
        clean = ">a\nTTGACCTAGA\n>b\nGACCT\n"
        for saved in [clean.replace("\n", "\r\n"), "\ufeff\n\n" + clean.replace("\n", "\n\n"), clean[:-1],
                      ";note\n>a GACCT\nt\ntg ac\ncuAGA \n>x\n>b\nGACCU\n", clean.encode("utf-16"),
                      gzip.compress(clean.encode()), bgzip(clean.encode(), 5),
                      "@a\nTTGAC\nCTAGA\n+a\n@>III\n>GACC\n@x\n\n+\n\n@b\r\nGACCT\r\n+\r\nGACCT"]:
            self.assertEqual(self.sites("GACCT", stdin=saved), ["a:2-7+", "b:0-5+"], saved)

    def test_malformed_records_keep_earlier_hits(self):
        good = fastq("GATTACA")
        for text, words in [(good + "@x\nGATTACA\n+\nIII\n", "record 2 (x): the qualities do not match"),
                            (good + "@x\nGATTACA\n+\nIIIIIIIII\n", "record 2 (x): the qualities do not match"),
                            (good + "@x\nGATTACA\n", "record 2 (x): the input ends"),
                            (good + "@x\nGATTACA\n@y\n", "record 2 (x): the '+' line"),
                            (good + "GATTACA\n", "record 1 (r0): the line after it"),
                            (">r0\nGATTACA\n>x\nAC\x01\n", "record 2 (x): byte 0x01 after 2 letters"),
                            (">r0\nGATTACA\n>x\r1\rAC\r", "record 2 (x): lines end with CR")]:
            self.assertEqual(self.refusal(f"bad: {words}", "--dna", "--bed", "GATTACA", self.write("bad", text)),
                             "r0\t0\t7\tGATTACA\t0\t+\n")

    def test_a_file_of_another_kind(self):
        self.assertEqual(self.refusal("is this FASTA or FASTQ?", "--dna", "--records", "ACGT", stdin="(text)"), "")

    def test_refusals(self):
        for words, *flags in [("need --dna", "--bed"), ("--records", "--dna", "-v"), ("no lines", "--dna", "-n"),
                              ("--output1", "--dna", "--paired"), ("one strand", "--dna", "--engine=kmp")]:
            self.refusal(words, *flags, "ACGT")


class Pairs(CommandTest):
    def pair(self, first="out1", second="out2.gz"):
        return ["--dna", "--paired", "--output1", first, "--output2", second, "GATTACA", "in1", "in2"]

    def test_either_mate_keeps_the_pair(self):
        draw = random.Random(2)
        reads = [draw.choices(["CCCCCCCCCC", "GATTACA", reverse_complement("GATTACA")], [8, 1, 1], k=30000)
                 for _ in range(2)]
        self.write("in1", fastq(*reads[0], suffix="/1"))
        self.write("in2", gzip.compress(fastq(*reads[1], suffix="/2").encode()))
        for flags in [], ["-v"]:
            self.assertEqual(self.output(*flags, *self.pair()), "")
            kept = [n for n in range(30000) if (len(reads[0][n] + reads[1][n]) < 20) != bool(flags)]
            texts = Path("out1").read_text(), gzip.decompress(Path("out2.gz").read_bytes()).decode()
            for mate, text in enumerate(texts):
                self.assert_same(text, "".join(fastq(reads[mate][n]).replace("r0", f"r{n}/{mate + 1}") for n in kept))

    def test_a_failure_leaves_nothing_that_looks_complete(self):
        self.write("in1", fastq("GATTACA", "GATTACA"))
        for second, words in [(fastq("AC"), "in1: record 2 (r1): the mates are out of step"),
                              (fastq("AC") + "@z\nAC\n+\nII\n", "in2: record 2 (z): the mates are out of step"),
                              (fastq("AC") + "@r1\nAC\n+\nI\n", "in2: record 2 (r1): the qualities")]:
            self.write("in2", second)
            self.write("out1", "from an earlier run")
            self.refusal(words, *self.pair())
            self.assertEqual(sorted(os.listdir()), ["in1", "in2", "out1", "out1.partial", "out2.gz.partial"])
            self.assertEqual(Path("out1.partial").read_text(), fastq("GATTACA"))
            os.remove("out1.partial")
            os.remove("out2.gz.partial")
        self.write("in2", fastq("AC", "AC", "AC"))
        self.refusal("in2: record 3 (r2): the mates are out of step", *self.pair())
        self.refusal("No space left", *self.pair(second="/dev/full"))
        self.assertEqual(Path("out1").read_text(), "from an earlier run")

    def test_inputs_are_never_overwritten(self):
        for name in "in1", "in2":
            self.write(name, fastq("GATTACA"))
        os.symlink("in2", "link")
        self.refusal("would overwrite the input in2", *self.pair(second="link"))
        self.refusal("the same file", *self.pair(second="./out1"))
        self.assertEqual(Path("in2").read_text(), fastq("GATTACA"))
