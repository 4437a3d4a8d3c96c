"""Trees, lists of files, shards, live pipes and terminals."""
import contextlib
import fcntl
import gzip
import os
import random
import select
import signal
import subprocess
import termios
import time
import unittest
from pathlib import Path

from support import HAYFORK, CommandTest, scaled


class Trees(CommandTest):
    def test_order_is_bytewise_for_any_thread_count(self):
        draw = random.Random(1)
        names = {"/".join(draw.choices(["B", "a", "a.b", "é"], k=draw.randrange(3)) + [f"f{number}"])
                 for number in range(2500)}
        for name in names:
            self.write(f"t/{name}", "hit\n" + "miss\n" * draw.choice([0, 10, 9000]))
        ordered = sorted(names, key=lambda name: name.encode().split(b"/"))
        for threads in "-j1", "-j4":
            self.assert_same(self.output(threads, "-r", "hit", "t"), "".join(f"t/{name}:hit\n" for name in ordered))

    def test_large_and_small_files_keep_their_order(self):
        for name, lines in ("a", 1), ("b", 2_000_000), ("c", 1), ("d", 2_000_000):
            self.write(f"t/{name}", "miss\n" * lines + "hit\n")
        self.assertEqual(self.output("-j2", "-rnh", "hit", "t"), "2:hit\n2000001:hit\n" * 2)

    def test_very_deep(self):
        top, depth = os.getcwd(), 2500
        for _ in range(depth):
            os.mkdir("deep")
            os.chdir("deep")
        self.write("leaf", "hit\n")
        os.chdir(top)
        self.write("last", "hit\n")
        self.assert_same(self.output("-rl", "hit"), "deep/" * depth + "leaf\nlast\n")

    def test_loops_fifos_and_dangling_links(self):
        self.write("t/file", "hit\n")
        os.mkfifo("t/fifo")
        os.symlink(".", "t/loop")
        os.symlink("/dev/zero", "t/zero")
        self.assertEqual(self.output("-r", "hit", "t"), "t/file:hit\n")
        result = self.attempt("-R", "-Dskip", "hit", "t")
        self.assertEqual((result.returncode, result.stdout, result.stderr),
                         (0, b"t/file:hit\n", b"hayfork: t/loop: warning: recursive directory loop\n"))
        os.symlink("gone", "t/dangling")
        self.assertEqual(self.refusal("t/dangling: No such", "-R", "-Dskip", "hit", "t"), "t/file:hit\n")

    def test_a_named_fifo_is_read(self):
        os.mkfifo("fifo")
        process = self.start("hit", self.write("file", "hit\n"), "fifo")
        self.write("fifo", "hit\n")
        self.assertEqual(process.stdout.readall(), b"file:hit\nfifo:hit\n")

    def test_a_fifo_is_closed_when_its_search_ends(self):
        """The writer comes to the second FIFO only when no descriptor of the first is left."""
        os.mkfifo("a")
        os.mkfifo("b")
        for _ in range(scaled(40)):
            writer = subprocess.Popen(["sh", "-c", "yes x >a; echo x >b"], stderr=subprocess.DEVNULL)
            self.addCleanup(writer.wait)
            self.addCleanup(writer.kill)
            self.assertEqual(self.output("-j2", "-m1", "x", "a", "b"), "a:x\nb:x\n")
            writer.wait()

    def test_an_entry_that_vanishes(self):
        for name, lines in ("a", 100_000), ("b", 1), ("c", 1):
            self.write(f"t/{name}", "hit\n" * lines)
        process = self.start("-j1", "-r", "hit", "t")
        process.stdout.read(1)
        os.remove("t/b")
        self.assertTrue(process.stdout.readall().endswith(b"t/a:hit\nt/c:hit\n"))
        self.assertEqual((process.wait(), process.stderr.readall()),
                         (2, b"hayfork: t/b: No such file or directory\n"))

    def test_unreadable_entries(self):
        for name in "closed/file", "open", "secret":
            self.write(f"t/{name}", "hit\n")
        for name in "t/closed", "t/secret":
            os.chmod(name, 0)
        os.chmod(".", 0o755)
        subprocess.run(["cp", HAYFORK, "hayfork"], check=True)
        result = self.attempt("-r", "hit", "t", program="./hayfork", user=65534 if os.getuid() == 0 else None)
        os.chmod("t/closed", 0o700)
        self.assertEqual((result.returncode, result.stdout, result.stderr.count(b"Permission denied")),
                         (2, b"t/open:hit\n", 2))

    def test_the_output_is_not_searched(self):
        self.write("a", "hit\n")
        with open("out", "wb") as out:
            self.refusal("out: input file is also the output", "-r", "hit", stdout=out)
        self.assertEqual(self.output("hit", "out"), "a:hit\n")

    def test_files_from(self):
        for name in "a", "b\nc":
            self.write(name, "hit\n")
        self.assertEqual(self.output("--files-from", self.write("list", "\ufeffa\r\n\r\n"), "hit"), "a:hit\n")
        self.assertEqual(self.output("--files-from=-", "-lZ", "hit", stdin="b\nc\0a"), "b\nc\0a\0")
        self.output("--files-from=/dev/null", "hit", stdin="hit\n", status=1)

    def test_max_count_leaves_standard_input_after_the_line(self):
        self.write("in", "a\nhit\nrest\n")
        self.assertEqual(self.output("-c", f"('{HAYFORK}' -m1 hit; cat) <in", program="sh"), "hit\nrest\n")


