"""The flags for sequence jobs beside each other, and beside threads, archives and shards."""
import gzip
import random
from pathlib import Path

from support import CommandTest, in_blocks_of, scaled

FILES = ["a.fq", "b.fq", "c.fq"]
SEARCH = ["--dna", "--mismatches=1", "-e", "ACGTA", "-e", "TTGCA", "-e", "ACGGA"]

# The outputs of shards, joined, are the output of the whole.
JOINABLE_JOBS = [
    ["--pam=NG", "--excerpt=4", "--cigar"], ["--pam=NG", "--circular", "--excerpt=70", "--json"],
    ["--exact-start=2", "--records"], ["--exact-end=2", "--best", "--bed"], ["--wildcard=G", "-c"],
    ["--region=3:-20"], ["--region=-15:-1", "--pam=G", "--records", "-v"],
    ["--region=5:30", "--assign", "--excerpt=9"], ["--assign", "--circular", "--count-hits"],
    ["--assign", "--best", "-m3"], ["--amplicons=40", "--exact-end=2"], ["--amplicons=40", "--region=9:50", "--json"],
    ["--amplicons=50", "--circular", "--bed", "-m20"], ["--interleaved", "--records", "--region=1:9"],
    ["--interleaved", "-cv", "--pam=GG"]]
TOTALLING_JOBS = [["--count-by-pattern", "--by-file", "--assign", "--region=1:20"], ["--rank", "--assign"]]


class Combinations(CommandTest):
    def setUp(self):
        super().setUp()
        draw = random.Random(1)
        for name in FILES:
            reads = ["".join(draw.choices("ACGT", k=draw.randint(1, 80))) for _ in range(20)]
            self.write(name, "".join(f"@pair{i // 2}/{i % 2 + 1}\n{read}\n+\n{'I' * len(read)}\n"
                                     for i, read in enumerate(reads)))

    def printed(self, *arguments, **more):
        result = self.attempt(*SEARCH, *arguments, *FILES, **more)
        self.assertIn(result.returncode, (0, 1), (arguments, result.stderr))
        return result.stdout

    def test_threads_blocks_and_archives_change_nothing(self):
        jobs = JOINABLE_JOBS + TOTALLING_JOBS
        plain = [self.printed("-j1", *job) for job in jobs]
        for name in FILES[1:]:
            self.write(name, gzip.compress(Path(name).read_bytes()))
        for job, expected in zip(jobs, plain):
            self.assertGreaterEqual(expected.count(b"\n"), 3, job)
            for size in [7, 1, 64, None][:scaled(4)]:
                self.assert_same(self.printed("-j3", *job, env=in_blocks_of(size)), expected, (job, size))

    def test_shards_join(self):
        for job in JOINABLE_JOBS:
            joined = b"".join(self.printed(f"--shard={i}/2", *job) for i in (1, 2))
            self.assert_same(joined, self.printed(*job), job)

    def test_each_shard_names_its_own_columns(self):
        headers = [self.printed("--count-by-pattern", "--by-file", f"--shard={i}/2").decode().split("\n")[0].split()
                   for i in (1, 2)]
        self.assertEqual([header[0] for header in headers], ["pattern", "pattern"])
        self.assertEqual(headers[0][1:] + headers[1][1:], FILES)

    def test_a_region_that_no_pattern_fits_gets_a_warning(self):
        result = self.attempt("--dna", "--region=1:3", "ACGT", "--haystack=ACGTAGG")
        self.assertEqual(result.returncode, 1)
        self.assertIn(b"--region 1:3 is too short", result.stderr)

    def test_a_second_value_does_not_replace_the_first(self):
        for flag, first, second in ("--pam", "NGG", "NAG"), ("--wildcard", "X", "?"), ("--region", "1:9", "2:9"):
            self.refusal(flag, "--dna", flag, first, flag, second, "ACGT", "--haystack=ACGTAGG")

    def test_a_flag_without_a_meaning_is_refused_by_name(self):
        pairs = "--paired --output1=x --output2=y b.fq"
        conflicts = {
            "--assign": ["", "-c", "--hits -q", "--hits --no-overlap", "--dna --records", "--hits --explain"],
            "--by-file": ["", "--hits", "--count-by-pattern -l"],
            "--amplicons=0": ["--dna"],
            "--amplicons=9": ["--seq", *(f"--dna {flag}" for flag in [
                "-c", "-q", "--count-hits", "--records", "--strand=forward", "--assign", "--no-overlap", "--cigar",
                "--excerpt=1", "-x", "-k1 --best", "--explain=plan"])],
            "--excerpt=1": ["--hits", "--dna --bed", "--dna --records", "--dna --count-hits"],
            "--excerpt=1000001": ["--dna"],
            "--region=1:2": ["", "--dna --circular", "--dna --explain=plan"],
            "--interleaved": ["-c", "--dna", "--dna --count-hits", f"--dna {pairs}"]}
        for region in ["", "1", "1:", ":1", "0:1", "1:0", "3:2", "-1:-2", "1:2:3", "1-2", "1:" + "9" * 20]:
            conflicts[f"--region={region}"] = ["--dna"]

        for flag, others in conflicts.items():
            for other in others:
                self.assertEqual(self.refusal(flag.partition("=")[0], "-e", "ACGT", flag, *other.split(), "a.fq"), "")
