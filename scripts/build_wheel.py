"""Makes the sdist, and from it a wheel that needs no system package: build_wheel.py FOLDER

Runs on Debian or Ubuntu, with the tools of python/requirements.txt.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

# The shared libarchive would bring libxml2 and 30 MB of ICU, for formats that Hayfork does not read.
STATIC_LIBRARY = "libarchive.a"
STATIC_LIBRARY_NEEDS = "-l:libnettle.so.8 -lz -llz4 -lzstd -llzma -lbz2"

# libarchive's choice of a format by number refers to every format. Hayfork never gives xar's, which
# is the one that needs libxml2, so the linker is told that its reader is the one for empty files.
WITHOUT_XAR = "-Wl,--defsym=archive_read_support_format_xar=archive_read_support_format_empty"


def output_of(*command: str) -> str:
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout


def run_tool(*arguments: str | Path) -> None:
    """Quiet unless it fails. auditwheel looks for patchelf on the PATH."""
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    result = subprocess.run([sys.executable, "-m", *arguments], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                            text=True, env={**os.environ, "PATH": path})
    if result.returncode:
        raise SystemExit(result.stdout)


def only(folder: Path, pattern: str) -> Path:
    path, = folder.glob(pattern)
    return path


def build(folder: Path) -> None:
    """A source build loads libarchive and liblz4 on demand, but auditwheel bundles only what is linked."""
    definitions = {"HAYFORK_LINK_ARCHIVE": "ON",
                   "HAYFORK_archive_LIBRARY": output_of("cc", f"-print-file-name={STATIC_LIBRARY}").strip(),
                   "HAYFORK_ARCHIVE_LINK_OPTIONS": WITHOUT_XAR,
                   "CMAKE_C_STANDARD_LIBRARIES": STATIC_LIBRARY_NEEDS}
    run_tool("build", ROOT, "--outdir", folder,
             *(f"-Ccmake.define.{name}={value}" for name, value in definitions.items()))


def package_of(library: str) -> str:
    """auditwheel puts a hash in the name of each library that it bundles."""
    name = re.sub(r"-[0-9a-f]{8}(?=\.)", "", library)
    return output_of("dpkg-query", "--search", f"*/lib/*/{name}").partition(":")[0]


def add_licences(unpacked: Path) -> None:
    """Debian's copyright files, with the common licences to which they refer."""
    folder = only(unpacked, "*.dist-info") / "licenses/bundled"
    folder.mkdir()
    for library in STATIC_LIBRARY, *os.listdir(unpacked / "hayfork.libs"):
        package = package_of(library)
        notice = Path(f"/usr/share/doc/{package}/copyright")
        if not notice.exists():
            raise SystemExit(f"The wheel must carry the licence of {library}, but {notice} is missing")
        shutil.copyfile(notice, folder / f"{package}.copyright")
        for licence in Path("/usr/share/common-licenses").iterdir():
            if re.search(re.escape(str(licence)).encode() + rb"(?!\.?[-\w])", notice.read_bytes()):
                shutil.copyfile(licence, folder / licence.name)


def main(destination: Path) -> None:
    with tempfile.TemporaryDirectory() as temporary:
        plain, repaired, unpacked = (Path(temporary, name) for name in ("plain", "repaired", "unpacked"))
        build(plain)
        run_tool("auditwheel", "repair", only(plain, "*.whl"), "--wheel-dir", repaired)
        run_tool("wheel", "unpack", only(repaired, "*.whl"), "--dest", unpacked)
        add_licences(only(unpacked, "*"))

        destination.mkdir(parents=True, exist_ok=True)
        for stale in *destination.glob("hayfork-*.whl"), *destination.glob("hayfork-*.tar.gz"):
            stale.unlink()
        run_tool("wheel", "pack", only(unpacked, "*"), "--dest-dir", destination)
        shutil.copy(only(plain, "*.tar.gz"), destination)
    print(only(destination, "hayfork-*.tar.gz"), only(destination, "hayfork-*.whl"), sep="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