class Shards(CommandTest):
    def setUp(self):
        super().setUp()
        draw = random.Random(2)
        for number in range(60):
            self.write(f"t/{number % 5}/{number}", "elk\nyak yak\n" * draw.randrange(40))

    def shards(self, count, *arguments):
        return [self.attempt(f"--shard={index + 1}/{count}", *arguments).stdout.decode() for index in range(count)]

    def test_joined_shards_are_the_whole(self):
        for flags in ["-n"], ["-c"], ["-L"], ["--hits"], ["--json"], ["-A1", "--no-group-separator"]:
            for count in 1, 3, 70:
                self.assert_same("".join(self.shards(count, *flags, "-r", "elk", "t")),
                                 self.output(*flags, "-r", "elk", "t"), (flags, count))

    def test_shards_are_even_and_counts_add(self):
        counts = [int(shard.split()[0]) for shard in self.shards(4, "--count-by-pattern", "-r", "elk", "t")]
        self.assertEqual(f"{sum(counts)}\telk\n", self.output("--count-by-pattern", "-r", "elk", "t"))
        self.assertLess(max(counts) - min(counts), 80)

    def test_refusals(self):
        self.refusal("--rank", "--shard=1/2", "--rank", "-r", "elk")
        self.refusal("--no-group-separator", "--shard=1/2", "-C1", "-r", "elk")
        for bad in "0/2", "3/2", "1", "1/x", "-1/-1":
            self.refusal("I/N", f"--shard={bad}", "elk")


class LivePipes(CommandTest):
    def expect_soon(self, process, expected):
        self.assertTrue(select.select([process.stdout], [], [], 60)[0], "nothing was printed")
        self.assertEqual(process.stdout.read(1000), expected)

    def test_lines_come_while_the_pipe_is_open(self):
        for flags, pack in (["--line-buffered"], bytes), (["-k1"], bytes), ([], gzip.compress):
            process = self.start(*flags, "WARN")
            for _ in range(2):
                process.stdin.write(pack(b"a WARN b\n"))
                self.expect_soon(process, b"a WARN b\n")

    def test_an_answer_ends_the_run(self):
        for flag in "-m1", "-q", "-l":
            process = self.start(flag, "WARN")
            process.stdin.write(b"a WARN b\n")
            self.assertEqual(process.wait(60), 0)

    def test_a_closed_output_ends_the_run_silently(self):
        for feed in "yes", "(echo y; yes n)":
            script = f"{feed} 2>/dev/null | '{HAYFORK}' y | head -n1"
            self.assertEqual(self.output("-c", script, program="sh"), "y\n")
        process = self.start("y")
        process.stdout.close()
        self.assertEqual(process.wait(60), -signal.SIGPIPE)


