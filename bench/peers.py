"""Builds the library benchmark with its peers, and fetches or builds the other commands."""
import functools
import os
import shutil
import subprocess
import sys
from pathlib import Path

SOURCE = Path(__file__).resolve().parent
RIPGREP = "ripgrep@15.2.0"
SASSY = "sassy@0.3.0"
GUIDE_COUNTER = "guide-counter@0.1.3"
CUTADAPT = "cutadapt==5.2"
RAPIDFUZZ = ["rapidfuzz==4.0.1", "numpy==2.4.6"]


def cargo(*arguments: str, folder: Path = Path()) -> None:
    """Builds for this very CPU."""
    if not shutil.which("cargo"):
        raise SystemExit("The benchmark needs Rust's cargo, to build its peers")
    subprocess.run(["cargo", "--quiet", *arguments], cwd=folder, check=True,
                   env={**os.environ, "RUSTFLAGS": "-C target-cpu=native"})


def rust_peers(folder: Path) -> Path:
    """The crate is built in a copy, which keeps its lock file out of the source."""
    crate = Path(shutil.copytree(SOURCE / "rust_peers", folder / "rust_peers", dirs_exist_ok=True))
    cargo("build", "--release", folder=crate)
    return crate / "target/release/librust_peers.a"


def library_bench(build: Path, folder: Path) -> Path:
    program, root = folder / "library_bench", SOURCE.parent
    subprocess.run(["cc", "-O2", "-g", "-D_GNU_SOURCE", f"-I{root}/include", f"-I{root}/src",
                    "-o", program, *sorted(SOURCE.glob("*.c")), build / "libhayfork.a",
                    rust_peers(folder), "-lutf8proc", "-lhs", "-ledlib", "-lm"], check=True)
    return program


def ripgrep(folder: Path) -> str:
    """Debian's ripgrep is two major versions behind. This is the profile of its own releases."""
    program = folder / "ripgrep/bin/rg"
    if not program.exists():
        cargo("install", "--locked", "--profile=release-lto", f"--root={folder}/ripgrep", RIPGREP)
    return str(program)


@functools.cache
def release() -> str:
    """The last release's command, built from git history."""
    folder = subprocess.run([SOURCE.parent / "scripts/build-release", Path.cwd()], stdout=subprocess.PIPE, text=True,
                            check=True).stdout.strip()
    return f"{folder}/build/hayfork"


@functools.cache
def bowtie_index(genomes: str) -> str:
    index = Path(genomes).stem
    if not Path(f"{index}.rev.2.ebwt").exists():
        print(f"Indexing {genomes} for bowtie", flush=True)
        subprocess.run(["bowtie-build", "--quiet", "--threads", "2", genomes, index], check=True)
    return index


@functools.cache
def sassy() -> dict[str, str]:
    """Sassy built for this CPU, and also with its AVX-512 option where that can run."""
    builds: dict[str, list[str]] = {"native": []}
    if "avx512bw" in Path("/proc/cpuinfo").read_text():
        builds["avx512"] = ["--features=avx512"]
    for name, features in builds.items():
        if not Path(f"sassy-{name}/bin/sassy").exists():
            cargo("install", "--locked", "--profile=dist", *features, f"--root=sassy-{name}", SASSY)
    return {name: f"sassy-{name}/bin/sassy" for name in builds}


@functools.cache
def python_with(folder: str, *packages: str) -> str:
    """The interpreter of a virtual environment that has the packages."""
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    subprocess.run([f"{folder}/bin/pip", "install", "--quiet", "--disable-pip-version-check", *packages], check=True)
    return f"{folder}/bin/python"


def rapidfuzz() -> list[str]:
    return [python_with("rapidfuzz", *RAPIDFUZZ), str(SOURCE / "rapidfuzz_peer.py")]


def cutadapt() -> str:
    return str(Path(python_with("cutadapt", CUTADAPT)).with_name("cutadapt"))


def guide_counter() -> str:
    if not Path("guide-counter/bin/guide-counter").exists():
        cargo("install", "--root=guide-counter", GUIDE_COUNTER)
    return "guide-counter/bin/guide-counter"
