"""--assign, --by-file, --amplicons and flanks. Each is a rule about the plain list of hits, which other
tests vouch for; so the models here start from that list and from the input's letters."""
import gzip
import json
import random
from collections import Counter, namedtuple
from itertools import groupby

from support import TINY_BLOCKS, CommandTest, bgzip, in_blocks_of, measures_memory, scaled

Hit = namedtuple("Hit", "record start end strand pattern distance")
AMPLICON_COLUMNS = "file record start end length left right left_distance right_distance product".split()
ERRORS = [[], ["--mismatches", "1"], ["-k", "1"], ["-k", "1", "--all-ends"]]


def reverse_complement(letters):
    return letters.translate(str.maketrans("ACGTacgt", "TGCAtgca"))[::-1]


def word(draw, letters, shortest, longest):
    return "".join(draw.choices(letters, k=draw.randint(shortest, longest)))


def table(rows):
    return "".join("\t".join(map(str, row)) + "\n" for row in rows)


def each_pattern(patterns):
    return [argument for pattern in patterns for argument in ("-e", pattern)]


def hit_in(row):
    return Hit(row[1], int(row[2]), int(row[3]), row[4], row[5], int(row[6]))


def assign(rows, units, pattern_at, most=None):
    """The rows that are kept, and the line that sums them up. `units` names every line or record."""
    hits_of = {unit: list(hits) for unit, hits in groupby(rows, key=lambda row: row[1])}
    kept, ambiguous, unmatched = [], 0, 0
    for unit in units:
        if len(kept) == most:
            break
        hits = hits_of.get(unit, [])
        lowest = min((int(row[pattern_at + 1]) for row in hits), default=None)
        best = [row for row in hits if int(row[pattern_at + 1]) == lowest]
        if not best:
            unmatched += 1
        elif len({row[pattern_at] for row in best}) > 1:
            ambiguous += 1
        else:
            kept.append(best[0])
    return kept, f"assigned {len(kept)}, ambiguous {ambiguous}, unmatched {unmatched}\n"


def amplicons(hits, letters, patterns, longest, is_circular):
    """The rows of one record, from `start` on."""
    lefts = [hit for hit in hits if hit.strand == "+"]
    rights = [hit for hit in hits if hit.strand == "-"]
    if is_circular:
        length = len(letters)
        longest = min(longest, length)
        rights += [hit._replace(start=hit.start + length, end=hit.end + length) for hit in rights]
    pairs = [(a, b) for a in lefts for b in rights
             if b.start > a.start and b.end > a.end and b.end - a.start <= longest]
    pairs.sort(key=lambda pair: (pair[0].start, pair[1].end, *(patterns.index(hit.pattern) for hit in pair)))
    return [(a.start, b.end, b.end - a.start, a.pattern, b.pattern, a.distance, b.distance,
             (letters * 2)[a.start:b.end]) for a, b in pairs]


def flanks(hit, letters, size, is_circular):
    def stretch(start):
        places = range(start, start + size)
        return "".join(letters[at % len(letters)] for at in places if is_circular or 0 <= at < len(letters))

    left, right = stretch(hit.start - size), stretch(hit.end)
    return [left, right] if hit.strand == "+" else [reverse_complement(right), reverse_complement(left)]