@unittest.skipUnless(os.path.exists("/dev/ptmx"), "no terminals here")
class Terminals(CommandTest):
    def test_names_cannot_drive_a_terminal(self):
        name = self.write("a\x1b[2J\x9b", "hit\n")
        for flags in ["-H"], ["-l"], ["--hits"], ["--json"], ["--rank"], ["-c", "-H"]:
            shown = self.on_terminal(*flags, "hit", name, name + "gone")
            self.assertEqual(shown.count("[2J"), 2)
            self.assertNotRegex(shown, "[\x1b\x9b]")

    def test_progress_shows_the_time_left(self):
        process = self.start("--progress", "hit", self.write("file", "hit\n" * 3_000_000))
        shown = b""
        while b"left" not in shown and process.stdout.read(65536):  # slowly, so that the search lasts
            if select.select([process.stderr], [], [], 0.05)[0]:
                shown += process.stderr.read(65536)
        self.assertRegex(shown.decode(), r"\[#* *\] +\d+% .*B/s +\d+:\d\d left")

    def test_hint_for_fasta(self):
        self.write("a.fa", ">r\nACGTACGTAC\n")
        self.assertIn("--dna", self.on_terminal("GGGG", "a.fa"))
        self.assertEqual(self.on_terminal("word", "a.fa"), "")
        self.assertIn(b"--dna", self.attempt("GGGG", "a.fa").stderr)

    def test_differences_are_coloured(self):
        shown = self.on_terminal("--dna", "--strand=forward", "--mismatches=1", "GATTACA", "--haystack=GATCACA")
        self.assertIn("\tGAT\x1b[01;31m\x1b[KC\x1b[m\x1b[KACA\n", shown)


@unittest.skipUnless(os.path.exists("/dev/ptmx"), "no terminals here")
class AutomaticProgress(CommandTest):
    """Each search is made to last: by a terabyte of holes or by a silent pipe."""
    BAR = b"B/s"

    def setUp(self):
        super().setUp()
        with open("holes", "wb") as holes:
            holes.truncate(1 << 40)

    def in_shell(self, script):
        """Runs a script with job control on a terminal of its own, and gives the terminal's other side.
        In the script, `h` is hayfork, and writes its process number to the file `pid`."""
        outer, inner = os.openpty()
        function = f"""h() {{ sh -c 'echo $$ >>pid; exec "$@"' sh '{HAYFORK}' -j1 "$@"; }}; set -m; """
        shell = subprocess.Popen(["bash", "-c", function + script], stdin=inner, stdout=inner, stderr=inner,
                                 env={**os.environ, "TERM": "xterm"}, start_new_session=True,
                                 preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY, 0))
        os.close(inner)
        self.addCleanup(os.close, outer)
        self.addCleanup(shell.wait)
        return outer

    def end_searches(self, count):
        deadline = time.monotonic() + 60
        while len(self.searches()) < count and time.monotonic() < deadline:
            time.sleep(0.05)
        for pid in self.searches():
            os.kill(pid, signal.SIGKILL)

    def searches(self):
        return [int(pid) for pid in Path("pid").read_text().split()] if os.path.exists("pid") else []

    def read_until(self, terminal, wanted=None):
        shown = b""
        with contextlib.suppress(OSError):  # how a terminal says that its other side has closed
            while not (wanted and wanted in shown) and select.select([terminal], [], [], 60)[0]:
                shown += os.read(terminal, 65536)
        return shown

    def test_it_is_drawn_only_where_it_disturbs_nothing(self):
        os.mkfifo("fifo")
        silent = os.open("fifo", os.O_RDWR)
        self.addCleanup(os.close, silent)
        unwanted = {script: self.in_shell(script) for script in
                    ["h x <fifo", "h x fifo", "h -c x holes | cat", "h -c x holes & wait"]}
        try:
            for script in "h -c x holes", "h -c x <holes >out":  # the others have lasted longer than these
                self.assertIn(self.BAR, self.read_until(self.in_shell(script), self.BAR), script)
        finally:
            self.end_searches(len(unwanted) + 2)
        for script, terminal in unwanted.items():
            self.assertNotIn(self.BAR, self.read_until(terminal), script)

    def test_it_is_wiped_before_output_and_at_the_end(self):
        terminal = self.in_shell(f"h -ch hit holes {self.write('next', 'hit')}")
        try:
            shown = self.read_until(terminal, self.BAR)
        finally:
            os.truncate("holes", 0)
        shown += self.read_until(terminal)
        self.assertIn(self.BAR, shown)
        self.assertEqual([line.split(b"\x1b[K")[-1] for line in shown.split(b"\r\n")], [b"0", b"1", b""])
