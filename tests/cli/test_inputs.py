"""Files as people have them: encodings, archives, Unicode and binary data."""
import bz2
import gzip
import lzma
import random
import subprocess

from support import BLOCK, TINY_BLOCKS, CommandTest, bgzip, in_blocks_of, scaled


def zstd(data, *flags):
    return subprocess.run(["zstd", "-q", *flags], input=data, stdout=subprocess.PIPE, check=True).stdout


PACKERS = {"gzip": gzip.compress, "bgzip": bgzip, "zstd": zstd, "xz": lzma.compress, "bzip2": bz2.compress}


class Unicode(CommandTest):
    def test_known_examples(self):
        self.assertEqual(self.spans("-w", "pin", stdin="pins pin"), [(5, 8)])
        self.assertEqual(self.spans("-i", "-eлуна", "-eφως", stdin="ЛУНА ΦΩΣ"), [(0, 8), (9, 15)])
        self.assertEqual(self.spans("-i", "km", stdin="\u212am km"), [(0, 4), (5, 7)])
        self.assertEqual(self.output("-c", "reed", stdin=b"reed\n\xff\nreed\n"), "2\n")
        self.assertEqual(self.output("-ci", "é", stdin="É\n", env={"LC_ALL": "C"}), "1\n")
        self.output("-i", "--bytes", "é", stdin="É\n", status=1)

    def test_globs_match_characters(self):
        self.write("d/é.txt", "x")
        self.write("d/ab.txt", "x")
        self.assertEqual(self.output("-rl", "--include=?.txt", "x", "d", env={"LC_ALL": "C"}), "d/é.txt\n")

    def test_normalize(self):
        text = "caf\u00e9 cafe\u0301"
        self.assertEqual(self.spans("-s", "caf\u00e9", stdin=text), [(0, 5)])
        for pattern in text.split():
            self.assertEqual(self.spans("--normalize", pattern, stdin=text), [(0, 5), (6, 12)])
            self.assertEqual(self.output("--normalize", "--count-by-pattern", pattern, stdin=text),
                             f"2\t{pattern}\n")