class JobTest(CommandTest):
    def write_packed(self, draw, data):
        return self.write("input", draw.choice([bytes, gzip.compress, lambda plain: bgzip(plain, 50)])(data))

    def write_records(self, draw):
        """Writes the file `input`, and returns its records' letters by name."""
        records = {f"r{i}": word(draw, "ACGTACGTacgt", 0, draw.choice([3, 12, 40, 150]))
                   for i in range(draw.randint(1, 10))}
        if draw.random() < 0.3:
            text = "".join(f"@{name}\n{letters}\n+\n{'I' * len(letters)}\n" for name, letters in records.items())
        else:
            text = "".join(f">{name} note\n{letters[:9]}\n{letters[9:]}\n" for name, letters in records.items())
        self.write_packed(draw, text.encode())
        return records

    def plain_rows(self, *arguments):
        result = self.attempt("--hits", "--no-header", *arguments, "input")
        self.assertIn(result.returncode, (0, 1), result.stderr)
        return [row.split("\t") for row in result.stdout.decode().split("\n")[:-1]]

    def check(self, draw, arguments, expected, has_found, message=""):
        """Searches `input` in blocks of the usual size and of a tiny one."""
        for size in None, draw.choice(TINY_BLOCKS):
            command = [*arguments, f"-j{draw.choice([1, 2, 5])}", "input"]
            result = self.attempt(*command, env=in_blocks_of(size))
            context = (self.id(), size, command)
            self.assert_same(result.stdout.decode(), expected, context)
            self.assertEqual((result.stderr.decode(), result.returncode), (message, 0 if has_found else 1), context)


class Assign(JobTest):
    def check_outputs(self, draw, search, patterns, units, pattern_at):
        most = draw.choice([None, None, 1, 3])
        kept, message = assign(self.plain_rows(*search), units, pattern_at, most)
        search = [*search, "--assign", *(["-m", str(most)] if most else [])]
        counts = Counter(row[pattern_at] for row in kept)

        self.check(draw, [*search, "--hits", "--no-header"], table(kept), kept, message)
        flag, expected = draw.choice([("--count-hits", f"{len(kept)}\n"),
                                      ("--count-by-pattern", table((counts[p], p) for p in patterns))])
        self.check(draw, [*search, flag], expected, kept, message)

    def test_records_agree_with_the_model(self):
        for seed in range(scaled(100)):
            draw = random.Random(seed)
            records = self.write_records(draw)
            patterns = sorted({word(draw, "ACGT", 4, 6) for _ in range(draw.randint(1, 4))})
            search = ["--dna", *each_pattern(patterns), *draw.choice(ERRORS),
                      *draw.choice([[], ["--circular"], ["--region", "3:30"], ["--cigar"], ["--excerpt", "5"]])]
            if "--cigar" in search or "--excerpt" in search:
                kept, message = assign(self.plain_rows(*search), records, pattern_at=5)
                self.check(draw, [*search, "--assign", "--no-header"], table(kept), kept, message)
            else:
                self.check_outputs(draw, search, patterns, records, pattern_at=5)

    def test_lines_agree_with_the_model(self):
        for seed in range(scaled(100)):
            draw = random.Random(seed)
            lines = [word(draw, "abc表", 0, draw.choice([2, 8, 60])) for _ in range(draw.randint(1, 12))]
            text = "\n".join(lines) + (draw.choice(["", "\n"]) if lines[-1] else "\n")
            encoding = draw.choice(["utf-8", "utf-8", "utf-16le", "shift_jis"])
            self.write_packed(draw, text.encode(encoding))
            patterns = sorted({word(draw, "abc表", 3, 5) for _ in range(draw.randint(1, 4))})
            search = [*each_pattern(patterns), *draw.choice(ERRORS), "--encoding", encoding]
            self.check_outputs(draw, search, patterns, [str(i + 1) for i in range(len(lines))], pattern_at=4)

    def assigned(self, *arguments, **more):
        result = self.attempt("--assign", *arguments, **more)
        return result.stdout.decode(), result.stderr.decode()

    def test_a_closer_hit_ends_a_tie(self):
        text = "cat cot\ncat cot dog\nbird\n\ncut cut\n"
        self.assertEqual(
            self.assigned("--hits", "--no-header", "--label=in", "--mismatches=1", "-ecut", "-ecit", "-edog",
                          stdin=text),
            ("in\t2\t16\t19\tdog\t0\tdog\nin\t5\t26\t29\tcut\t0\tcut\n", "assigned 2, ambiguous 1, unmatched 2\n"))

    def test_spellings_and_strands_of_one_pattern_do_not_tie(self):
        one = ("1\n", "assigned 1, ambiguous 0, unmatched 0\n")
        self.assertEqual(self.assigned("--count-hits", "--normalize", "caf\u00e9", stdin="caf\u00e9 cafe\u0301"), one)
        self.assertEqual(self.assigned("--count-hits", "--dna", "AACC", stdin=">r\nAACCAGGTT\n"), one)

    def test_many_reads_in_many_files_are_each_counted_once(self):
        self.write("barcodes.fa", ">one\nAAAAAA\n>two\nAAAACC\n")
        reads = ["AAAAAAAAAA", "AAAACCGGGG", "AAAAACGGGG", "GGGGGGGGGG", "AAAATAGGGG"]
        fastq = "".join(f"@r\n{read}\n+\nIIIIIIIIII\n" for read in reads)
        self.write("a.fq", fastq * 5000)
        self.write("b.fq.gz", gzip.compress(fastq.encode() * 3))
        for threads in "-j1", "-j3":
            self.assertEqual(
                self.assigned("--dna", "--strand=forward", "-f", "barcodes.fa", "--mismatches=1", "--region=1:6",
                              "--count-by-pattern", "--by-file", threads, "a.fq", "b.fq.gz"),
                ("pattern\ta.fq\tb.fq.gz\none\t10000\t6\ntwo\t5000\t3\n",
                 "assigned 15009, ambiguous 5003, unmatched 5003\n"))

    def test_other_hit_outputs_see_only_the_kept_hits(self):
        self.write("a", ">r\nAACCAACC\n>s\nAACCGGGA\n")
        search = ["--dna", "-eAACC", "-eGGGA", "a"]
        self.assertEqual(self.assigned("--bed", *search)[0], "r\t0\t4\tAACC\t0\t+\n")
        self.assertEqual(json.loads(self.assigned("--json", *search)[0])["end"], 4)
        self.assertEqual(self.assigned("--rank", *search)[0].split("\t")[1:], ["1", "a\n"])


