"""Uses an installed package: use_python_package.py COMMAND FILE..., where each file holds `tototot`."""
import importlib.metadata
import importlib.resources
import subprocess
import sys

import hayfork

command, *files = sys.argv[1:]
assert hayfork.__file__.startswith(sys.prefix), hayfork.__file__
assert not importlib.metadata.requires("hayfork")
assert importlib.metadata.version("hayfork") in subprocess.check_output([command, "--version"], text=True).split()
for name in "py.typed", "_hayfork.pyi":
    assert (importlib.resources.files("hayfork") / name).is_file(), name

assert [(hit.start, hit.end) for hit in hayfork.find_all("MARBLE", "é marple", edits=1, ignore_case=True)] == [(2, 8)]
assert "ababaca" in str(hayfork.explain("ababaca", "abababacaba", engine="kmp"))
for file in files:
    assert [hit.start for hit in hayfork.Matcher("tot").search_file(file)] == [0, 2, 4], file
