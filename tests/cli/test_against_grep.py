"""Random flags and inputs must give the same bytes and exit status as GNU grep -F."""
import os
import random

from support import BLOCK, TINY_BLOCKS, CommandTest, as_bytes, cut_at_random, in_blocks_of, scaled

WORDS = ["a", "ab", "abc", "Ab", "bc", "b", "cab", "x_y", "é", "É", "мир", "МИР", "9", "-", "."]
SWITCHES = ["-i", "-v", "-w", "-x", "-c", "-l", "-L", "-o", "-q", "-s", "-b", "-H", "-h", "-n",
            "-n", "-a", "-I", "-z", "-Z", "-T", "--no-ignore-case", "--line-buffered",
            "--label=in", "--color=always", "--color=always", "--color=never", "--colour",
            "--group-separator=##", "--group-separator=", "--no-group-separator",
            "--binary-files=text", "--binary-files=without-match", "--binary-files=binary",
            "--count", "--invert-match", "--only-matching", "--with-filename", "--null"]
COUNTED = ["-m{}", "-A{}", "-B{}", "-C{}", "-{}", "--max-count={}", "--context={}"]
COLORS = ["", "", "ms=01;32:mc=04:sl=33:cx=2:fn=:se=1", "rv:sl=1:cx=7:ne", "mt=:sl=1", "ln=x:bn=1"]
SMALL_BLOCKS = [509, 1024, 4099]  # for texts of a megabyte


def random_line(draw):
    words = draw.choices(WORDS, k=draw.choice([0, 1, 1, 2, 3, 8]))
    return "".join(word + draw.choice(["", " ", " "]) for word in words).rstrip(" ")


def random_flags(draw):
    flags = draw.sample(SWITCHES, draw.randrange(5))
    return flags + [flag.format(draw.choice([0, 1, 1, 2, 3, 12]))
                    for flag in draw.sample(COUNTED, draw.choice([0, 0, 1, 2]))]


