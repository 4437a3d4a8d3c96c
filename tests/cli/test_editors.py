"""--column and --vimgrep, against known answers and ripgrep, and within Vim and fzf."""
import os
import random
import re
import shutil
import unittest
from pathlib import Path

from support import HAYFORK, ROOT, TINY_BLOCKS, CommandTest, in_blocks_of, scaled

TEXT = "a foo foo\nbar\né foo"


class Columns(CommandTest):
    def test_layouts(self):
        self.write("f", TEXT)
        for flags, expected in [
                ("--column", "1:3:a foo foo\n3:4:é foo\n"),
                ("--column -Hb", "f:1:3:0:a foo foo\nf:3:4:14:é foo\n"),
                ("--column -o", "1:3:foo\n1:7:foo\n3:4:foo\n"),
                ("--column --excerpt=1 -m1", "1:3: foo \n1:7: foo\n"),
                ("--column -C1", "1:3:a foo foo\n2-bar\n3:4:é foo\n"),
                ("--column -v", "2:bar\n"),
                ("--vimgrep", "f:1:3:a foo foo\nf:1:7:a foo foo\nf:3:4:é foo\n"),
                ("--vimgrep -hb", "1:3:2:a foo foo\n1:7:6:a foo foo\n3:4:17:é foo\n"),
                ("--vimgrep -o -m1", "f:1:3:foo\nf:1:7:foo\n"),
                ("--vimgrep -e bar", "f:1:3:a foo foo\nf:1:7:a foo foo\nf:2:1:bar\nf:3:4:é foo\n")]:
            self.assertEqual(self.output(*flags.split(), "-e", "foo", "f"), expected, flags)

    def test_each_row_colours_its_own_match(self):
        shown = self.output("--vimgrep", "-h", "--color=always", "ab", stdin="ab ab\n",
                            env={"GREP_COLORS": "ms=1:ln=:se=:ne"})
        self.assertEqual(shown, "1:1:\x1b[1mab\x1b[m ab\n1:4:ab \x1b[1mab\x1b[m\n")

    def test_columns_count_the_decoded_line(self):
        for encoding in "utf-8-sig", "utf-16":
            self.write("f", "é foo\r\n".encode(encoding))
            self.assertEqual(self.output("--vimgrep", "foo", "f"), "f:1:4:é foo\r\n")

    def test_errors_words_and_the_empty_pattern(self):
        self.assertEqual(self.output("--column", "-k1", "needle", stdin="a neadle\n"), "1:3:a neadle\n")
        self.assertEqual(self.output("--column", "-w", "a", stdin="aa a\n"), "1:4:aa a\n")
        for flag in "--column", "--vimgrep":
            self.assertEqual(self.output(flag, "-h", "", stdin="a\n\n"), "1:1:a\n2:1:\n")
            self.assertEqual(self.output(flag, "-hw", "", stdin="a  b\nc\n"), "1:3:a  b\n")

    def test_hits_that_cross_lines(self):
        self.write("f", "xa\nby a\nb\n")
        for size in None, *TINY_BLOCKS:
            for flag, pattern, expected in [("--column", "a\nb", "1:2:xa\n2:1:by a\n3:1:b\n"),
                                            ("--vimgrep", "a\nb", "1:2:xa\n2:4:by a\n"),
                                            ("--vimgrep", "\nby", "1:3:xa\n")]:
                self.assertEqual(self.output(flag, "-h", "--multiline", pattern, "f", env=in_blocks_of(size)),
                                 expected, size)

    def test_a_line_of_many_blocks(self):
        line = "x" * 500_000 + "ab" + "x" * 10 + "ab"
        self.write("f", "ab\n" * 1000 + line + "\n")
        self.assert_same(self.output("--vimgrep", "-j3", "ab", "f"),
                         "".join(f"f:{number}:1:ab\n" for number in range(1, 1001))
                         + f"f:1001:500001:{line}\nf:1001:500013:{line}\n")

    def test_refusals(self):
        for flag in "--column", "--vimgrep":
            for other in "-c", "-l", "-L", "-q", "--hits", "--json", "--rank", "--dna", "--explain":
                self.refusal(flag, flag, other, "ACGT")

    @unittest.skipUnless(shutil.which("rg"), "needs ripgrep")
    def test_against_ripgrep(self):
        draw = random.Random(1)
        for _ in range(scaled(150)):
            self.write("f", "".join(draw.choices("aabAé \n", k=draw.randint(0, 120))) + "\n")
            flags = [draw.choice(["--column", "--vimgrep"]), *draw.choice([[], ["-o"], ["-v"], ["-C1"], ["-A2"]]),
                     *(flag for flag in ("-i", "-b", "-H") if draw.random() < 0.3),
                     "".join(draw.choices("abé", k=draw.randint(1, 2))), "f"]
            ours = self.attempt(*flags, env=in_blocks_of(draw.choice([None, *TINY_BLOCKS])))
            theirs = self.attempt("--no-config", "-F", *flags, program="rg")
            self.assertEqual((ours.returncode, ours.stdout), (theirs.returncode, theirs.stdout), flags)


class Cookbook(CommandTest):
    """Runs the lines as the cookbook has them."""

    def setUp(self):
        super().setUp()
        self.write("src/a.c", "int x;\n  é needle, needle\n")
        self.write("build/a.o", "needle\n")
        self.write(".gitignore", "build/\n")
        self.cookbook = (ROOT / "docs/cookbook.md").read_text()
        self.env = {"PATH": os.path.dirname(HAYFORK) + os.pathsep + os.environ["PATH"], "HOME": os.getcwd()}

    @unittest.skipUnless(shutil.which("vim"), "needs Vim")
    def test_vim_jumps_to_each_hit(self):
        self.write("vimrc", re.search(r"```vim\n(.*?)```", self.cookbook, re.S)[1])
        places = "map(getqflist(), {_, hit -> join([bufname(hit.bufnr), hit.lnum, hit.col])})"
        self.attempt("-Nes", "-u", "vimrc", "-i", "NONE", "-c", "silent grep needle",
                     "-c", f"call writefile({places}, 'places')", "-c", "qa!", program="vim", env=self.env)
        self.assertEqual(Path("places").read_text(), "src/a.c 2 6\nsrc/a.c 2 14\n")

    @unittest.skipUnless(shutil.which("fzf"), "needs fzf")
    def test_fzf_narrows_the_lines(self):
        line = re.search(r"^hayfork .*\| fzf .*", self.cookbook, re.M)[0]
        self.assertEqual(self.output("-c", line + " --filter=ndl", program="sh", env=self.env),
                         "src/a.c:2:1:  é needle, needle\n")
