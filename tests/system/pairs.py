"""What the tests of --paired's outputs share."""
import os
from pathlib import Path

from support import HAYFORK, CommandTest

OLD = [b"old first mates\n", b"old second mates\n"]


def reads(count, length):
    """FASTQ in which every read has a hit, so that the output is the input."""
    letters = b"GATTACA".ljust(length, b"C")
    return b"".join(b"@r%d\n%s\n+\n%s\n" % (number, letters, b"I" * length) for number in range(count))


def contents(folder="."):
    """Every regular file in the folder but the inputs."""
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()
            if path.is_file() and not path.is_symlink() and path.name not in ("in1", "in2")}


def paired(first="a", second="b", inputs=("in1", "in2")):
    return ["--dna", "GATTACA", "--paired", "--output1", first, "--output2", second, *inputs]


class PairTest(CommandTest):
    """Begins with the inputs in1 and in2, whose text is in `mates`."""

    def setUp(self):
        super().setUp()
        self.write_inputs(3, 10, 20)

    def write_inputs(self, count, *lengths):
        self.mates = [reads(count, length) for length in lengths]
        self.write("in1", self.mates[0])
        self.write("in2", self.mates[1])
        self.new = dict(zip("ab", self.mates))

    def write_old_outputs(self):
        self.old = dict(zip("ab", OLD))
        for name, text in self.old.items():
            self.write(name, text)

    def remove_outputs(self):
        for name in contents():
            os.remove(name)

    def shell(self, script):
        """Runs bash, in which `pair` is the search, to be given its inputs and outputs."""
        function = 'pair() { "$0" --dna GATTACA --paired "$1" "$2" --output1 "$3" --output2 "$4"; }; '
        result = self.attempt("-c", function + script, HAYFORK, program="bash")
        return result.returncode, result.stderr.decode()
