"""Rows and lines that are formatted, or only counted, on the threads that find them."""
import json
import random
import re

from support import BLOCK, CommandTest, in_blocks_of, scaled

SIZES = [40, 300, 5000]  # blocks with a few whole lines, and with many


def random_lines(draw, count):
    return [" ".join(draw.choices(["hay", "needle", "straw", "стог", ""], k=draw.choice([0, 1, 2, 5, 30])))
            for _ in range(count)]


def with_offsets(lines, encoding, offset):
    for number, line in enumerate(lines, 1):
        yield number, offset, line
        offset += len((line + "\n").encode(encoding))


class Drafts(CommandTest):
    def check(self, expected, *arguments, sizes=SIZES):
        for size in sizes:
            self.assert_same(self.output("-j4", *arguments, env=in_blocks_of(size)), expected, (size, arguments))

    def test_lines_counts_and_rows(self):
        for seed in range(scaled(10)):
            draw = random.Random(seed)
            lines = random_lines(draw, 400) + ["needle"]
            encoding, mark = [("utf-8", b""), ("utf-8", b"\xef\xbb\xbf"), ("utf-16-le", b"\xff\xfe")][seed % 3]
            self.write("t", mark + ("\n".join(lines) + draw.choice(["", "\n"])).encode(encoding))
            placed = list(with_offsets(lines, encoding, len(mark)))

            for flags, is_wanted in ([], True), (["-v"], False):
                chosen = [each for each in placed if ("needle" in each[2]) == is_wanted]
                self.check(f"{len(chosen)}\n", *flags, "-c", "needle", "t")
                self.check("".join(f"{line}\n" for _, _, line in chosen), *flags, "needle", "t")
                self.check("".join(f"t:{number}:{line}\n" for number, _, line in chosen), *flags, "-Hn", "needle", "t")

            hits = [(number, offset + len(line[:found.start()].encode(encoding)))
                    for number, offset, line in placed for found in re.finditer("needle", line)]
            size = len("needle".encode(encoding))
            self.check("".join(f"{start}:needle\n" for _, start in hits), "-ob", "needle", "t")
            self.check("".join(f"t\t{number}\t{start}\t{start + size}\tneedle\t0\tneedle\n" for number, start in hits),
                       "--hits", "--no-header", "needle", "t")

    def test_more_hits_than_a_block_holds_or_a_draft_takes(self):
        count = BLOCK // 2 + 1000
        name = self.write("n" * 40, "a\n" * count)
        self.check("".join(f"{name}:{i + 1}:a\n" for i in range(count)), "-Hn", "a", name, sizes=[None])
        self.check("a\n" * count, "a", name, sizes=[None])
        self.check("".join(f"{name}\t{i + 1}\t{2 * i}\t{2 * i + 1}\ta\t0\ta\n" for i in range(count)),
                   "--hits", "--no-header", "a", name, sizes=[None])

    def test_a_long_line_among_drafted_matches(self):
        self.write("t", "x\n" * 3 + "x " * 1000 + "\n" + "x\n" * 3)
        numbers = [1, 2, 3] + [4] * 1000 + [5, 6, 7]
        self.check("".join(f"{number}:x\n" for number in numbers), "-on", "x", "t", sizes=[None])

    def test_no_line_is_printed_after_an_earlier_blocks_nul(self):
        self.write("t", b"hay\0\n" + b"hay\n" * (BLOCK // 2) + b"needle\n" * 50 + b"hay\n")
        result = self.attempt("-j4", "needle", "t")
        self.assertEqual((result.stdout, result.stderr), (b"", b"hayfork: t: binary file matches\n"))
        self.assertEqual(self.output("-j4", "-c", "needle", "t"), "50\n")

    def test_a_later_nul_cancels_counted_lines(self):
        self.write("t", b"needle\n" * (BLOCK // 2) + b"\0\n")
        self.assertEqual(self.output("-j4", "-cI", "needle", "t", status=1), "0\n")

    def test_every_byte_at_every_place_in_a_cell(self):
        patterns = [b"a" * at + bytes([byte]) + b"z" * (size - at - 1)
                    for byte in range(256) for size, at in [(3, 1), (8, 0), (8, 7), (19, 9), (19, 18)] if byte != 10]
        self.write("t", b"\n".join(patterns) + b"\n")
        flags = ["-j4", "--raw", "--bytes", "--hex", *(f"-e{pattern.hex()}" for pattern in patterns), "t"]
        text = b"\n".join(patterns)
        rows = [json.loads(row) for row in self.output("--json", *flags).split("\n")[:-1]]
        self.assertGreaterEqual(len(rows), len(patterns))
        for row in rows:
            self.assertEqual(row["match"].encode(errors="surrogateescape"), text[row["start"]:row["end"]])
        for row in self.rows(*flags):
            self.assertTrue(row[6].isascii() and row[6].isprintable(), row)
            self.assertEqual(row[6].encode().decode("unicode_escape").encode("latin1"), text[int(row[2]):int(row[3])])

    def test_offsets_of_every_length(self):
        starts = [0, *(10 ** digits + step for digits in range(1, 9) for step in (-1, 0)), 100_020_304]
        with open("t", "wb") as sparse:
            for start in starts:
                sparse.seek(start)
                sparse.write(b"x")
        self.assertEqual([row[2:4] for row in self.rows("-j4", "--raw", "x", "t")],
                         [[str(start), str(start + 1)] for start in starts])

    def test_serial_share(self):
        self.write("t", "needle in the hay\n" * 100_000)
        shares = {}
        for threads in "-j1", "-j4":
            stats = self.attempt(threads, "--stats", "--hits", "needle", "t").stderr.decode()
            shares[threads] = float(re.search(r"\ntime: .*\nserial: (\d+\.\d)%\n\Z", stats)[1])
        self.assertEqual(shares["-j1"], 100)
        self.assertTrue(0 < shares["-j4"] < 100, shares)
