"""A long list of patterns is loaded on several threads, and must give what a short one does."""
import os
import random
import subprocess
import tempfile
import unittest

LINES = 70000  # several pieces of the loader, and enough for the hashed engines


class LongLists(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = folder.name
        draw = random.Random(7)
        self.ids = [b"id%x" % draw.getrandbits(draw.choice([12, 40])) for _ in range(LINES)]
        self.text = draw.sample(self.ids, 3000) + [b"other%d" % n for n in range(500)] + [b""]
        draw.shuffle(self.text)
        self.write("text", b"\n".join(self.text) + b"\n")
        self.write("none", b"")

    def write(self, name, data):
        with open(os.path.join(self.folder, name), "wb") as file:
            file.write(data)

    def search(self, *flags):
        command = [os.environ["HAYFORK"], *flags, "text"]
        return subprocess.run(command, cwd=self.folder, capture_output=True, check=True).stdout

    def test_whole_lines(self):
        wanted = set(self.ids)
        expected = b"".join(line + b"\n" for line in self.text if line in wanted)
        for line_end in b"\n", b"\r\n", b"\n\n", b"\r":
            self.write("list", line_end.join(self.ids))
            for threads in "1", "3":
                with self.subTest(line_end=line_end, threads=threads):
                    self.assertEqual(self.search("--threads", threads, "-xf", "list"), expected)

    def test_a_list_with_no_repeats(self):
        distinct = sorted(set(self.ids))
        for line_end in b"\n", b"\n\n":
            self.write("list", line_end.join(distinct))
            self.assertEqual(int(self.search("--threads", "3", "-cxf", "list")), 3000)

    def test_a_repeat_has_no_hits_of_its_own(self):
        self.write("list", b"\n".join(self.ids) + b"\n")
        hits = self.search("--threads", "3", "--hits", "-f", "list")
        self.assertGreaterEqual(hits.count(b"\n"), 3000)

        # With a second file, patterns are loaded one at a time.
        self.assertEqual(hits, self.search("--threads", "1", "--hits", "-f", "list", "-f", "none"))

    def test_a_raw_empty_line_selects_everything(self):
        self.write("list", b"\n".join(self.ids + [b""] + self.ids))
        self.assertEqual(int(self.search("--raw", "-cf", "list")), len(self.text))


if __name__ == "__main__":
    unittest.main()
