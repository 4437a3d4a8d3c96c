"""One exact pattern: outputs, errors, threads and memory."""
import json
import os
import random
import resource
import signal

from support import BLOCK, CommandTest, measures_memory

ENGINES = ["auto", "naive", "dfa", "kmp", "rabin-karp", "aho-corasick", "pigeonhole", "myers"]


class Outputs(CommandTest):
    def test_every_engine(self):
        for engine in ENGINES:
            self.assertEqual(self.spans("--engine", engine, "abba", "--haystack", "baabbabbaaba"),
                             [(2, 6), (5, 9)])
            stats = self.attempt("--stats", "--engine", engine, "--count-hits", "tot",
                                 stdin="tototot").stderr.decode()
            self.assertRegex(stats, rf"^engine: {engine}.*\nisa: \w+\nbytes: 7\nhits: 3\ntime: ")

    def test_overlap(self):
        for flags, count in (["--count-hits"], 3), (["--count-hits", "--no-overlap"], 2), (["-c"], 1):
            self.assertEqual(self.output(*flags, "tot", stdin="tototot"), f"{count}\n")

    def test_table(self):
        self.write("a\tb", "x\none two\n")
        header = "file\tline\tstart\tend\tpattern\tdistance\tmatch\n"
        self.assertEqual(self.output("two", "a\tb", "--hits"), header + "a\\tb\t2\t6\t9\ttwo\t0\ttwo\n")
        self.assertEqual(self.output("--hits", "six", "a\tb", status=1), header)
        self.assertEqual(self.rows("o", "--haystack", "foo", "-m1"),
                         [["(haystack)", "1", "1", "2", "o", "0", "o"]])
        self.assertEqual(self.output("--count-hits", "o", "a\tb", "-"), "a\tb:2\n(standard input):0\n")

    def test_any_bytes_survive(self):
        odd = b'"\\\t\r\x01\x7f\xff\xc2\x9b\xc3\xa9'
        self.assertEqual(self.rows(odd, stdin=odd)[0][6], '"\\\\\\t\\r\\x01\\x7f\\xff\x9bé')
        line = self.attempt("--json", odd, stdin=b"\0" + odd).stdout.decode()
        text = odd.decode(errors="surrogateescape")
        self.assertEqual(json.loads(line), dict(file="(standard input)", line=1, start=1, end=12,
                                                pattern=text, distance=0, match=text))

    def test_help_and_version(self):
        self.assertIn("--count-hits", self.output("--help"))
        self.assertRegex(self.output("--version"), r"^hayfork \d+\.\d+\.\d+\n$")


class Errors(CommandTest):
    def test_bad_flags(self):
        for words, *arguments in [
                ("no pattern",), ("--frob", "--frob", "x"), ("-Y", "-Y", "x"), ("-e needs", "-e"),
                ("regular expressions", "-E", "x"), ("rabin-karp", "--engine=x", "x"),
                ("--threads", "-j0", "x"), ("'many'", "-m", "many", "x"),
                ("cannot be combined", "-c", "--hits", "x"), ("-v selects", "-v", "--hits", "x"),
                ("empty pattern", "--hits", ""), ("--haystack", "--haystack=x", "x", "file"),
                ("takes no argument", "--hits=1", "x")]:
            self.refusal(words, *arguments)
        self.refusal("HAYFORK_ISA", "x", env={"HAYFORK_ISA": "vax"})

    def test_other_files_are_still_searched(self):
        self.write("d/good", "hit\n")
        self.assertEqual(self.refusal("gone: No such file", "hit", "gone", "d/good"), "d/good:hit\n")
        self.assertEqual(self.refusal("d: Is a directory", "hit", "d", "d/good"), "d/good:hit\n")

    def test_failed_write(self):
        with open("/dev/full", "wb") as full:
            self.refusal("No space left", "x", stdin="x\n", stdout=full)

    def test_file_size_limit(self):
        def limit():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))
        with open("out", "wb") as out:
            self.refusal("File too large", "x", stdin="x\n" * 1000, stdout=out, preexec_fn=limit)


class Threads(CommandTest):
    def test_hits_in_order_for_any_thread_count(self):
        text = "".join(random.Random(1).choices("aaaab\n", k=5 * BLOCK + 17))
        self.write("big", text)
        expected, line = [], 1
        for at, letter in enumerate(text):
            if text.startswith("aa", at):
                expected.append(f"big\t{line}\t{at}\t{at + 2}\taa\t0\taa\n")
            line += letter == "\n"
        for threads in "-j1", "-j2", "-j5":
            self.assert_same(self.output(threads, "--hits", "--no-header", "aa", "big"), "".join(expected))
            self.assertEqual(self.output(threads, "--count-hits", "aa", "big"), f"{len(expected)}\n")
            self.assertEqual(self.output(threads, "--count-hits", "--no-overlap", "aaa", "big"),
                             f"{text.count('aaa')}\n")

    def test_a_run_of_one_letter(self):
        self.write("e", "e" * (8 << 20))
        for m in 16, 4096:
            self.assertEqual(self.output("--count-hits", "e" * m, "e"), f"{8388609 - m}\n")
        self.assertEqual(self.output("--count-hits", "--no-overlap", "e" * 1001, "e"),
                         f"{(8 << 20) // 1001}\n")

    def test_a_file_that_shrinks(self):
        self.write("shrinks", "a needle\n" * 3_000_000)
        process = self.start("-j2", "needle", "shrinks", self.write("next", "needle\n"))
        process.stdout.read(1)
        os.truncate("shrinks", 9 * 1_000_000 + 5)
        lines = (b"s" + process.stdout.readall()).splitlines()
        self.assertEqual(process.wait(), 0)
        self.assertEqual((len(lines), set(lines[:-1]), lines[-1]),
                         (1_000_001, {b"shrinks:a needle"}, b"next:needle"))


@measures_memory
class Memory(CommandTest):
    def expect(self, script, output):
        text, peak = self.peak_mib(script)
        self.assertEqual(text, output)
        self.assertLess(peak, 32)

    def test_one_endless_line(self):
        line = "(head -c 1G /dev/zero | tr '\\0' z; printf END)"
        self.expect(f"{line} | measured -j2 --hits END | cut -f3", "start\n1073741824\n")
        self.expect("head -c 200M /dev/zero | tr '\\0' z | measured -j2 -c zz", "1\n")

    def test_offsets_past_4_gib(self):
        with open("sparse", "wb") as sparse:
            sparse.seek(4 << 30)
            sparse.write(b"\nEND")
        self.expect("measured -j2 --hits --no-header END sparse | cut -f2,3", "2\t4294967297\n")

    def test_dense_hits_and_a_slow_reader(self):
        self.write("dense", "e\n" * (8 << 20))
        for flags in "-n", "--hits --no-header":
            self.expect(f"measured -j2 {flags} e dense | (sleep 0.5; wc -l)", f"{8 << 20}\n")
        for number in range(120):
            self.write(f"tree/{number}", "e\n" * 100_000)
        self.expect("measured -j2 -r e tree | (sleep 0.5; wc -l)", "12000000\n")
