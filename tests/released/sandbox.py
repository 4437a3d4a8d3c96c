"""A folder of small inputs in which commands run, and what can be seen of a run."""
import bz2
import gzip
import lzma
import os
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

FARM = """The hayfork leans on the barn door.
A needle fell into the haystack at noon.
Sunflowers grow behind the Barn.
Somebody wrote nexdle on the gate.
The elk and the yak share the hay.

needle
needles\tand "pins" \\ NEEDLE, needle
tototot
Иголка в стоге, иголка в сене.
un cafe\u0301, un café
the last needle""".encode()

GENOME = b""">plasmid made up
TACAGGCTTAGATTACAGATC
ATGGCTCAGCCGTGATT
ACAGCTGTAATCGATNACAGGAT
>second
ccgattacaggGATCACAtt
>empty
>last
CCCCCCCC
"""


def fastq(mate, *sequences):
    return b"".join(b"@read%d/%d\n%b\n+\n%b\n" % (number, mate, letters, b"I" * len(letters))
                    for number, letters in enumerate(sequences))


def zstd(data):
    return subprocess.run(["zstd", "-q"], input=data, stdout=subprocess.PIPE, check=True).stdout


def inputs():
    reads = fastq(1, b"CCGATTACAGG", b"CCCCCCCCCCC", b"AAAAAAAAAAA", b"TTGATCACATT")
    return {
        "farm": FARM, "other": b"no such thing\nonly a barn\n", "empty": b"",
        "long": (FARM + b"\n" + b"chaff and straw\n" * 300) * 120,  # several blocks
        "crlf": FARM.replace(b"\n", b"\r\n"), "nul": FARM.replace(b"\n", b"\0"), "binary": b"\0\1\n" + FARM,
        "marked": b"\xef\xbb\xbfneedle\n", "utf16": FARM.decode().encode("utf-16"),
        "utf16-unmarked": FARM.decode().encode("utf-16-be"), "utf32": FARM.decode().encode("utf-32"),
        "latin1": "un café, une needle\n".encode("latin-1"),
        "farm.gz": gzip.compress(FARM), "farm.xz": lzma.compress(FARM), "farm.bz2": bz2.compress(FARM),
        "farm.zst": zstd(FARM), "cut.gz": gzip.compress(FARM)[:-4],
        "words": b"barn\nneedle\nyak\ngnu\n", "globs": b"*.log\n", "names": b"farm\nother\n",
        "tree/a.txt": FARM, "tree/b.log": b"a needle\n", "tree/deep/c.txt": b"needle\nbarn\n",
        "genome.fa": GENOME, "genome.fa.gz": gzip.compress(GENOME), "protein.fa": b">p\nMKGATT\nACAV\n",
        "primers.fa": b">left one\nGATTACA\n>right\nGGCTYAG\n", "r1.fq": reads, "r1.fq.gz": gzip.compress(reads),
        "r2.fq": fastq(2, b"GGGGGGGGGGG", b"CTGTAATCCCC", b"TTTTTTTTTTT", b"GGGGGGGGGGG")}


class Outcome(NamedTuple):
    status: int
    output: bytes
    messages: bytes
    written: dict  # the new files by name, unpacked if they are gzip


class Sandbox:
    def __init__(self, more_inputs=None):
        self.keeper = tempfile.TemporaryDirectory()
        self.folder = Path(self.keeper.name)
        for name, content in {**inputs(), **(more_inputs or {})}.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_bytes(content)
        (self.folder / "tree/link.txt").symlink_to("../farm")
        self.names = set(os.listdir(self.folder))

    def close(self):
        self.keeper.cleanup()

    def take_written_files(self):
        written = {}
        for name in set(os.listdir(self.folder)) - self.names:
            content = (self.folder / name).read_bytes()
            written[name] = gzip.decompress(content) if name.endswith(".gz") else content
            (self.folder / name).unlink()
        return written

    def run(self, program, arguments):
        """Standard input is a pipe that holds `farm`. Leading NAME=VALUE words set the environment."""
        env, arguments = {"PATH": os.environ["PATH"]}, list(arguments)
        while arguments[0].startswith(("GREP_COLORS=", "HAYFORK_ISA=")):
            env.update([arguments.pop(0).split("=", 1)])
        # The release's --explain ignored a piped text, which is now used; so it gets none.
        piped = b"" if any(word.startswith("--exp") for word in arguments) else FARM
        result = subprocess.run([program, *arguments], input=piped, capture_output=True, cwd=self.folder, env=env,
                                timeout=120)
        return Outcome(result.returncode, result.stdout, result.stderr, self.take_written_files())
