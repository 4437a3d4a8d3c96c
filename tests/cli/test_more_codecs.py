"""lz4, lzma and compress, in the ways that they differ from the other compressed formats."""
import lzma
import random
import struct
import subprocess

from support import BLOCK, CommandTest, cut_at_random, scaled


def packed_by(*command):
    return lambda data: subprocess.run(command, input=data, stdout=subprocess.PIPE, check=True).stdout


def lzma_alone(data, **settings):
    return lzma.compress(data, lzma.FORMAT_ALONE, filters=[{"id": lzma.FILTER_LZMA1, "preset": 0, **settings}])


def lzma_with_size(data, **settings):
    packed = lzma_alone(data, **settings)
    return packed[:5] + struct.pack("<Q", len(data)) + packed[13:]


frame, legacy, compress = packed_by("lz4", "-c"), packed_by("lz4", "-lc"), packed_by("compress", "-cf")
SKIPPABLE = b"\x53\x2a\x4d\x18\3\0\0\0..."

WITH_AN_END = {
    "lz4": frame,
    "lz4 in small linked blocks": packed_by("lz4", "-qc", "-B4", "-BD", "-BX"),
    "legacy lz4": legacy,
    "lzma": lzma_alone,
    "lzma with its size": lzma_with_size,
}
PACKERS = {**WITH_AN_END, "compress": compress, "compress in 12 bits": packed_by("compress", "-cf", "-b12")}
TEXT = bytes(random.Random(1).choices(b"abcdefgh\n", k=3 * BLOCK))


class Sound(CommandTest):
    def test_large_and_empty_texts(self):
        expected = self.output("-nb", "abcd", stdin=TEXT)
        for name, pack in PACKERS.items():
            for threads in "-j1", "-j2":
                self.assert_same(self.output(threads, "-nb", "abcd", self.write("f", pack(TEXT))), expected, name)
            self.assertEqual(self.output("-c", "", stdin=pack(b""), status=1), "0\n", name)

    def test_in_pieces_and_read_twice(self):
        for name, pack in PACKERS.items():
            pieces = cut_at_random(random.Random(name), pack(b"a peer\na pear\n"))
            got = self.attempt_in_pieces("--best", "--edits=1", "pear", pieces=pieces)
            self.assertEqual((got.stdout, got.stderr), (b"a pear\n", b""), name)

    def test_pattern_files(self):
        for name, pack in PACKERS.items():
            self.assertEqual(self.output("-f", self.write("list", pack(b"pear\n")), stdin="pear\n"), "pear\n", name)

    def test_kinds_of_lz4_frame_in_any_order(self):
        for seed in range(scaled(30)):
            draw = random.Random(seed)
            data = b"".join(SKIPPABLE * draw.randrange(3) + draw.choice([frame, legacy])(part)
                            for part in (b"lan", b"", b"tern\n"))
            data += draw.choice([b"", SKIPPABLE, bytes(8)])
            self.assertEqual(self.spans("lantern", stdin=data), [(0, 7)], seed)

    def test_legacy_lz4_of_several_blocks(self):
        self.assertEqual(self.output("-c", "pear", stdin=legacy(b"a pear\n" * 1500000)), "1500000\n")

    def test_lzma_with_other_settings(self):
        for settings in {"lc": 0, "lp": 2}, {"pb": 0}, {"lc": 4, "pb": 4}, {"dict_size": 4096}, {"dict_size": 3 << 20}:
            for pack in lzma_alone, lzma_with_size:
                for text in b"pear\n", bytes(BLOCK) + b"\npear\n", b"\0\0\0\1\npear\n", TEXT[:30000] + b"\npear\n":
                    self.write("f", pack(text, **settings))
                    self.assertEqual(self.output("-cx", "pear", "f"), "1\n", settings)


class Unsound(CommandTest):
    def test_cuts(self):
        for name, pack in WITH_AN_END.items():
            data = pack(TEXT)
            for size in 20, len(data) // 2, len(data) - 7:
                self.refusal("data is cut short", "pear", self.write(name, data[:size]))

    def test_a_wrong_lz4_checksum_keeps_the_hits(self):
        data = frame(b"pear\n")[:-4] + b"...."
        self.assertEqual(self.refusal("the lz4 data is damaged", "pear", stdin=data), "pear\n")

    def test_damage(self):
        for name, pack in PACKERS.items():
            data = pack(TEXT)
            self.refusal(" data ", "pear", self.write(name, data[:5000] + b"\xff" * 9000 + data[14000:]))

    def test_the_limit_on_an_lzma_dictionary(self):
        self.refusal("limit of 256 MiB", "pear", stdin=b"\x5d\0\0\0\x40" + lzma_alone(b"pear")[5:])

    def test_other_data_is_not_taken_for_lzma(self):
        names = []
        for seed in range(scaled(1500)):
            draw = random.Random(seed)
            settings = draw.choice([0x5D, draw.randrange(1, 225)])
            size = draw.choice([0, 1, 16, 5000, 1 << 33] + [(1 << 64) - 1] * (settings != 0x5D))
            header = struct.pack("<BIQB", settings, 1 << draw.randrange(12, 32), size, 0)
            body = draw.choice([bytes(draw.randrange(7, 6000)), draw.randbytes(300), b"some words of text " * 20,
                                struct.pack("<100I", *range(100))])
            names.append(self.write(f"f{seed}", header + body + b"pear"))
        self.assertEqual(self.output("--encoding=latin1", "-aL", "pear", *names), "")
        for text in "]pear\n", "]pear\n".encode("utf-16-le"), "]\0\0pear":
            self.assertEqual(self.output("-c", "pear", stdin=text), "1\n")
