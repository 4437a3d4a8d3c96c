"""Builds the library benchmark with its peers, and fetches ripgrep."""
import shutil
import subprocess
from pathlib import Path

SOURCE = Path(__file__).resolve().parent


def rust_memchr(folder: Path) -> list[str]:
    """Compiler arguments that add Debian's copy of the memchr crate, if Rust is installed."""
    if not shutil.which("cargo"):
        print("Rust is not installed, so memchr does not take part")
        return []
    crate = shutil.copytree(SOURCE / "memchr_peer", folder / "memchr_peer", dirs_exist_ok=True)
    subprocess.run(["cargo", "build", "--release", "--offline", "--quiet",
                    "--config", 'source.crates-io.replace-with="debian"',
                    "--config", 'source.debian.directory="/usr/share/cargo/registry"'],
                   cwd=crate, check=True)
    return ["-DWITH_RUST_MEMCHR", str(crate / "target/release/libmemchr_peer.a")]


def library_bench(build: Path, folder: Path) -> Path:
    program, root = folder / "library_bench", SOURCE.parent
    subprocess.run(["cc", "-O2", "-g", "-D_GNU_SOURCE", f"-I{root}/include", f"-I{root}/src",
                    "-o", program, *sorted(SOURCE.glob("*.c")), build / "libhayfork.a",
                    *rust_memchr(folder), "-lutf8proc", "-lhs", "-ledlib", "-lm"], check=True)
    return program


def ripgrep(folder: Path) -> str:
    """Debian's ripgrep is two major versions behind the one in npm's package."""
    pattern = "node_modules/@vscode/ripgrep*/bin/rg"
    if not list(folder.glob(pattern)):
        if not shutil.which("npm"):
            raise SystemExit("The benchmark needs npm, to fetch ripgrep")
        subprocess.run(["npm", "install", "--silent", "--prefix", folder, "@vscode/ripgrep"],
                       check=True)
    return str(next(folder.glob(pattern)))
