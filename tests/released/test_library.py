"""Programs written against the released library work with the present one."""
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

from builds import PRESENT_BUILD, PRESENT_SOURCE, RELEASED_BUILD, RELEASED_SOURCE

EXAMPLES = sorted((RELEASED_SOURCE / "examples").glob("*.c"))
# Only the example of streams reads these. The text takes it several writes.
ARGUMENT, TEXT = "tot", b"tototot, a total\n" * 20000

# These may change: the version, the limits (upwards only), and what is not a number.
MAY_CHANGE = re.compile(r"HF_(VERSION|MAX_\w+|API|\w+_INIT)")


class Library(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def compile(self, source, tree, build, *flags):
        """No search path is stored in the program, so LD_LIBRARY_PATH picks its library."""
        program = self.folder / source.stem
        subprocess.run(["cc", "-Wall", "-Werror", *flags, f"-I{tree}/include", "-o", program, source,
                        f"-L{build}", "-lhayfork"], check=True)
        return program

    def output(self, program, build, **more):
        env = {**os.environ, "LD_LIBRARY_PATH": str(build), "LD_BIND_NOW": "1", **more}
        return subprocess.run([program, ARGUMENT], input=TEXT, stdout=subprocess.PIPE, env=env, check=True).stdout

    def test_released_binaries_run_on_the_present_library(self):
        self.assertTrue(EXAMPLES)
        for example in EXAMPLES:
            with self.subTest(example.name):
                program = self.compile(example, RELEASED_SOURCE, RELEASED_BUILD)
                loaded = self.output(program, PRESENT_BUILD, LD_TRACE_LOADED_OBJECTS="1").decode()
                self.assertIn(f"{PRESENT_BUILD}/libhayfork.so", loaded)
                expected = self.output(program, RELEASED_BUILD)
                self.assertTrue(expected)
                self.assertEqual(self.output(program, PRESENT_BUILD), expected)

    def test_released_sources_compile_with_the_present_headers(self):
        for example in EXAMPLES:
            with self.subTest(example.name):
                expected = self.output(self.compile(example, RELEASED_SOURCE, RELEASED_BUILD), RELEASED_BUILD)
                program = self.compile(example, PRESENT_SOURCE, PRESENT_BUILD)
                self.assertEqual(self.output(program, PRESENT_BUILD), expected)

    def test_constants_keep_their_values(self):
        """Flags and macros are compiled into programs, and no function's type mentions them."""
        headers = "".join(path.read_text() for path in (RELEASED_SOURCE / "include").glob("*.h"))
        names = sorted(set(re.findall(r"\bHF_[A-Z0-9_]+\b", headers)))
        limits = [name for name in names if name.startswith("HF_MAX_")]
        fixed = [name for name in names if not MAY_CHANGE.fullmatch(name)]
        self.assertIn("HF_WHOLE_WORD", fixed)

        source = self.folder / "constants.c"
        source.write_text("#include <hayfork_explain.h>\n#include <stdio.h>\nint main(void) {\n"
                          + "".join(f'printf("%lld ", (long long){name});\n' for name in fixed + limits) + "}\n")
        old, new = (dict(zip(fixed + limits, map(int, self.output(self.compile(source, tree, build), build).split())))
                    for tree, build in [(RELEASED_SOURCE, RELEASED_BUILD), (PRESENT_SOURCE, PRESENT_BUILD)])
        self.assertEqual([name for name in fixed if new[name] != old[name]], [])
        self.assertEqual([name for name in limits if new[name] < old[name]], [])

    def test_a_library_that_loses_hits_would_be_noticed(self):
        source = self.folder / "broken.c"
        source.write_text("int hf_scan(void) { return 0; }\nint hf_stream_write(void) { return 0; }\n")
        broken = self.compile(source, RELEASED_SOURCE, RELEASED_BUILD, "-shared", "-fPIC")
        for example in EXAMPLES:
            program = self.compile(example, RELEASED_SOURCE, RELEASED_BUILD)
            self.assertNotEqual(self.output(program, PRESENT_BUILD, LD_PRELOAD=str(broken)),
                                self.output(program, RELEASED_BUILD))
