"""--archives: members are inputs, and give what the same files would give in a directory."""
import gzip
import io
import json
import lzma
import os
import random
import subprocess
import tarfile
import zipfile
from pathlib import Path

from support import (BLOCK, HAYFORK, TINY_BLOCKS, CommandTest, as_bytes, cut_at_random, in_blocks_of,
                     measures_memory, scaled)


def tool(*command, stdin=b""):
    return subprocess.run(command, input=stdin, stdout=subprocess.PIPE, check=True,
                          env={**os.environ, "LC_ALL": "C.UTF-8"}).stdout


def tar(members, layout=tarfile.GNU_FORMAT):
    """A member is its contents, or the fields of its header."""
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w", format=layout, encoding="utf-8") as archive:
        for name, content in members.items():
            header = tarfile.TarInfo(name)
            if isinstance(content, dict):
                for field, value in content.items():
                    setattr(header, field, value)
                archive.addfile(header)
            else:
                header.size = len(as_bytes(content))
                archive.addfile(header, io.BytesIO(as_bytes(content)))
    return packed.getvalue()


def zipped(members, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def repacked(members, *flags):
    return tool("bsdtar", "-cf", "-", *flags, "@-", stdin=tar(members, tarfile.PAX_FORMAT))


def seven_zip(members):
    return repacked(members, "--format=7zip", "--options=compression-level=1")


FORMATS = {
    "tar": tar,
    "pax": lambda members: tar(members, tarfile.PAX_FORMAT),
    "v7": lambda members: repacked(members, "--format=v7"),
    "tar.gz": lambda members: gzip.compress(tar(members), 1),
    "tar.xz": lambda members: lzma.compress(tar(members), preset=0),
    "tar.lz4": lambda members: tool("lz4", "-qc", "-B4", stdin=tar(members)),
    "tar.Z": lambda members: tool("compress", "-cf", stdin=tar(members)),
    "zip": zipped,
    "stored zip": lambda members: zipped(members, zipfile.ZIP_STORED),
    "streamed zip": lambda members: repacked(members, "--format=zip"),
    "7z": seven_zip,
}
MAIN_FORMATS = {name: FORMATS[name] for name in ("tar", "tar.gz", "zip", "7z")}
THREE = {"a": "pear 1\n", "b": "pear 2\n", "c": "pear 3\n"}


def noise(seed, size, letters=b"abcdefgh \n"):
    return bytes(random.Random(seed).choices(letters, k=size))


class ArchiveTest(CommandTest):
    def found(self, *arguments, **more):
        return self.output("--archives", *arguments, **more)

    def assert_like_directory(self, members, runs, formats=MAIN_FORMATS, env=None):
        """Each format, as a file and from a pipe, against the members as files named "x!member"."""
        names = [self.write(f"x!{name}", content) for name, content in members.items()]
        expected = [self.attempt("-H", *arguments, *names) for arguments in runs]
        for format_name, pack in formats.items():
            data = pack(members)
            self.write("x", data)
            for arguments, wanted in zip(runs, expected):
                self.assertLess(wanted.returncode, 2, wanted.stderr)
                for way, stdin in (["-j1", "x"], b""), (["-j3", "x"], b""), (["-j2", "--label=x"], data):
                    got = self.attempt("--archives", *arguments, *way, stdin=stdin, env=env)
                    context = (format_name, arguments, way, got.stderr)
                    self.assertEqual(got.returncode, wanted.returncode, context)
                    self.assert_same(got.stdout, wanted.stdout, context)


class Members(ArchiveTest):
    def test_every_format(self):
        members = {"z": "a pear\nplum\n", "d/large": noise(1, 2 * BLOCK) + b"pear", "a": "pear\n"}
        self.assert_like_directory(members, [["-nb", "-epear", "-eabcd"]], FORMATS)

    def test_every_output(self):
        members = {"one": "pear\nplum\npear pear\n", "none": "fig\n", "near": "peer\npier\n",
                   "large": noise(2, 3 * BLOCK) + b"\npear\n", "binary": b"\0pear\n"}
        flags = ["-c", "-l", "-L", "-q", "-m1", "-v -c", "-C1", "-oZ", "--hits", "--json", "--count-hits",
                 "--rank", "--count-by-pattern --by-file", "--best --edits=1 --hits", "--best --edits=2 -l"]
        self.assert_like_directory(members, [[*flag.split(), "pear"] for flag in flags])

    def test_members_are_unpacked_and_decoded(self):
        text = "a crème\n"
        members = {"gz": gzip.compress(text.encode()), "wide": text.encode("utf-16"), "bom": "\ufeff" + text,
                   "both": lzma.compress(text.encode("utf-16")), "Z": tool("compress", "-cf", stdin=text.encode())}
        self.assert_like_directory(members, [["--hits", "crème"], ["--best", "--edits=1", "-c", "creme"]])
        self.assertEqual(self.found("--encoding=latin1", "crème", self.write("x", tar({"a": b"cr\xe8me\n"}))),
                         "x!a:crème\n")

    def test_sequences(self):
        members = {"a.fa": ">one\nTTGAA\nTTCAC\n>two\nTTCAAAGAA\n",
                   "b.fq.gz": gzip.compress(b"@r\nGAATTC\n+\nIIIIII\n")}
        self.assert_like_directory(members, [["--dna", *flags, "GAATTC"]
                                             for flags in ([], ["--records"], ["--circular", "--bed"])])

    def test_random_archives_in_tiny_blocks(self):
        for seed in range(scaled(20)):
            draw = random.Random(seed)
            members = {f"m{i}": noise(draw.random(), draw.choice([1, 40, 511, 512, 3000]), b"abc\n") for i in range(5)}
            name = draw.choice(list(FORMATS))
            self.assert_like_directory(members, [["-nb", "abc"], ["--best", "--mismatches=1", "--hits", "abcab"]],
                                       {name: FORMATS[name]}, in_blocks_of(draw.choice(TINY_BLOCKS)))

    def test_a_slow_pipe(self):
        for name, pack in FORMATS.items():
            pieces = cut_at_random(random.Random(name), pack(THREE))
            got = self.attempt_in_pieces("--archives", "-hm1", "-j2", "pear", pieces=pieces)
            self.assertEqual((got.stdout, got.stderr), (b"pear 1\npear 2\npear 3\n", b""), name)

    def test_a_line_of_text_is_not_held_up(self):
        process = self.start("--archives", "-m1", "pear")
        process.stdin.write(b"pear\n")
        self.assertEqual(process.wait(timeout=60), 0)

    def test_order_among_other_inputs(self):
        expected = ""
        for i in range(10, 70):
            self.write(f"d/{i}", zipped({"b": "pear", "a": "pear"}) if i % 3 else "pear")
            expected += f"d/{i}!b\nd/{i}!a\n" if i % 3 else f"d/{i}\n"
        for threads in "-j1", "-j4":
            self.assertEqual(self.found(threads, "-rl", "pear", "d"), expected)
        self.assertEqual("".join(self.found("-rl", f"--shard={i}/3", "pear", "d") for i in (1, 2, 3)), expected)

    def test_other_files_are_as_without_the_flag(self):
        for text in "pear\n", "PK pear\n", "pear" + "x" * 253 + "ustar  \n" + "0 " * 300, bytes(2000) + b"pear":
            self.assertEqual(self.found("-c", "pear", self.write("f", text)), "1\n")

    def test_empty_archives_and_members(self):
        self.assertEqual(self.found("-c", "pear", self.write("x", zipped({})), status=1), "")
        for pack in MAIN_FORMATS.values():
            self.assertEqual(self.found("-c", "pear", self.write("x", pack({"e": ""})), status=1), "x!e:0\n")

    def test_tar_files_end_to_end(self):
        self.assertEqual(self.found("-l", "pear", self.write("x", tar({"a": "pear"}) + tar({"b": "pear"}))),
                         "x!a\nx!b\n")

    def test_refusals(self):
        self.refusal("--raw", "--archives", "--raw", "pear")
        self.refusal("--explain", "--archives", "--explain", "pear")
        self.refusal("--paired", "--archives", "--dna", "--paired", "--output1=a", "--output2=b", "ACGT", "c", "d")


class KindsAndNames(ArchiveTest):
    def test_only_files_are_searched(self):
        members = {"pear": {"type": tarfile.DIRTYPE}, "pear/a": "pear\n", "fifo": {"type": tarfile.FIFOTYPE},
                   "soft": {"type": tarfile.SYMTYPE, "linkname": "pear/a"},
                   "hard": {"type": tarfile.LNKTYPE, "linkname": "pear/a"}}
        self.assertEqual(self.found("-c", "pear", self.write("x", tar(members))), "x!pear/a:1\n")
        self.refusal("x!hard: it is a hard link to pear/a", "--archives", "--include=hard", "pear", "x")

        del members["fifo"], members["hard"]
        for data in repacked(members, "--format=zip"), seven_zip(members):
            self.assertEqual(self.found("-c", "pear", self.write("x", data)), "x!pear/a:1\n")

    def test_holes_are_zeros(self):
        with open("sparse", "wb") as file:
            for offset in 100000, 900000:
                file.seek(offset)
                file.write(b"pear")
            file.truncate(2000000)
        for command in ["tar", "-S"], ["tar", "-S", "--format=pax"], ["bsdtar"]:
            self.write("x", tool(*command, "-cf", "-", "sparse"))
            self.assertEqual(self.spans("--archives", "pear", "x"), [(100000, 100004), (900000, 900004)])
            self.assertEqual(self.found("--hex", "--count-hits", "00", "x"), "x!sparse:1999992\n")

    def test_names_in_any_locale(self):
        for name in "tar", "pax", "zip", "7z":
            self.write("x", FORMATS[name]({"é/語.txt": "pear"}))
            for locale in "C", "C.UTF-8":
                self.assertEqual(self.found("-l", "--include=?.txt", "pear", "x", env={"LC_ALL": locale}),
                                 "x!é/語.txt\n", name)

    def test_names_that_are_not_utf8_keep_their_bytes(self):
        odd = {"caf\udce9": "pear"}
        for data in tar(odd), FORMATS["pax"](odd), zipped({"caf?": "pear"}).replace(b"caf?", b"caf\xe9"):
            self.assertEqual(self.found("-l", "pear", self.write("x", data)), "x!caf\udce9\n")
            self.assertTrue(json.loads(self.found("--json", "pear", "x").encode())["file"].startswith("x!caf"))

    def test_a_name_that_cannot_be_read_loses_no_hit(self):
        self.write("x", zipped({"é": "pear"}).replace("é".encode(), b"\xff\xff"))
        self.assertEqual(self.found("-h", "pear", "x"), "pear\n")

    def test_names_stay_text_on_a_terminal(self):
        self.write("x", tar({"a\033[2Jb": "pear\n", "c\033[2Jd": gzip.compress(b"pear\n")[:-4]}))
        shown = self.on_terminal("--archives", "--color=never", "pear", "x")
        self.assertNotIn("\033", shown)
        self.assertEqual(shown.count("[2J"), 3)

    def test_globs(self):
        inner = zipped({"in.c": "pear", "in.h": "pear"})
        files = dict.fromkeys(["./a.c", "a.h", "lib/b.c", "lib/old/c.c"], "pear")
        self.write("d/x.tar", tar({**files, "i.zip": inner}))
        self.write("d/y.c", "pear")
        self.write("d/y.h", "pear")
        for globs, expected in (
                (["--include=*.c"], "x.tar!./a.c x.tar!lib/b.c x.tar!lib/old/c.c x.tar!i.zip!in.c y.c"),
                (["--exclude=*.c"], "x.tar!a.h x.tar!i.zip!in.h y.h"),
                (["--exclude=l*", "--exclude=*.zip", "--exclude-dir=old", "--exclude-dir=.*"],
                 "x.tar!./a.c x.tar!a.h x.tar!lib/b.c y.c y.h"),
                (["--exclude=*.tar"], "y.c y.h")):
            for inputs in ["-r", "d"], ["d/x.tar", "d/y.c", "d/y.h"]:
                self.assertEqual(self.found("-l", *globs, "pear", *inputs).split(),
                                 [f"d/{name}" for name in expected.split()], globs)


class OtherBeginnings(ArchiveTest):
    MEMBERS = "x!a:pear 1\nx!b:pear 2\nx!c:pear 3\n"

    def test_the_bytes_before_a_zip_and_then_its_members(self):
        for prefix in b"a pear\n", noise(4, 3 * BLOCK) + b"\na pear\n":
            with zipfile.ZipFile(self.write("absolute", prefix), "a") as archive:
                for name, text in THREE.items():
                    archive.writestr(name, text)
                archive.comment = b"c" * (len(prefix) % 2 * 30000)
            wide = repacked(THREE, "--format=zip", "--options=zip64").rstrip(b"\0")
            wide = wide.ljust(wide.rindex(b"PK\5\6") + 22, b"\0")
            for data in prefix + zipped(THREE), prefix + wide, Path("absolute").read_bytes():
                self.write("x", data)
                for flags in [], ["--best", "--edits=1"]:
                    self.assertEqual(self.found(*flags, "pear", "x"), "x:a pear\n" + self.MEMBERS)
                self.assertEqual(self.found("--include=b", "pear", "x"), "x!b:pear 2\n")

    def test_usual_prefixes_are_known_in_streams_too(self):
        for prefix in b"#!/usr/bin/env python3\n", b"JM\1\0":
            data = prefix + zipped(THREE)
            self.assertEqual(self.found("pear", self.write("x", data)), self.MEMBERS)
            self.assertEqual(self.found("--label=x", "pear", stdin=data), self.MEMBERS)
            self.assertEqual(self.found("--best", "--edits=1", "pear", self.write("x", tar({"m": data}))),
                             self.MEMBERS.replace("x!", "x!m!"))

    def test_bytes_after_the_zip(self):
        self.write("x", b"plum\n" + zipped(THREE) + b"fig\n")
        self.assertEqual(self.found("-l", "fig", "x"), "x\n")
        self.assertIn("x!c:pear 3\n", self.found("pear 3", "x"))

    def test_zip_files_end_to_end(self):
        self.write("x", zipped({"z": "pear 0\n"}) + zipped(THREE))
        self.assertEqual(self.found("--best", "--edits=1", "pear", "x"), "x!z:pear 0\n" + self.MEMBERS)
        self.refusal("end to end", "--archives", "pear", stdin=zipped(THREE) * 2)
        self.refusal("end to end", "--archives", "pear", self.write("x", zipped(THREE) * 3))

    def test_marks_alone_make_no_archive(self):
        for data in (b"pear PK\5\6" + bytes(18), b"pear" + zipped(THREE)[-22:], "#!/bin/sh\npear", "#!pear\n",
                     "070701" * 30 + "pear"):
            self.assertEqual(self.found("-c", "pear", self.write("f", data)), "1\n")

    def test_a_damaged_first_header(self):
        for name in "zip", "tar", "pax", "tar.gz":
            data = b"XXXX" + FORMATS[name.removesuffix(".gz")](THREE)[4:]
            self.write("x", gzip.compress(data) if name == "tar.gz" else data)
            self.assertEqual(self.refusal("x: the ", "--archives", "pear", "x"), "x!b:pear 2\nx!c:pear 3\n", name)

    def test_a_split_zip(self):
        tool("zip", "-q", "-s", "64k", "s.zip", self.write("m", random.Random(5).randbytes(150000)))
        self.refusal("s.zip: this is the last part of a split zip", "--archives", "pear", "s.zip")
        self.refusal("s.z01", "--archives", "pear", "s.z01")

    def test_ar(self):
        long_name = "a-name-too-long-for-a-header"
        tool("ar", "rc", "x", self.write("a", "pear 1\n"), self.write(long_name, FORMATS["tar.xz"]({"b": "pear 2"})))
        self.assertEqual(self.found("-c", "pear", "x"), f"x!a:1\nx!{long_name}!b:1\n")

    def test_other_formats_are_named(self):
        for name, data in (("cpio", repacked(THREE, "--format=newc")), ("cpio", repacked(THREE, "--format=odc")),
                           ("ISO 9660", repacked(THREE, "--format=iso9660")), ("rar", b"Rar!\x1a\7\1\0"),
                           ("cab", b"MSCF" + bytes(40)), ("rpm", b"\xed\xab\xee\xdb\3\0")):
            self.refusal(f"x: {name} archives cannot be entered", "--archives", "pear", self.write("x", data))


class Nesting(ArchiveTest):
    def test_each_format_in_each(self):
        for outer in MAIN_FORMATS.values():
            for inner in MAIN_FORMATS.values():
                data = outer({"a": "peer\n", "i": inner({"b": "pear\npeer\n", "c": "x\npeer\n"}), "d": "pear\n"})
                for inputs, stdin in ([self.write("x", data)], b""), (["--label=x"], data):
                    self.assertEqual(self.found("--best", "--edits=1", "pear", *inputs, stdin=stdin),
                                     "x!a:peer\nx!i!b:pear\nx!i!c:peer\nx!d:pear\n")

    def test_the_limit(self):
        data = b"pear\n"
        for _ in range(8):
            data = zipped({"m": data})
        self.assertEqual(self.found("-l", "pear", self.write("x", data)), "x" + "!m" * 8 + "\n")
        self.write("x", tar({"m": data, "next": "pear\n"}))
        self.assertEqual(self.refusal("x" + "!m" * 8 + ": the limit on archives within each other is 8",
                                      "--archives", "-l", "pear", "x"), "x!next\n")


class Faults(ArchiveTest):
    def assert_only_b_fails(self, data, words):
        for inputs, stdin in ([self.write("x", data)], b""), (["--label=x"], data):
            for flags in [], ["--best", "--edits=1"]:
                found = self.refusal(words, "--archives", *flags, "pear", *inputs, stdin=stdin)
                self.assertEqual([line for line in found.splitlines() if not line.startswith("x!b")],
                                 ["x!a:pear 1", "x!c:pear 3"])

    def test_an_encrypted_member(self):
        for name, text in THREE.items():
            tool("zip", "-q", *["-P", "word"] * (name == "b"), "e.zip", self.write(name, text))
        self.assert_only_b_fails(Path("e.zip").read_bytes(), "x!b: the member is encrypted")

    def test_a_wrong_checksum(self):
        self.assert_only_b_fails(zipped(THREE, zipfile.ZIP_STORED).replace(b"pear 2", b"pear 9"), "x!b: the zip data")

    def test_a_member_that_cannot_be_inflated(self):
        data = bytearray(zipped(THREE))
        data[data.index(b"PK\3\4", 1) + 31] = 0xFF
        self.assert_only_b_fails(bytes(data), "x!b: the zip data")

    def test_a_damaged_zip_header(self):
        data = bytearray(zipped(THREE))
        data[data.index(b"PK\3\4", 1)] ^= 1
        self.assert_only_b_fails(bytes(data), "x: the zip data")

    def test_bad_members_of_a_7z_file(self):
        for name, text in THREE.items():
            self.write(name, text + "straw\n" * 100)
            tool("7zr", "a", *["-pword"] * (name == "b"), "encrypted.7z", name)
        self.assert_only_b_fails(Path("encrypted.7z").read_bytes(), "x!b: the member is encrypted")
        self.assertEqual(self.attempt("--archives", "pear", "x").stderr.count(b"\n"), 1)

        tool("7zr", "a", "-ms=off", "-m0=lzma", "damaged.7z", *THREE)
        data = bytearray(Path("damaged.7z").read_bytes())
        second = data.index(data[32:36], 33)  # the members follow 32 bytes of header, and begin alike
        data[second + 1:second + 9] = b"\xff" * 8
        self.assert_only_b_fails(bytes(data), "x!b: the 7z data")

    def test_a_damaged_tar_header(self):
        data = bytearray(tar(THREE))
        data[1024] ^= 1
        self.assert_only_b_fails(bytes(data), "x: the tar data")
        self.assertEqual(self.attempt("--archives", "pear", "x").stderr.count(b"\n"), 1)

    def test_a_member_whose_own_compression_is_cut(self):
        self.assert_only_b_fails(tar({**THREE, "b": gzip.compress(b"pear")[:-9]}), "x!b: the gzip data is cut short")

    def test_a_cut_is_an_error_even_in_a_member_that_is_skipped(self):
        self.write("next", "pear\n")
        for name, pack in FORMATS.items():
            data = pack({"a": "pear\n", "b": random.Random(3).randbytes(4 * BLOCK)})
            self.write("x", data[:len(data) // 2])
            for flags in [], ["--exclude=b"]:
                self.assertEqual(self.refusal("hayfork: x", "--archives", "-l", *flags, "pear", "x", "next"),
                                 "next\n" if name == "7z" else "x!a\nnext\n", name)

    def test_the_checksum_after_a_compressed_tar(self):
        data = bytearray(gzip.compress(tar(THREE)))
        data[-6] ^= 1
        self.write("x", bytes(data))
        self.assertEqual(self.refusal("x: the gzip data is damaged", "--archives", "-l", "pear", "x"),
                         "x!a\nx!b\nx!c\n")

    def test_random_damage_ends_in_an_ordinary_way(self):
        packed = [pack({**THREE, "i": zipped(THREE)}) for pack in FORMATS.values()]
        for seed in range(scaled(200)):
            draw = random.Random(seed)
            data = bytearray(draw.choice(packed).rstrip(b"\0") + bytes(600))
            for _ in range(draw.randint(1, 3)):
                data[draw.randrange(len(data) - 600)] = draw.randrange(256)
            result = self.attempt("--archives", "--best", "--edits=1", "pear", self.write("x", bytes(data)))
            self.assertIn(result.returncode, (0, 1, 2), seed)
            self.assertTrue(result.returncode < 2 or result.stderr, seed)

    def test_missing_libraries_are_named(self):
        if b"libarchive" in tool("ldd", HAYFORK):
            self.skipTest("libarchive is linked")
        self.write("broken/libarchive.so.13", "")
        self.write("broken/liblz4.so.1", "")
        self.write("next", "pear\n")
        env = {"LD_LIBRARY_PATH": os.path.abspath("broken")}
        for name, package in ("zip", "libarchive13"), ("tar.Z", "libarchive13"), ("tar.lz4", "liblz4-1"):
            self.write("x", FORMATS[name](THREE))
            self.assertEqual(self.refusal(package, "--archives", "-l", "pear", "x", "next", env=env), "next\n")


class Resources(ArchiveTest):
    def test_nothing_is_written_to_disk(self):
        env = {"TMPDIR": "missing"}
        data = gzip.compress(tar({"a": ">r\nTTC" + "A" * 6000000 + "GAA\n"}), 1)
        for inputs, stdin in ([self.write("x", data)], b""), (["--label=x"], data):
            for flags in ["--best", "--mismatches=1", "AGAA"], ["--circular", "GAATTC"]:
                self.assertEqual(self.found("--seq", "--count-hits", *flags, *inputs, stdin=stdin, env=env),
                                 "x!a:1\n")

    @measures_memory
    def test_a_large_member_is_read_twice_in_constant_memory_unless_it_is_piped(self):
        script = "truncate -s 270M m && echo peer >>m && tar -cf - m | lz4 -q >x && rm m && "
        text, peak = self.peak_mib(script + "measured --archives -j2 --best --mismatches=1 --count-hits pear x")
        self.assertEqual(text, "x!m:1\n")
        self.assertLess(peak, 60)
        self.refusal("256 MiB", "--archives", "--best", "--mismatches=1", "--hits", "pear",
                     stdin=Path("x").read_bytes())

    @measures_memory
    def test_memory_does_not_grow_with_the_members(self):
        self.write("x", gzip.compress(tar({"m" * 90: "pear\n"})[:1024] * 1000, 1) * 100)
        text, peak = self.peak_mib("measured --archives -j2 pear x | wc -l")
        self.assertEqual(text, "100000\n")
        self.assertLess(peak, 25)