class Encodings(CommandTest):
    def test_the_same_text_saved_in_other_ways(self):
        text = "naïve 😀 text\n" * 40000 + "a crème here\nend"
        before = text[:text.index("crème")]
        for code in "utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be":
            for mark in ["\ufeff"] + [""] * ("32" not in code):
                for end in "\n", "\r\n":
                    self.write("saved", (mark + text.replace("\n", end)).encode(code))
                    start = len((mark + before.replace("\n", end)).encode(code))
                    self.assertEqual(self.rows("crème", "saved")[0][1:4],
                                     ["40001", str(start), str(start + len("crème".encode(code)))])
                    self.assertEqual(self.output("-bx", "a crème here", "saved"),
                                     f"{start - len('a '.encode(code))}:a crème here{end}")
                    self.assertEqual(self.output("-cx", "naïve 😀 text", "saved"), "40000\n")

    def test_marks(self):
        self.assertEqual(self.spans("hi", stdin=b"\xff\xfea\0h\0i\0"), [(4, 8)])
        self.assertEqual(self.output("hi", stdin="\ufeffhi\n"), "hi\n")
        self.assertEqual(self.output("--raw", "hi", stdin="\ufeffhi\n"), "\ufeffhi\n")
        self.output("--raw", "hi", stdin="hi".encode("utf-16"), status=1)

    def test_utf16_without_a_mark(self):
        for text in "привет, мир\n", "你好，世界。这是一个测试\n第二行文字\n":
            for code in "utf-16-le", "utf-16-be":
                self.assertEqual(self.spans(text[3:5], stdin=text.encode(code)), [(6, 10)])
        self.assertEqual(self.spans("ab", stdin=b"ab\0cd\0ef\0\x01\0\0"), [(0, 2)])

    def test_utf8_with_stray_bytes_is_not_taken_for_utf16(self):
        for word in "كتب", "привет":
            line = f"{word}{word}, ".encode() * 9
            for stray in b"\xe4\xb8", b"\xd0\xd0":
                for newline in b"\0\n", b"\n\0":
                    self.assertEqual(self.output("--count-hits", word, stdin=line + newline + stray + line), "36\n")

    def test_decoding_wherever_a_block_begins(self):
        alphabets = ["ab \n", "abяж \n", "ab語é\n", "a😀𐐀b\n", "ab€é\n", "ab\ud800\udc00\udbff\n"]
        for seed in range(scaled(150)):
            draw = random.Random(seed)
            code = draw.choice(["utf-16le", "utf-16be", "cp1252", "cp1251", "cp037"])
            runs = [draw.choices(draw.choice(alphabets), k=draw.randrange(70)) for _ in range(12)]
            text = "ab\n" + "".join(map("".join, runs)) + "\n"
            if code.startswith("utf"):
                data = text.encode(code, "surrogatepass")
            else:
                data = text.encode(code, "replace").replace(b"???", b"\x81\x98")
            expected = data.decode(code, "replace")
            arguments = [f"--encoding={code.replace('cp037', 'IBM037')}", f"-j{draw.randint(1, 3)}", "-n", "ab"]
            env = in_blocks_of(draw.choice([*TINY_BLOCKS, 150]))
            result = self.attempt(*arguments, self.write("text", data), env=env)
            lines = [f"{number}:{line}\n" for number, line in enumerate(expected.split("\n"), 1) if "ab" in line]
            self.assert_same(result.stdout.decode(), "".join(lines), seed)
            self.assertEqual(b"not valid" in result.stderr, "\ufffd" in expected, seed)

    def test_a_decoded_file_is_binary_from_the_window_of_its_nul(self):
        window = BLOCK // 2
        for nul_at in 5 * window - 1, 5 * window, 5 * window + 70000:
            text = ("я needle " + "x" * 989 + "\n").encode() * 1100
            text = text[:nul_at] + b"\0" + text[nul_at + 1:]
            expected = self.attempt("-n", "needle", self.write("text", text))
            self.write("text", text.decode().encode("utf-16"))
            for size in None, 5000:
                got = self.attempt("-j2", "-n", "needle", "text", env=in_blocks_of(size))
                self.assert_same(got.stdout + got.stderr, expected.stdout + expected.stderr, (nul_at, size))

    def test_code_pages(self):
        self.write("old", b"cr\xe8me")
        self.assertEqual(self.spans("--encoding", "latin1", "crème", "old"), [(0, 5)])
        result = self.attempt("crème", "old", "old")
        self.assertEqual((result.returncode, result.stderr.count(b"--encoding")), (1, 1))
        self.output("creme", "old", status=1)
        self.assertEqual(self.output("--encoding=sjis", "本", stdin="日本\n".encode("sjis")), "日本\n")
        self.refusal("unknown encoding 'klingon'", "--encoding=klingon", "x")

    def test_a_fault_takes_no_letter_with_it(self):
        for code, text, line in (("CP1258", b"needle\x81x\n", "needle\ufffdx\n"),
                                 ("CP949", b"a\xa2\xe8needle\n", "a\ufffdneedle\n")):
            self.assertEqual(self.attempt("--encoding", code, "needle", stdin=text).stdout.decode(), line)

    def test_offsets_where_a_byte_is_not_a_character(self):
        for code, text in (("CP1258", b"Vi\xea\xf2t Nam ti\xea\xecng needle\n"),
                           ("CP1255", b"\xf9\xcc\xd1 needle\n"),
                           ("SJIS", "日本needle\n".encode("sjis")),
                           ("ISO-2022-JP", "日本needle日本\n".encode("iso2022_jp"))):
            start = text.index(b"needle")
            self.assertEqual(self.output("--encoding", code, "-ob", "needle", stdin=text), f"{start}:needle\n")
            self.assertEqual(self.spans("--encoding", code, "needle", stdin=text), [(start, start + 6)])
        self.assertEqual(self.output("--encoding=ISO-2022-JP", "-b", "本", stdin="a\n本\n".encode("iso2022_jp")),
                         "2:本\n")
        self.assertEqual(self.spans("--raw", "--encoding=UTF-16", "b", stdin="ab".encode("utf-16")), [(4, 6)])

    def test_undecodable_bytes_are_mentioned(self):
        result = self.attempt("--hits", "b", stdin=b"\xff\xfea\0\0\xd8b\0")
        self.assertIn(b"\t6\t8\t", result.stdout)
        self.assertIn(b"not valid UTF-16LE", result.stderr)


