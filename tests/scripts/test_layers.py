"""scripts/layers.py and scripts/embeddable on toy trees: each rule can fail."""
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPTS = Path(__file__).resolve().parents[2] / "scripts"
SOUND_TREE = {
    "include/hayfork.h": ["<stddef.h>"],
    "src/common/utf8.h": [],
    "src/lib/simd/kernels.h": ['"common/utf8.h"', '"hayfork.h"'],
    "src/lib/multi/tier.h": ['"lib/simd/kernels.h"'],
    "src/lib/multi/tier.c": ['"tier.h"'],
    "src/lib/multi/buckets.h": [],
    "src/lib/multi/buckets.c": ['"buckets.h"', '"tier.h"'],
    "src/files/files.h": ['"hayfork.h"'],
    "src/files/files.c": ['"files.h"', '"unpack/codec.h"'],
    "src/files/unpack/codec.h": [],
    "src/lesson/lesson.h": ['"hayfork.h"', '"common/utf8.h"'],
    "src/cli/options/options.h": ['"files/files.h"'],
    "src/cli/search/run.h": ['"cli/options/options.h"', '"lesson/lesson.h"'],
    "src/cli/output/table.c": ['"files/files.h"'],
    "python/src/module.c": ['"files/files.h"', '"lesson/lesson.h"', "<Python.h>"],
}


class Layers(unittest.TestCase):
    def check(self, additions):
        with tempfile.TemporaryDirectory() as folder:
            for name in {*SOUND_TREE, *additions}:
                includes = SOUND_TREE.get(name, []) + additions.get(name, [])
                Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
                Path(folder, name).write_text("".join(f"#include {header}\n" for header in includes))
            result = subprocess.run([sys.executable, SCRIPTS / "layers.py", folder], capture_output=True, text=True)
        return result.returncode, result.stdout + result.stderr

    def test_a_sound_tree_passes(self):
        self.assertEqual(self.check({}), (0, ""))

    def test_each_rule_can_fail(self):
        for file, header, complaint in [
                ("src/common/new.h", '"hayfork.h"', "src/common may not include"),
                ("include/new.h", '"common/utf8.h"', "include may not include"),
                ("src/lib/multi/new.c", '"files/files.h"', "src/lib may not include"),
                ("src/files/new.c", '"../cli/options/options.h"', "src/files may not include"),
                ("src/lesson/new.c", "<files/files.h>", "src/lesson may not include"),
                ("src/cli/new.c", '"lib/multi/tier.h"', "src/cli may not include"),
                ("src/cli/new.c", '"files/unpack/codec.h"', "is private to src/files"),
                ("python/src/new.c", '"cli/search/run.h"', "python/src may not include"),
                ("python/src/new.c", '"files/unpack/codec.h"', "is private to src/files"),
                ("src/lib/simd/new.c", '"lib/multi/tier.h"', "higher in the library"),
                ("src/lib/loose.c", '"hayfork.h"', "lies in no folder"),
                ("src/other/new.c", '"hayfork.h"', "lies in no folder"),
                ("src/cli/patterns/new.c", '"cli/options/options.h"', "sees the flags' struct"),
                ("src/cli/output/table.c", '"cli/search/run.h"', "run.h -> src/cli/options/options.h"),
                ("src/lib/multi/tier.c", '"buckets.h"', "a cycle"),
                ("src/files/new.c", '"absent.h"', "cannot find")]:
            with self.subTest(f"{file} includes {header}"):
                status, report = self.check({file: [header]})
                self.assertEqual(status, 1)
                self.assertIn(complaint, report)
                self.assertEqual(len(report.splitlines()), 1)


class Embeddable(unittest.TestCase):
    def check(self, code):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "toy.c").write_text(f"#include <signal.h>\n#include <stdio.h>\n#include <stdlib.h>\n{code}\n")
            subprocess.run("cc -O2 -fPIC -c toy.c && ar rc toy.a toy.o", shell=True, cwd=folder, check=True)
            result = subprocess.run([SCRIPTS / "embeddable", "toy.a"], cwd=folder, capture_output=True, text=True)
        return result.returncode, result.stdout + result.stderr

    def test_constants_and_formatting_pass(self):
        self.assertEqual(self.check('const char *const words[] = {"a", "b"};\n'
                                    'int f(char *out, int i) { return snprintf(out, 9, "%d", i); }'), (0, ""))

    def test_each_rule_can_fail(self):
        for code, complaint in [("void f(void) { exit(2); }", "uses exit"),
                                ('void f(int i) { fprintf(stderr, "%d", i); }', "uses stderr"),
                                ("void f(void) { signal(SIGPIPE, SIG_IGN); }", "uses signal"),
                                ("int f(void) { static int calls; return calls++; }", "variable calls"),
                                ('const char *word = "a";', "variable word"),
                                ("_Thread_local int mine = 1;", "variable mine")]:
            with self.subTest(code):
                status, report = self.check(code)
                self.assertEqual(status, 1)
                self.assertIn(complaint, report)
