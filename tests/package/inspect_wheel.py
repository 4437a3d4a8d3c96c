"""Checks that a wheel needs no system package, and has the licences of what it bundles: inspect_wheel.py WHEEL"""
import re
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

# Those of the libraries promised by every manylinux policy that Hayfork has a use for.
ON_EVERY_SYSTEM = re.compile(r"(libc|libm|libdl|libpthread|librt|libz|linux-vdso|ld-linux[-\w]*)\.so\.\d+")
MOST_BYTES = 5 << 20

wheel = Path(sys.argv[1])
assert "-cp311-abi3-manylinux_" in wheel.name, wheel.name
assert wheel.stat().st_size < MOST_BYTES, "has the wheel taken in ICU?"

with tempfile.TemporaryDirectory() as folder:
    zipfile.ZipFile(wheel).extractall(folder)
    (module,), (command,), (launcher,) = (Path(folder).glob(pattern) for pattern in (
        "hayfork/*.abi3.so", "hayfork/libexec/*/hayfork", "*.data/scripts/hayfork"))
    assert launcher.read_bytes().startswith(b"\x7fELF"), "auditwheel has replaced the launcher with a script"

    for program in module, command, launcher:
        program.chmod(0o755)
        for line in subprocess.check_output(["ldd", program], text=True).splitlines():
            name = Path(line.split()[0]).name
            assert ON_EVERY_SYSTEM.fullmatch(name) or f"=> {folder}/" in line, f"{program.name} loads {line}"
        imports = subprocess.check_output(["nm", "--dynamic", "--undefined-only", program], text=True)
        assert " dlopen" not in imports, f"{program.name} loads a library on demand"

    exports = subprocess.check_output(["nm", "--dynamic", "--defined-only", "--just-symbols", module], text=True)
    assert exports.split() == ["PyInit__hayfork"], exports

    notices = [path.name for path in Path(folder).glob("*.dist-info/licenses/bundled/*.copyright")]
    for library in "libarchive", *(path.name.partition("-")[0] for path in Path(folder).glob("hayfork.libs/*")):
        assert any(notice.startswith(library) for notice in notices), f"no licence for {library}"
