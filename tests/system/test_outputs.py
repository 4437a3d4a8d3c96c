"""Where --paired writes: files, links, descriptors and pipes."""
import bz2
import gzip
import lzma
import os
import random
import resource
import shutil
import signal
import stat
import subprocess
import unittest
from pathlib import Path

from pairs import PairTest, contents, paired, reads
from support import HAYFORK, PATIENCE

NOBODY = 65534
IS_ROOT = os.geteuid() == 0


def mode_of(name):
    return stat.S_IMODE(os.stat(name).st_mode)


class OldFiles(PairTest):
    def setUp(self):
        super().setUp()
        self.write_old_outputs()

    def test_they_outlive_a_mistyped_command(self):
        self.refusal("no1: No such file", *paired(inputs=["no1", "no2"]))
        self.refusal("no2: No such file", *paired(inputs=["in1", "no2"]))
        self.refusal("none/b: No such file", *paired(second="none/b"))
        self.refusal("Is a directory", *paired(second="."))
        self.refusal("Not a directory", *paired(second="b/"))
        self.refusal("No such file", *paired(second=""))
        self.refusal("No space left", *paired(second="/dev/full"))
        self.assertEqual(contents(), self.old)

    def test_their_modes_are_kept_and_new_files_obey_the_umask(self):
        os.chmod("a", 0o604)
        os.remove("b")
        self.output(*paired(), umask=0o027)
        self.assertEqual(contents(), self.new)
        self.assertEqual([mode_of("a"), mode_of("b")], [0o604, 0o640])

    @unittest.skipUnless(IS_ROOT, "only root may give files away")
    def test_their_owners_are_kept(self):
        os.chown("a", NOBODY, NOBODY - 1)
        self.output(*paired())
        self.assertEqual((os.stat("a").st_uid, os.stat("a").st_gid), (NOBODY, NOBODY - 1))

    def as_ordinary_user(self):
        """Arguments for a run that permissions bind."""
        for name in self.old:
            os.chmod(name, 0o666)
        if not IS_ROOT:
            return {}
        os.mkdir("bin", 0o755)
        return dict(program=shutil.copy(HAYFORK, "bin"), user=NOBODY, group=NOBODY, extra_groups=[])

    def test_a_protected_one_is_not_replaced(self):
        os.chmod(".", 0o777)
        user = self.as_ordinary_user()
        os.chmod("b", 0o444)
        self.refusal("b: Permission denied", *paired(), **user)
        self.assertEqual(contents(), self.old)

    def test_a_link_takes_the_format_of_its_target(self):
        os.symlink("reads.gz", "link")
        self.output(*paired(first="link"))
        self.assertEqual(gzip.decompress(Path("reads.gz").read_bytes()), self.mates[0])

    def test_in_a_read_only_folder(self):
        user = self.as_ordinary_user()
        os.chmod(".", 0o555)
        self.addCleanup(os.chmod, os.getcwd(), 0o700)
        self.refusal("a: cannot create a file in its folder: Permission denied", *paired(), **user)
        self.assertEqual(contents(), self.old)

    def test_in_a_folder_that_cannot_be_listed(self):
        user = self.as_ordinary_user()
        os.chmod(".", 0o333)
        self.output(*paired(), **user)
        os.chmod(".", 0o700)
        self.assertEqual(contents(), self.new)

    def test_a_full_disk(self):
        def limit_files():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (2**20, 2**20))
        self.write_inputs(4000, 10, 200)
        self.refusal("b: File too large", *paired(), preexec_fn=limit_files)
        self.assertEqual(contents(), self.old)

    def test_a_hard_link_keeps_the_old_text(self):
        os.link("a", "copy")
        self.output(*paired())
        self.assertEqual(contents(), {**self.new, "copy": self.old["a"]})

    def test_a_failed_search_says_where_its_pairs_are_and_replaces_nothing(self):
        self.write("in2", self.mates[1][:-5])
        self.write("b.partial", "another file")
        result = self.attempt(*paired())
        self.assertEqual(result.returncode, 2)
        left = [line.partition("so far are in ")[2] for line in result.stderr.decode().splitlines()[1:]]
        self.assertEqual(left[0], "a.partial")
        self.assertEqual(contents(), {**self.old, "b.partial": b"another file",
                                      left[0]: reads(2, 10), left[1]: reads(2, 20)})

    def test_filtering_in_place_through_pipes(self):
        self.write_inputs(5000, 100, 100)
        for name, text in self.new.items():
            self.write(name + ".gz", gzip.compress(text, 1))
        self.assertEqual(self.shell("pair <(sleep .1; zcat a.gz) <(zcat b.gz) a.gz b.gz"), (0, ""))
        self.assertEqual([gzip.decompress(contents()[name]) for name in ("a.gz", "b.gz")], self.mates)

    def test_they_outlive_a_producer_that_fails(self):
        for inputs, words in [("<(cat no1) <(cat no2)", "no reads came through the input pipes"),
                              ("<(cat in1) <(false)", "out of step"),
                              ("<(cat in1) <(head -8 in2)", "out of step"),
                              ("<(head -c -4 in1) <(head -c -4 in2)", "qualities")]:
            status, messages = self.shell(f"pair {inputs} a b")
            self.assertEqual(status, 2, inputs)
            self.assertIn(words, messages)
            self.assertEqual({name: contents()[name] for name in "ab"}, self.old)

    def test_finding_nothing_is_a_result(self):
        self.assertEqual(self.shell("pair <(true) <(true) c d"), (1, ""))
        self.assertEqual(self.shell("pair <(sed s/GAT/CCC/ in1) <(sed s/GAT/CCC/ in2) a b"), (1, ""))
        self.assertEqual(contents(), dict.fromkeys("abcd", b""))
        self.write_old_outputs()
        self.write_inputs(0, 10, 10)
        self.output(*paired(), status=1)
        self.assertEqual(contents(), dict.fromkeys("abcd", b""))