class Archives(CommandTest):
    def test_all_members_from_files_and_pipes(self):
        for name, pack in PACKERS.items():
            data = pack(b"lan") + pack(b"") + pack(b"tern\n")
            self.assertEqual(self.spans("lantern", self.write("plain-name", data)), [(0, 7)], name)
            self.assertEqual(self.spans("lantern", stdin=data + bytes(8)), [(0, 7)], name)
            self.output("--raw", "lantern", stdin=data, status=1)

    def test_large_archives(self):
        data = bytes(random.Random(1).choices(b"abcdefgh\n", k=6 * BLOCK))
        expected = self.output("-nb", "abcd", stdin=data)
        for name, pack in PACKERS.items():
            for threads in "-j1", "-j2":
                self.assert_same(self.output(threads, "-nb", "abcd", self.write(name, pack(data))), expected)
        self.assert_same(self.output("-nb", "abcd", stdin=bgzip(data, 999)), expected)

    def test_damage_keeps_the_hits_so_far(self):
        self.write("cut", gzip.compress(b"pear\npear\n")[:-4])
        self.assertEqual(self.refusal("cut: the gzip data is cut short", "pear", "cut"), "pear\npear\n")
        for name, pack in PACKERS.items():
            first, second = pack(b"pear\n"), bytearray(pack(b"plum\n" * 9))
            self.write("cut", first + second[:len(second) // 2 - 5])
            self.assertEqual(self.refusal("cut short", "pear", "cut"), "pear\n", name)
            second[25 if name in ("bgzip", "xz") else 15] ^= 0x55
            self.refusal("bad: the", "pear", self.write("bad", first + second))
            self.assertEqual(self.refusal("bad: the", "-a", "pear", "bad"), "pear\n")
            self.assertEqual(self.refusal("damaged", "pear", stdin=first + b"and then some other text"), "pear\n")

    def test_gzip_whose_damage_is_in_its_last_bytes(self):
        data = bytes.fromhex("1f8b0800e3222c6b002b03cf2f4a29d62ba92861a01d30303050")
        self.refusal("the gzip data is", "pear", stdin=data)

    def test_zstd_behind_any_skippable_frame(self):
        frame = zstd(b"pear\n")
        for first in range(0x50, 0x60):
            self.assertEqual(self.output("pear", stdin=bytes([first]) + b"\x2a\x4d\x18\2\0\0\0.." + frame),
                             "pear\n")

    def test_bgzip_without_its_end_marker_is_cut(self):
        whole = bgzip(b"pear\n" * 1000, 99)
        for threads in "-j1", "-j3":
            for data, count in ((whole[:-28], 1000), (whole + whole[:-28], 2000),
                                (whole[:-28] + gzip.compress(b"pear\n"), 1001)):
                self.assertEqual(self.refusal("end marker", threads, "-c", "pear", stdin=data), f"{count}\n")
                self.assertEqual(self.refusal("end marker", threads, "-c", "pear", self.write("f", data)),
                                 f"{count}\n")
            self.assertEqual(self.output(threads, "-c", "pear", stdin=whole + gzip.compress(b"pear")), "1001\n")

    def test_a_cut_does_not_end_a_word(self):
        self.write("cut", gzip.compress(b"pin\npins\n", 0)[:-10])
        self.assertEqual(self.refusal("cut short", "-nw", "pin", "cut"), "1:pin\n")

    def test_a_decoder_has_a_memory_limit(self):
        self.refusal("limit of 256 MiB", "x", stdin=zstd(b"x\n", "--long=30"))

    def test_text_that_resembles_an_archive(self):
        self.assertEqual(self.output("h", stdin="BZh9 is text\n"), "BZh9 is text\n")


class BeyondLines(CommandTest):
    def test_hit_outputs_search_binary_files_in_full(self):
        data = b"tag\n" + b"." * (1 << 20) + b"\0\ntag\n"
        self.write("d/f", data)
        self.assertEqual(self.output("--count-hits", "tag", "d/f"), "2\n")
        self.assertEqual(self.output("--count-hits", "tag", stdin=data), "2\n")
        self.assertEqual(self.output("--count-hits", "-r", "tag", "d"), "d/f:2\n")

    def test_hex(self):
        self.assertEqual(self.rows("--hex", "00 0A:ff", stdin=b"\xff\xfe\0\n\xff")[0][1:],
                         ["1", "2", "5", "00 0A:ff", "0", "\\x00\\n\\xff"])
        self.assertEqual(self.output("--hex", "-c", "0x6100", stdin=b"a\0\n"), "1\n")
        for bad in "abc", "zz", "a b":
            self.refusal("two hexadecimal digits", "--hex", bad)

    def test_multiline(self):
        text = "one\ntwo\nthree\nfour\n"
        self.assertEqual(self.output("--multiline", "-n", "o\nth", stdin=text), "2:two\n3:three\n")
        self.assertEqual(self.output("--multiline", "-vc", "two\n", stdin=text), "3\n")
        self.assertEqual(self.output("--multiline", "-o", "wo\nth", stdin=text), "wo\nth\n")
        self.assertEqual(self.spans("--multiline", "-x", "two\nthree", stdin=text), [(4, 13)])
        self.output("--multiline", "end\n", stdin="end", status=1)
        for shift in range(8):
            self.write("big", "." * (BLOCK - shift) + "\nab\ncd\nef\n" + "..\n" * 2 * BLOCK)
            self.assertEqual(self.output("--multiline", "-nj2", "b\ncd\ne", "big"), "2:ab\n3:cd\n4:ef\n")

    def test_excerpt(self):
        self.assertEqual(self.output("--excerpt=2", "-n", "X", stdin="ééééXabc X\r\n"), "1:ééXab\n1:c X\n")
