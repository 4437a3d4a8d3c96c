"""--gitignore against ripgrep's default, on two threads. Runs in the folder of the corpora."""
import shutil
import subprocess
from pathlib import Path
from typing import Iterator

from commands import draws, sorted_lines
from corpora import TREE
from table import Row
from timing import Command, Entrant, contest

CHECKOUT = Path("linux-checkout")


def make_checkout() -> None:
    """The tree again, by hard links, as a repository. Debian ends its .gitignore with rules that
    ignore the whole top level, and those are left out."""
    if (CHECKOUT / ".git").exists():
        return
    shutil.rmtree(CHECKOUT, ignore_errors=True)
    subprocess.run(["cp", "-al", TREE, CHECKOUT], check=True)

    rules = CHECKOUT / ".gitignore"
    upstream = rules.read_text().partition("# Debian packaging")[0]
    rules.unlink()  # so as not to write through the link
    rules.write_text(upstream)
    subprocess.run(["git", "init", "-q", CHECKOUT], check=True)


def checkout_work(hayfork: Command, rg: str) -> Iterator[Row]:
    """ripgrep also skips hidden files, but so does this tree's .gitignore."""
    make_checkout()
    folder = str(CHECKOUT)
    yield contest("Linux checkout, `-rn --gitignore`", 1, turns=2,
                  *([Entrant("Hayfork", [*hayfork, "-rn", "--gitignore", word, folder], sorted_lines),
                     Entrant("rg", [rg, "-j2", "-F", "-n", word, folder], sorted_lines)]
                    for word in draws("big.txt", rb"\b[a-z_]{10,16}\b")))