class Names(PairTest):
    def test_links_are_followed_even_if_they_dangle(self):
        self.write("deep/a", "old")
        os.symlink("deep/step", "one")
        os.symlink("a", "deep/step")
        os.symlink(os.path.abspath("deep/b"), "two")
        self.output(*paired("one", "two"))
        self.assertEqual((contents(), contents("deep")), ({}, self.new))
        os.symlink("loop", "loop")
        self.refusal("Too many levels", *paired("loop"))

    def test_the_longest_names(self):
        names = ["x" + "é" * 126 + end for end in ("_1", "_2")]
        for _ in "new", "replacing":
            self.output(*paired(*names))
            self.assertEqual(contents(), dict(zip(names, self.mates)))
        self.refusal("File name too long", *paired(names[0] + "x"))

    def test_an_output_named_like_the_others_draft(self):
        for names in ("a", "a.partial"), ("b.partial", "b"):
            self.output(*paired(*names))
            self.assertEqual(contents(), dict(zip(names, self.mates)))
            self.remove_outputs()

    def test_one_file_cannot_serve_twice(self):
        os.link("in1", "hard")
        os.symlink("a", "soft")
        self.write("list", "GATTACA\n")
        before = contents()
        for inputs in ["in1", "in1"], ["in1", "./hard"]:
            self.refusal("are the same file", *paired(inputs=inputs))
        for outputs in ("a", "soft"), ("-", "-"):
            self.refusal("--output1 and --output2 are the same file", *paired(*outputs))
        self.refusal("would overwrite the input in1", *paired("hard"))
        self.refusal("would overwrite the input list", "--dna", "-f", "list", *paired("list")[2:])
        for script, words in [("pair - in1 a b <in1", "are the same file"),
                              ("pair in1 in2 /dev/fd/3 b 3>>in2", "would overwrite the input in2"),
                              ("pair in1 in2 /dev/fd/3 list 3>>list", "are the same file")]:
            self.assertIn(words, self.shell(script)[1])
        self.assertEqual(contents(), before)
        self.assertEqual(self.output("-c", *paired("/dev/null", "/dev/null")), "3\n")

    def test_compressed_as_named(self):
        def unzstd(data):
            return subprocess.run(["zstd", "-dq"], input=data, stdout=subprocess.PIPE, check=True).stdout

        # Qualities at random barely compress; the read is longer than a packed piece.
        noise = bytes(random.Random(1).choices(range(33, 127), k=600000))
        long_read = b"@long\n%s\n+\n%s\n" % (b"GATTACA".ljust(len(noise), b"C"), noise)
        for text in long_read + reads(3, 10), b"":
            self.write("in1", text)
            self.write("in2", text)
            for suffix, unpack in [(".gz", gzip.decompress), (".zst", unzstd), (".xz", lzma.decompress),
                                   (".BZ2", bz2.decompress)]:
                self.output(*paired("a" + suffix), status=0 if text else 1)
                packed = Path("a" + suffix).read_bytes()
                self.assertNotEqual(packed, b"")
                self.assert_same(unpack(packed), text, suffix)

    def test_other_compression_is_refused(self):
        for name in "b.lz4", "b.bgz", "b.zip", "b.Z":
            self.refusal(f"{name}: cannot compress", *paired(second=name))
        self.assertEqual(contents(), {})


