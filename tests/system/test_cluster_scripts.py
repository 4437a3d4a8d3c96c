"""The scripts of examples/cluster, without Slurm; tests/cluster runs them under it."""
from pathlib import Path

from support import HAYFORK, ROOT, CommandTest

MERGE = str(ROOT / "examples/cluster/merge")
SEARCH = str(ROOT / "examples/cluster/search.sbatch")
COUNT = ["--count-by-pattern", "-e", "x", "-e", "01", "one", "two"]


class Scripts(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("one", "x x 01\n")
        self.write("two", "x y 02\n")

    def run_tasks(self, folder, *arguments):
        """The statuses of an array of two."""
        return [self.attempt(SEARCH, folder, *arguments, program="sh",
                             env=dict(HAYFORK=HAYFORK, SHARDS="2", SLURM_ARRAY_TASK_ID=task)).returncode
                for task in "12"]

    def test_a_folder_of_any_name(self):
        for folder in "k=2", "-p", "--", "-", "two words", "*", "back\\slash", str(Path("a=b").absolute()):
            self.assertEqual(self.run_tasks(folder, *COUNT), [0, 0], folder)
            self.assertEqual(self.output(folder, "2", "--add", program=MERGE), "3\tx\n1\t01\n", folder)
            self.assertEqual(self.run_tasks(folder, "y", "one", "two"), [0, 0], folder)
            self.assertEqual(self.output(folder, "2", program=MERGE), "two:x y 02\n", folder)

    def test_a_failed_task_keeps_the_earlier_output_out_of_the_merge(self):
        self.run_tasks("out", *COUNT)
        self.assertEqual(self.run_tasks("out", "--no-such-flag"), [2, 2])
        self.assertEqual(Path("out/shard-1-of-2").read_text(), "2\tx\n1\t01\n")
        self.assertEqual(self.refusal("shard 1 of 2 failed", "out", "2", program=MERGE), "")
        self.run_tasks("out", *COUNT)
        self.assertEqual(self.output("out", "2", "--add", program=MERGE), "3\tx\n1\t01\n")

    def test_only_counts_of_the_same_patterns_are_added(self):
        self.run_tasks("out", *COUNT)
        for other in "", "1\tx\n", "1\tx\n0\t1\n", "1\tx\n0\t01\n0\tz\n", "one\tx\n0\t01\n":
            self.write("out/shard-2-of-2", other)
            self.assertEqual(self.refusal("not counts of the same", "out", "2", "--add", program=MERGE), "")

    def test_bad_arguments(self):
        self.run_tasks("out", *COUNT)
        for arguments in [], ["out"], ["", "2"], ["out", "2", "--sum"], ["out", "2", "--add", "more"]:
            self.refusal("usage", *arguments, program=MERGE)
        for count in "0", "-1", "two", "":
            self.refusal("N must be a number", "out", count, program=MERGE)
        self.refusal("shard 1 of 3 failed or is missing", "out", "3", program=MERGE)
