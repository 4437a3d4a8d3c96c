"""Many patterns: pattern files, counts by pattern and ranking."""
import gzip
import math

from support import CommandTest, measures_memory


class Sets(CommandTest):
    def test_each_hit_names_its_pattern(self):
        for engine in "auto", "aho-corasick":
            rows = self.rows("--engine", engine, "-esun", "-esunflower", "-e", "flow\nlow", "-esun",
                             stdin="sunflower")
            self.assertEqual([row[2:5] for row in rows], [["0", "3", "sun"], ["0", "9", "sunflower"],
                                                          ["3", "7", "flow"], ["4", "7", "low"]])
        self.assertEqual(self.spans("--no-overlap", "-ecarpet", "-earp", stdin="carpe"), [(1, 4)])
        self.refusal("only one pattern", "--engine=kmp", "-ea", "-eb")

    def test_spellings_do_not_make_overlapping_hits_quadratic(self):
        """Comparing every two hits that overlap would take many minutes."""
        nested = self.write("nested", "".join("a" * length + "\n" for length in range(1, 1001)))
        self.assertEqual(self.output("-oi", "--normalize", "-eé", "-f", nested, stdin="a" * 100_000),
                         ("a" * 1000 + "\n") * 100)
        self.assertEqual(self.output("-i", "--normalize", "--count-hits", "-e", "é" * 30_000, stdin="é" * 1_000_000),
                         "970001\n")

    def test_count_by_pattern(self):
        files = self.write("one", "elk elk"), self.write("two", "elk yak")
        self.assertEqual(self.output("--count-by-pattern", "-eelk", "-eyak", "-egnu", "-eelk", *files),
                         "3\telk\n1\tyak\n0\tgnu\n")

    def test_rank(self):
        files = [self.write("common", "elk elk ."), self.write("rare", "elk yak"),
                 self.write("none", "........"), self.write("tie", "elk elk .")]

        def weight(count, having, size):
            rarity = math.log(1 + (4 - having + .5) / (having + .5))
            return rarity * count * 2.2 / (count + 1.2 * (.25 + .75 * size / (33 / 4)))
        self.assertEqual(self.output("--rank", "-eelk", "-eyak", *files),
                         f"{weight(1, 3, 7) + weight(1, 1, 7):.6f}\t2\trare\n"
                         f"{weight(2, 3, 9):.6f}\t2\tcommon\n{weight(2, 3, 9):.6f}\t2\ttie\n")

    def test_pattern_files_as_people_save_them(self):
        clean = "fig\nplüm\n"
        for saved in ["\ufefffig\r\n\r\nplüm\r\n", "fig\rplüm\r", "\n\nfig\nplüm",
                      gzip.compress(clean.encode()),
                      *(clean.encode(code) for code in ["utf-16", "utf-16-le", "utf-16-be", "utf-32"])]:
            self.assertEqual(self.output("-xf", self.write("list", saved), stdin="fig\nplüm\r\nash\n"),
                             "fig\nplüm\r\n", saved)
        self.write("list", "fig\r\n\n")
        self.assertEqual(self.output("--raw", "-xcf", "list", stdin="fig\nfig\r\n\nash\n"), "2\n")

    def test_a_line_of_a_file_finds_itself(self):
        for mark, end in ("", "\r"), ("\ufeff", ""), ("\ufeff", "\r"):
            line = f"{mark}apple{end}"
            for content in f"{line}\nb{end}\n", line:
                self.write("f", content)
                for flags in [], ["-x"], ["-w"], ["-xi"], ["-xk1"], ["-k1"], ["--mismatches=1"], ["-x", "--multiline"]:
                    self.assertEqual([row[4:6] for row in self.rows(*flags, line, "f")],
                                     [[line.replace("\r", "\\r"), "0"]], (content, flags))
                    self.assertEqual(self.output("-c", *flags, line, "f"), "1\n")
            self.write("f", f"{line}\nb{end}\n")
            self.assertEqual(self.output("-cx", f"{line}\nb{end}", "f"), "2\n")
            self.assertEqual(self.output("-cx", "--engine=kmp", line, "f"), "1\n")
        for flag in "--dna", "--seq":
            self.assertEqual(self.output(flag, "-c", "\ufeffGATTA\r", stdin=">r\r\nGATTA\r\n"), "1\n")
        self.assertEqual(self.output("-vx", "\r", stdin="a\r\n\r\n"), "a\r\n")

    def test_a_literal_cr_or_mark_is_found_as_by_grep(self):
        for pattern in "\r", "id\r", "\ufeff", "\ufeffid":
            self.write("f", f"{pattern}\nid\r\nid\n\ufeffid\nid\rid\n")
            for flags in ["-nb"], ["-ob"], ["-vc"]:
                self.assertEqual(self.output(*flags, pattern, "f"), self.output(*flags, pattern, "f", program="grep"))
        self.assertEqual(self.output("-nx", "\ufeffid", stdin="x\n\ufeffid\n"), "2:\ufeffid\n")
        self.assertEqual(self.output("-ck1", "d\r", stdin="id\rid\n"), "1\n")
        self.assertEqual(self.output("--raw", "-nx", "a\r", stdin="a\na\r\n"), "2:a\r\n")
        self.assertEqual(self.output("--raw", "-nx", "\ufeffa", stdin="\ufeffa\na\n"), "1:\ufeffa\n")

    def test_pattern_file_in_a_code_page(self):
        self.write("list", "crème\n".encode("latin-1"))
        self.assertIn(b"not UTF-8", self.attempt("-f", "list", stdin="crème\n").stderr)
        self.assertEqual(self.output("--encoding=latin1", "-f", "list", "list"), "crème\n")

    def test_an_empty_list_finds_nothing(self):
        self.write("empty", "")
        self.assertEqual(self.output("-f", "empty", stdin="oak\nash\n", status=1), "")
        self.assertEqual(self.output("-vf", "empty", stdin="oak\nash\n"), "oak\nash\n")
        self.assertEqual(self.output("--count-hits", "-f", "empty", stdin="oak\n", status=1), "0\n")

    def test_refusals(self):
        self.refusal("gone: No such file", "-f", "gone")
        self.refusal("cut short", "-f", self.write("cut", gzip.compress(b"a\nb\n")[:-3]))
        self.write("list", "".join(f"{number}\n" for number in range(50000)))
        self.refusal("memory limit of 1048576", "--memory-limit=1M", "-f", "list")
        self.refusal("memory limit", "--memory-limit=10K", "-f", "list")

    @measures_memory
    def test_a_million_identifiers(self):
        self.write("ids", "".join(f"id{number:07}\n" for number in range(1_000_000)))
        for flags in "", "-i":
            text, peak = self.peak_mib(f"measured {flags} --hits --no-header -f ids "
                                       "--haystack 'x id0765432 id1000000' | cut -f3-5")
            self.assertEqual(text, "2\t11\tid0765432\n")
            self.assertLess(peak, 128)