class Descriptors(PairTest):
    def test_they_are_written_in_place(self):
        os.symlink("/proc/self/fd/3", "link")
        for name in "/dev/fd/3", "/proc/self/fd/3", "/proc/thread-self/fd/3", "link", "/proc/$$/fd/3":
            self.write("all", "earlier\n")
            script = f"exec 3>>all; pair in1 in2 {name} /dev/null && echo later >&3"
            self.assertEqual(self.shell(script), (0, ""), name)
            self.assertEqual(contents(), {"all": b"earlier\n" + self.mates[0] + b"later\n"}, name)

    def test_their_position_is_shared(self):
        self.assertEqual(self.shell("{ echo earlier; pair in1 in2 - /dev/null; echo later; } >all"), (0, ""))
        self.assertEqual(contents(), {"all": b"earlier\n" + self.mates[0] + b"later\n"})

    def test_a_dash_is_standard_output(self):
        self.assertEqual(self.output(*paired(second="-")).encode(), self.mates[1])
        self.refusal("-c would print its count among the mates", "-c", *paired(second="-"))
        self.assertEqual(contents(), {"a": self.mates[0]})

    def test_one_that_was_not_given_for_writing_is_refused(self):
        self.write("kept", "text")
        for script in ["pair in1 in2 a /dev/fd/3 3<kept", "pair in1 in2 a - >&-",
                       *(f"pair in1 in2 a /dev/fd/{number} {number}>&-" for number in range(3, 7))]:
            status, messages = self.shell(script)
            self.assertEqual(status, 2, script)
            self.assertRegex(messages, "Bad file descriptor|Is a directory")
        self.assertEqual(contents(), {"kept": b"text"})


class Pipes(PairTest):
    def setUp(self):
        super().setUp()
        os.mkfifo("a")
        os.mkfifo("b")

    def start_reader(self, script):
        """A shell that reads the FIFOs, and prints into the file `read`."""
        reader = subprocess.Popen(["sh", "-c", f"exec >read; {script}"])
        self.addCleanup(reader.wait)
        self.addCleanup(reader.kill)
        return reader

    def read_by(self, script):
        reader = self.start_reader(script)
        self.output(*paired())
        self.assertEqual(reader.wait(PATIENCE), 0)
        return Path("read").read_bytes()

    @staticmethod
    def pasted(texts):
        return b"".join(b"%s\t%s\n" % lines for lines in zip(*(text.splitlines() for text in texts)))

    def test_read_in_step_whatever_the_lengths_and_the_order(self):
        for shape in (8000, 100, 100), (1500, 7, 1000), (1500, 1000, 7), (3, 700000, 200000):
            self.write_inputs(*shape)
            self.assert_same(self.read_by("exec paste a b"), self.pasted(self.mates), shape)
            self.assert_same(self.read_by("exec paste b a"), self.pasted(self.mates[::-1]), shape)

    def test_the_reader_is_released_when_there_is_nothing_to_read(self):
        self.write_inputs(0, 10, 10)
        for inputs, status in (["in1", "in2"], 1), (["no1", "no2"], 2):
            reader = self.start_reader("exec paste b a")
            self.assertEqual(self.attempt(*paired(inputs=inputs)).returncode, status)
            self.assertEqual(reader.wait(PATIENCE), 0)

    def test_one_read_to_its_end_before_the_other_is_opened(self):
        self.write_inputs(5500, 7, 1000)
        self.assert_same(self.read_by("exec cat a b"), b"".join(self.mates))
        self.assert_same(self.read_by("exec cat b a"), b"".join(self.mates[::-1]))

    def test_inherited_pipes_read_in_step(self):
        self.write_inputs(3000, 50, 500)
        reader = self.start_reader("exec paste a b")
        self.assertEqual(self.shell("pair in1 in2 /dev/fd/3 - 3>a >b"), (0, ""))
        self.assertEqual(reader.wait(PATIENCE), 0)
        self.assert_same(Path("read").read_bytes(), self.pasted(self.mates))

    def test_a_reader_that_leaves_early_costs_no_old_file(self):
        self.write_inputs(3000, 100, 100)
        self.write("old", "text")
        self.start_reader("exec head -c1 a")
        self.assertEqual(self.attempt(*paired("a", "old")).returncode, -signal.SIGPIPE)
        os.remove("read")
        self.assertEqual(contents(), {"old": b"text"})