class ByFile(JobTest):
    def test_every_input_has_a_column_in_order(self):
        draw = random.Random(1)
        texts = {f"f{draw.random()}": word(draw, "abc\n", 0, draw.choice([0, 30, 3000])) for _ in range(40)}
        for name, text in texts.items():
            self.write(name, text)
        patterns = ["ab", "zz", "c", "bca"]
        expected = table([["pattern", *texts], *([p, *(text.count(p) for text in texts.values())] for p in patterns)])
        for threads, size in ("-j1", None), ("-j4", None), ("-j3", 16):
            self.assert_same(self.output("--count-by-pattern", "--by-file", *each_pattern(patterns), threads, *texts,
                                         env=in_blocks_of(size)), expected)

    def test_names_and_patterns_stay_in_their_cells(self):
        name = self.write("a\tb\n", "x\ty")
        search = ["--count-by-pattern", "--by-file", "x\ty", name]
        self.assertEqual(self.output(*search), "pattern\ta\\tb\\n\nx\\ty\t1\n")
        self.assertEqual(self.output("--no-header", *search), "x\\ty\t1\n")

    def test_a_missing_input_does_not_pass_for_one_without_hits(self):
        self.write("a", "x")
        self.assertEqual(self.refusal("missing", "--count-by-pattern", "--by-file", "x", "missing", "a"),
                         "pattern\ta\nx\t1\n")


