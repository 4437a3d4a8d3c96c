"""--all-patterns, against the plain definition and against searches for one pattern at a time."""
import random

from support import TINY_BLOCKS, CommandTest, in_blocks_of, scaled


def options_for(patterns):
    return [part for pattern in patterns for part in ("-e", pattern)]


def reverse_complement(bases):
    return bases[::-1].translate(str.maketrans("ACGT", "TGCA"))


class Lines(CommandTest):
    def test_random_texts(self):
        draw = random.Random(1)
        for _ in range(scaled(200)):
            lines = ["".join(draw.choices("abé", k=draw.choice([0, 3, 8, 40]))) for _ in range(draw.randint(0, 12))]
            patterns = ["".join(draw.choices("abé", k=draw.randint(0, 3))) for _ in range(draw.randint(1, 4))]
            self.write("f", "\n".join([*lines, "ab"]) + draw.choice(["", "\n"]))
            inverts, most = draw.random() < 0.3, draw.choice([1, 2, 99, 99])
            rows = [f"{number}:{line}\n" for number, line in enumerate([*lines, "ab"], 1)
                    if all(pattern in line for pattern in patterns) != inverts][:most]

            flag, expected = draw.choice([("-n", "".join(rows)), ("-c", f"{len(rows)}\n"), ("-l", "f\n" * bool(rows))])
            flags = [flag, *["-v"] * inverts, *[f"-m{most}"] * (most < 99), *options_for(patterns)]
            if inverts and not any(patterns):
                continue  # as in grep, no file is then opened
            self.assertEqual(self.output("--all-patterns", *flags, "f", status=int(not rows),
                                         env=in_blocks_of(draw.choice([None, *TINY_BLOCKS]))), expected, flags)

    def test_it_is_the_intersection_of_single_searches(self):
        draw = random.Random(2)
        self.write("f", "".join(draw.choices("abcAB  \n", k=3000)))
        for rules in ["-k1"], ["--mismatches=1"], ["-i"], ["-w"], ["-iwk1"], ["-xk2"], ["--wildcard=c"]:
            patterns = ["ab", "ca"] if rules == ["-w"] else ["abc", "bca", "Aab"]
            found = [self.attempt("-n", *rules, pattern, "f").stdout.decode().splitlines(True) for pattern in patterns]
            expected = "".join(row for row in found[0] if all(row in others for others in found))
            for size in None, 3, 64:
                self.assertEqual(self.output("--all-patterns", "-n", *rules, *options_for(patterns), "f",
                                             env=in_blocks_of(size), status=int(not expected)), expected, rules)

    def test_long_lines_and_many_files(self):
        gap = "x" * 400_000
        self.write("d/1", f"one{gap}two\none{gap}\ntwo{gap}one")
        for number in range(2, 8):
            self.write(f"d/{number}", ["one", "two"][number % 2])
        for threads in "-j1", "-j3":
            self.assertEqual(self.output("--all-patterns", threads, "-rch", "-e", "one", "-e", "two", "d"),
                             "2\n" + "0\n" * 6)

    def test_a_long_list_with_repeats(self):
        words = [f"w{number:06}" for number in range(70_000)]
        self.write("list", "\n".join(words + words[:5]))
        self.write("f", " ".join(words[1:]) + "\n" + " ".join(words) + "\n")
        self.assertEqual(self.output("--all-patterns", "-c", "-f", "list", "f"), "1\n")

    def test_any_spelling_counts_once(self):
        self.write("f", "café cafe\u0301\ncafe\u0301 tea\n")
        self.assertEqual(self.output("--all-patterns", "--normalize", "-n", "-e", "café", "-e", "tea", "f"),
                         "2:cafe\u0301 tea\n")

    def test_layouts(self):
        self.write("f", "a\nb a\nb\nc\n")
        both = ["--all-patterns", "-e", "a", "-e", "b", "f"]
        self.assertEqual(self.output("-nC1", *both), "1-a\n2:b a\n3-b\n")
        self.assertEqual(self.output("-o", *both), "b\na\n")
        self.assertEqual(self.output("--vimgrep", *both), "f:2:1:b a\nf:2:3:b a\n")
        self.assertEqual(self.output("-zc", "-e", "c", *both), "1\n")

    def test_refusals(self):
        for flags in (["--hits"], ["--count-hits"], ["--rank"], ["--dna"], ["--multiline"], ["--no-overlap"],
                      ["--explain"], ["-w", "-e", ""], ["--hex", "-e", "0a"]):
            self.refusal("--all-patterns", "--all-patterns", *flags, "-e", "AC")


class Records(CommandTest):
    def test_random_records_on_both_strands(self):
        draw = random.Random(3)
        for _ in range(scaled(120)):
            reads = ["".join(draw.choices("ACGT", k=draw.choice([5, 30, 90]))) for _ in range(8)]
            records = [f"@r{number // 2}\n{read}\n+\n{'I' * len(read)}\n" for number, read in enumerate(reads)]
            self.write("f", "".join(records))
            patterns = ["".join(draw.choices("ACGT", k=3)) for _ in range(draw.randint(1, 3))]
            size, inverts = draw.choice([1, 2]), draw.random() < 0.3

            kept = []
            for at in range(0, len(reads), size):
                strands = " ".join(f"{read} {reverse_complement(read)}" for read in reads[at:at + size])
                if all(pattern in strands for pattern in patterns) != inverts:
                    kept.append("".join(records[at:at + size]))
            flag, expected = draw.choice([("--records", "".join(kept)), ("-c", f"{len(kept)}\n")])
            flags = [flag, *["-v"] * inverts, *["--interleaved"] * (size - 1), *options_for(patterns)]
            self.assertEqual(self.output("--dna", "--all-patterns", *flags, "f", status=int(not kept),
                                         env=in_blocks_of(draw.choice([None, *TINY_BLOCKS]))), expected, flags)

    def test_errors_circles_and_one_strand(self):
        self.write("f", ">a\nTACACCCCGGAGGTCCGAT\n>b\nGGAGGTAAGGAGGT\n>c\nGATAACAGGACCTCC\n")
        both = ["--dna", "--all-patterns", "-c", "-e", "GATTACA", "-e", "GGAGGT", "f"]
        for size in None, *TINY_BLOCKS:
            for flags, count in ([], 0), (["--circular"], 1), (["-k1"], 1), (["-k1", "--strand=forward"], 0):
                self.assertEqual(self.output(*flags, *both, status=1 - count, env=in_blocks_of(size)), f"{count}\n")