class AgainstGrep(CommandTest):
    def setUp(self):
        super().setUp()
        self.cutting = random.Random(0)

    def our_runs(self, arguments, stdin, env, small_blocks):
        """One run in blocks of the usual size and two in small ones, the last from a pipe cut at random."""
        draw, stdin = self.cutting, as_bytes(stdin)
        yield self.attempt("--raw", draw.choice(["-j1", "-j3"]), *arguments, stdin=stdin, env=env)
        for threads, cuts in zip(draw.sample(["-j1", "-j3"], 2), [False, True]):
            small = {**env, **in_blocks_of(draw.choice(small_blocks))}
            # What is printed before a NUL depends on when it arrives, in grep too.
            if cuts and (b"\0" not in stdin or "-z" in arguments):
                pieces = cut_at_random(draw, stdin)
                yield self.attempt_in_pieces("--raw", threads, *arguments, pieces=pieces, env=small)
            else:
                yield self.attempt("--raw", threads, *arguments, stdin=stdin, env=small)

    def compare(self, arguments, stdin="", colors="", ordered=True, small_blocks=TINY_BLOCKS):
        env = {"LC_ALL": "C.UTF-8", "GREP_COLORS": colors}
        theirs = self.attempt("-F", *arguments, stdin=stdin, env=env, program="grep")
        for ours in self.our_runs(arguments, stdin, env, small_blocks):
            outputs = [ours.stdout, theirs.stdout]
            if not ordered:
                outputs = [b"\n".join(sorted(output.split(b"\n"))) for output in outputs]
            self.assert_same(*outputs, (arguments, stdin[:200], colors))
            self.assertEqual(ours.returncode, theirs.returncode, (arguments, ours.stderr))
            self.assertEqual(bool(ours.stderr), bool(theirs.stderr), (arguments, ours.stderr))

    def test_small_inputs(self):
        draw = random.Random(1)
        for _ in range(scaled(2500)):
            flags = random_flags(draw)
            texts = []
            for _ in range(2):
                ends = ["\n"] * 9 + draw.choice([[], [], [], ["\r\n"], ["\0"]])
                ends += ["\0"] * 9 * ("-z" in flags)
                text = "".join(random_line(draw) + draw.choice(ends)
                               for _ in range(draw.randrange(14)))
                texts.append(text + draw.choice(["", "", "ab"]))
            self.write("one", texts[0])
            patterns = draw.choices(WORDS + ["", "a b", "ab a"], k=draw.choice([0, 1, 1, 1, 2, 4]))
            self.write("list", "".join(pattern + "\n" for pattern in patterns))
            given = [word for pattern in patterns for word in ("-e", pattern)]
            files = draw.choice([[], [], ["one"], ["-", "one"], ["one", "missing", "one"]])
            self.compare([*flags, *(given if given and draw.random() < .8 else ["-f", "list"]),
                          *files], texts[1], draw.choice(COLORS))

    def test_across_blocks(self):
        draw = random.Random(2)
        for _ in range(scaled(25)):
            filler = draw.choice([[1, 5, 40], [3000, 20], [BLOCK // 2, 2 * BLOCK, 10, 10, 10]])
            rarity, lines, size = draw.choice([.5, .02, .001]), [], 0
            while size < 5 * BLOCK:
                lines.append("z" * draw.choice(filler))
                if draw.random() < max(rarity, filler[0] / BLOCK):
                    at = draw.randrange(len(lines[-1]) + 1)
                    lines[-1] = lines[-1][:at] + f" {random_line(draw)} " + lines[-1][at:]
                size += len(lines[-1]) + 1
            text = "\n".join(lines) + draw.choice(["", "\n"])
            self.write("big", text)
            for _ in range(6):
                flags = [*random_flags(draw), *draw.choice([[], [], ["-B5000"], ["-m700", "-A9"]])]
                flags += ["-e", draw.choice(WORDS), "-e", draw.choice(WORDS + [""])]
                self.compare(flags + draw.choice([["big"], ["big"], ["big", "big"], []]), text,
                             small_blocks=SMALL_BLOCKS)

    def test_hits_at_block_borders(self):
        for shift in range(-9, 3):
            text = ("z" * 62 + "\n") * (BLOCK // 63 - 1)
            text += "z" * (BLOCK + shift - len(text) - 1) + " needle\n\nneedles\n" + text * 4
            self.write("big", text)
            for flags in ["-nbo"], ["-cw"], ["-vc"], ["-nC1", "--color=always"], ["-nxe", ""]:
                self.compare([*flags, "-e", "needle", "big"], small_blocks=SMALL_BLOCKS)

    def test_a_border_inside_a_character_before_the_hit(self):
        for before in range(BLOCK - 6, BLOCK + 1):
            self.write("big", "\n" * before + "мы искали иголку" + "\n" * 1000)
            self.assertEqual(self.output("-ic", "иголку", "big"), "1\n")
            for flags in "-in", "-ivc", "-iwob":
                self.compare([flags, "ИГОЛКУ", "big"], small_blocks=SMALL_BLOCKS)

    def test_late_nul(self):
        self.write("late", "tag\n" + "........\n" * 150000 + "\0\ntag\n")
        for flags in [], ["-c"], ["-I"], ["-Ic"], ["-Il"], ["-a"], ["-vc"], ["-m1"]:
            self.compare([*flags, "tag", "late"], small_blocks=SMALL_BLOCKS)

    def test_trees(self):
        for name in "a.c", "b.h", "d/a.c", "d/c.txt", "d/e/b.h", "f/.hidden":
            self.write(f"top/{name}", f"ab {name}\n")
        os.symlink("d", "top/link")
        os.symlink("../a.c", "top/f/link.c")
        os.symlink("top/d", "named")
        globs = ["--include=*.c", "--include=b*", "--exclude=a.*", "--exclude=*.h", "-h", "-c",
                 "--exclude-dir=d", "--exclude-dir=e/", "--exclude-dir=top", "--exclude=d/a.c",
                 "--exclude-from=top/globs", "-Dskip", "-L"]
        self.write("top/globs", "*.txt\n")
        draw = random.Random(3)
        for _ in range(scaled(400)):
            mode = draw.choice(["-r", "-r", "-R", "-drecurse", "-dskip", "-dread"])
            operands = draw.choice([[], ["top"], ["top/"], ["named"], ["top/d/a.c"], ["."],
                                    ["top/d", "top/b.h"]])
            self.compare([mode, *draw.sample(globs, draw.randrange(4)), "ab", *operands],
                         ordered=False)