class Amplicons(JobTest):
    def test_agree_with_the_model(self):
        for seed in range(scaled(200)):
            draw = random.Random(seed)
            records = self.write_records(draw)
            patterns = list(dict.fromkeys(word(draw, "ACGTACGTRN", 3, 5) for _ in range(draw.randint(1, 3))))
            shape = draw.choice([[], ["--circular"], ["--circular"], ["--region", "4:-3"]])
            search = ["--dna", *each_pattern(patterns), *draw.choice(ERRORS), *shape]
            longest = draw.choice([5, 9, 20, 60, 10 ** 12])
            most = draw.choice([None, None, None, 4])

            hits = [hit_in(row) for row in self.plain_rows(*search)]
            rows = [("input", name, *row) for name, letters in records.items()
                    for row in amplicons([hit for hit in hits if hit.record == name], letters, patterns, longest,
                                         is_circular="--circular" in shape)][:most]
            self.check(draw, [*search, "--amplicons", str(longest), *(["-m", str(most)] if most else [])],
                       table([AMPLICON_COLUMNS, *rows]), rows)

    def test_layouts(self):
        self.write("primers.fa", '>f"\nAACCA\n>r\nGGATG\n')
        self.write("in", ">plasmid\nTCATCGTTTTTTAACCATT\n")
        search = ["--dna", "-f", "primers.fa", "--mismatches=1", "--amplicons=13", "in"]
        row = ["in", "plasmid", 12, 25, 13, 'f"', "r", 0, 1, "AACCATTTCATCG"]

        self.assertEqual(self.output(*search, "--no-header", status=1), "")
        self.assertEqual(self.output(*search, "--circular", "--no-header"), table([row]))
        self.assertEqual(list(json.loads(self.output(*search, "--circular", "--json")).items()),
                         list(zip(AMPLICON_COLUMNS, row)))
        self.assertEqual(self.output(*search, "--circular", "--bed"), 'plasmid\t12\t25\tf"/r\t1\t+\n')

    def test_a_circle_that_breaks_off_has_no_product_over_its_origin(self):
        search = ["--dna", "--circular", "--amplicons=50", "--no-header", "-eAACCA", "-eGGATG"]
        self.assertIn("AACCATTCATCC", self.output(*search, stdin=">r\nCATCCTTAACCATT\n"))
        self.assertEqual(self.refusal("record", *search, stdin=">r\nCATCCTTAACCATT\x01\n"), "")

    @measures_memory
    def test_memory_does_not_follow_the_record(self):
        line = "AACCA" + "T" * 40 + "CATCC" + "T" * 50
        script = (f"(echo '>r'; yes {line} | head -n 600000) | "
                  "measured --dna -j2 --amplicons 120 --bed -e AACCA -e GGATG | wc -l")
        count, peak = self.peak_mib(script)
        self.assertEqual(int(count), 600000)
        self.assertLess(peak, 25)


class Flanks(JobTest):
    def test_agree_with_the_model(self):
        for seed in range(scaled(120)):
            draw = random.Random(seed)
            records = self.write_records(draw)
            shape = draw.choice([[], ["--circular"]])
            search = ["--dna", word(draw, "ACGT", 3, 4), *draw.choice(ERRORS), *shape]
            size = draw.choice([0, 1, 7, 30, 200])
            rows = [row + flanks(hit_in(row), records[row[1]], size, is_circular=bool(shape))
                    for row in self.plain_rows(*search)]
            self.check(draw, [*search, "--no-header", "--excerpt", str(size)], table(rows), rows)

    def test_layouts(self):
        search = ["--dna", "--excerpt=3", "--label=in", "AACC"]
        fasta = ">r\nCAggttACGA\n"
        self.assertEqual(self.output(*search, stdin=fasta),
                         "file\trecord\tstart\tend\tstrand\tpattern\tdistance\tmatch\tbefore\tafter\n"
                         "in\tr\t2\t6\t-\tAACC\t0\taacc\tCGT\tTG\n")
        found = json.loads(self.output(*search, "--json", "--circular", stdin=fasta))
        self.assertEqual((found["before"], found["after"]), ("CGT", "TGT"))

    def test_end_where_a_region_does(self):
        rows = self.rows("--seq", "--excerpt=3", "--region=3:8", "KL", stdin=">p\nMNPQKLRSTV\n")
        self.assertEqual([row[2:4] + row[-2:] for row in rows], [["4", "6", "PQ", "RS"]])
