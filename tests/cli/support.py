"""What the end-to-end tests share. HAYFORK names the command under test."""
import fcntl
import os
import struct
import subprocess
import tempfile
import termios
import time
import unittest
import zlib
from pathlib import Path

HAYFORK = os.path.abspath(os.environ["HAYFORK"])
ROOT = Path(__file__).resolve().parents[2]
DIVISOR = int(os.environ.get("HAYFORK_TEST_DIVISOR", "1"))
BLOCK = 192 * 1024
TINY_BLOCKS = [1, 2, 3, 5, 7, 16, 64]
PATIENCE = 200  # seconds after which a command has hung


def scaled(rounds):
    return max(rounds // DIVISOR, 1)


def as_bytes(text):
    return text if isinstance(text, bytes) else text.encode()


def bgzip(data, size=60000):
    members = []
    for at in [*range(0, len(data), size), len(data)]:
        piece, packer = data[at:at + size], zlib.compressobj(1, wbits=-15)
        body = packer.compress(piece) + packer.flush()
        members += [b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0",
                    struct.pack("<H", len(body) + 25), body,
                    struct.pack("<II", zlib.crc32(piece), len(piece))]
    return b"".join(members)


def in_blocks_of(size):
    """The environment for blocks of `size` bytes; None for the usual ones."""
    return {"HAYFORK_BLOCK_SIZE": str(size)} if size else {}


def cut_at_random(draw, data):
    """A dozen pieces at most, some of a single byte."""
    cuts = {draw.randint(0, len(data)) for _ in range(draw.randint(1, 6))}
    cuts = sorted({0, len(data), *cuts, *(min(cut + 1, len(data)) for cut in cuts)})
    return [data[start:end] for start, end in zip(cuts, cuts[1:])]


def unread_bytes(pipe):
    return struct.unpack("i", fcntl.ioctl(pipe, termios.FIONREAD, bytes(4)))[0]


class CommandTest(unittest.TestCase):
    """Each test runs in an empty folder."""
    maxDiff = 2000

    def setUp(self):
        folder = tempfile.mkdtemp()
        self.addCleanup(subprocess.run, ["rm", "-rf", folder])
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder)

    def write(self, name, content):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(as_bytes(content))
        return name

    def attempt(self, *arguments, stdin=b"", program=HAYFORK, env=None, **more):
        more.setdefault("stdout", subprocess.PIPE)
        return subprocess.run([program, *arguments], input=as_bytes(stdin), stderr=subprocess.PIPE,
                              timeout=PATIENCE, env={**os.environ, **(env or {})}, **more)

    def attempt_in_pieces(self, *arguments, pieces, env=None):
        """As attempt, but each piece goes into the pipe only when the one before has been read."""
        with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as messages:
            with subprocess.Popen([HAYFORK, *arguments], bufsize=0, stdin=subprocess.PIPE, stdout=out,
                                  stderr=messages, env={**os.environ, **(env or {})}) as process:
                try:
                    self.feed(process, pieces)
                    process.communicate(timeout=PATIENCE)
                finally:
                    process.kill()
            out.seek(0)
            messages.seek(0)
            return subprocess.CompletedProcess(arguments, process.returncode, out.read(), messages.read())

    def feed(self, process, pieces):
        deadline = time.monotonic() + PATIENCE
        for piece in pieces:
            try:
                process.stdin.write(piece)
            except BrokenPipeError:  # the command has its answer
                return
            while unread_bytes(process.stdin) and process.poll() is None:
                self.assertLess(time.monotonic(), deadline, "the command has stopped reading")
                time.sleep(0.0001)

    def output(self, *arguments, status=0, **more):
        """Standard output of a run that must end with `status` and say nothing."""
        result = self.attempt(*arguments, **more)
        self.assertEqual((result.returncode, result.stderr), (status, b""), arguments)
        return result.stdout.decode(errors="surrogateescape")

    def rows(self, *arguments, **more):
        table = self.output("--hits", "--no-header", *arguments, **more)
        return [row.split("\t") for row in table.split("\n")[:-1]]

    def spans(self, *arguments, **more):
        return [(int(row[2]), int(row[3])) for row in self.rows(*arguments, **more)]

    def refusal(self, words, *arguments, **more):
        """Standard output of a run that must fail with a message holding `words`."""
        result = self.attempt(*arguments, **more)
        self.assertEqual(result.returncode, 2, (arguments, result.stderr))
        self.assertIn(words, result.stderr.decode())
        return (result.stdout or b"").decode()

    def assert_same(self, got, expected, context=None):
        """Compares long outputs, showing only where they part."""
        if got != expected:
            at = len(os.path.commonprefix([got, expected]))
            near = slice(max(at - 60, 0), at + 100)
            self.fail(f"{context}: at {at}, got {got[near]!r} and expected {expected[near]!r}")

    def peak_mib(self, script):
        """Runs a shell command in which `measured` is hayfork; gives its output and memory."""
        function = f"measured() {{ /usr/bin/time -q -f %M -o peak '{HAYFORK}' \"$@\"; }}; "
        text = self.output("-c", function + script, program="bash")
        return text, int(Path("peak").read_text()) / 1024

    def start(self, *arguments, **more):
        streams = dict(stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        process = subprocess.Popen([HAYFORK, *arguments], bufsize=0, **{**streams, **more})
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def on_terminal(self, *arguments, feed=None):
        """What the command writes when its output and messages go to one terminal."""
        outer, inner = os.openpty()
        process = self.start(*arguments, stdout=inner, stderr=inner,
                             env={**os.environ, "TERM": "xterm"})
        os.close(inner)
        if feed:
            feed(process.stdin)
        process.stdin.close()
        shown = b""
        with open(outer, "rb", buffering=0) as terminal:
            try:
                while piece := terminal.read(65536):
                    shown += piece
            except OSError:  # how a terminal says that its other side has closed
                pass
        return shown.replace(b"\r\n", b"\n").decode()


measures_memory = unittest.skipIf(DIVISOR > 1, "sanitizers use memory of their own")
