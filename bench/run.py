"""Runs the benchmark: run.py BUILD_FOLDER [SUITE]...

Prints Markdown with the targets, and leaves it without them, and the charts, in BUILD_FOLDER/bench.
"""
import os
import re
import subprocess
import sys
from pathlib import Path
from typing import Callable, Iterable, Iterator

import agreement
import checkout
import commands
import corpora
import everyday
import lists
import peers
import python_work
import sequence_jobs
from table import Row, chart, markdown

TIMED_SUITES = ["one", "worst", "memmem", "sets", "approximate", "grep", "everyday", "checkout", "fuzzy",
                "sequences", "lists", "jobs", "growth", "python", "scale"]
SUITES = ["agreement", *TIMED_SUITES]
OWN_AVX2 = "our AVX2"  # as harness.c names it
CHARTED = ["English, m = 16", "DNA, m = 16", "1000 words in English", "1000 DNA 20-mers",
           "English, m = 12, k = 2", "DNA, m = 23, k = 3", "1.2 GB, `-n`", "Linux tree, `-rn`",
           "40 MB, `-c -f` 100000 words", "Genomes, exact primer", "Genomes, two mismatches",
           "Genomes, 100,000 20-mers, `--mismatches 2`", "Genomes, 100 23-mers, `-k3`"]


def library_rows(program: Path, suite: str) -> Iterator[Row]:
    output = subprocess.run([program, suite], stdout=subprocess.PIPE, text=True, check=True).stdout
    for work, unit, ours, peer, *figures in (line.split("\t") for line in output.splitlines()):
        yield Row(work, unit, float(ours), peer, *map(float, figures))


def instruction_set(hayfork: list[str]) -> str:
    stats = subprocess.run([*hayfork, "--stats", "-q", "x", "--haystack=x"], capture_output=True, text=True).stderr
    return str(re.findall(r"isa: (\w+)", stats)[0])


def run_timed_suites(build: Path, hayfork: list[str], wanted: list[str]) -> None:
    folder = Path.cwd()
    program, rg = peers.library_bench(build, folder), peers.ripgrep(folder)
    isa = instruction_set(hayfork)
    suites: list[tuple[str, str, Callable[[], Iterable[Row]]]] = [
        ("one", f"One pattern ({isa})", lambda: library_rows(program, "one")),
        ("worst", "Worst cases", lambda: library_rows(program, "worst")),
        ("memmem", "Short texts", lambda: library_rows(program, "memmem")),
        ("sets", "Pattern sets", lambda: library_rows(program, "sets")),
        ("approximate", "Edits", lambda: library_rows(program, "approximate")),
        ("grep", "The command on text", lambda: commands.grep_work(hayfork, rg)),
        ("everyday", "Other scripts, encodings and loads", lambda: everyday.everyday_work(hayfork, rg)),
        ("checkout", "A git checkout", lambda: checkout.checkout_work(hayfork, rg)),
        ("fuzzy", "The command with edits", lambda: commands.fuzzy_work(hayfork)),
        ("sequences", "The command on sequences", lambda: commands.sequence_work(hayfork)),
        ("lists", "Lists with errors, against peers", lambda: lists.peer_work(hayfork)),
        ("lists", "Lists with errors, against the last release", lambda: lists.release_work(hayfork)),
        ("jobs", "Jobs on sequences", lambda: sequence_jobs.job_work(hayfork)),
        ("growth", "Ten times the list", lambda: lists.growth_work(hayfork)),
        ("python", "From Python", python_work.python_work),
        ("scale", "Memory", lambda: commands.memory_work(hayfork)),
        ("scale", "Scaling", lambda: commands.scaling_work(hayfork))]
    assert {name for name, _, _ in suites} == set(TIMED_SUITES)
    tables: list[str] = []
    by_work: dict[str, Row] = {}
    for name, title, measure in suites:
        if rows := list(measure()) if name in wanted else []:
            against_peers = [row for row in rows if row.peer != OWN_AVX2]
            by_work = {row.work: row for row in against_peers} | by_work
            against_avx2 = [row for row in rows if row.peer == OWN_AVX2]
            tables.append(markdown(title, against_peers))
            print(markdown(title, against_peers, with_targets=True), flush=True)
            if against_avx2:
                print(markdown(f"{title}: AVX-512 against AVX2", against_avx2, with_targets=True), flush=True)
    Path("results.md").write_text("\n".join(tables))
    Path("ratios.svg").write_text(chart([by_work[work] for work in CHARTED if work in by_work]))


def main(build: Path, wanted: list[str]) -> None:
    if set(wanted) - set(SUITES):
        raise SystemExit(f"The suites are: {' '.join(SUITES)}")
    timed = [name for name in wanted if name in TIMED_SUITES]
    folder = build / "bench"
    corpora.build(folder, list(corpora.RECIPES) if timed else list(agreement.CORPORA))
    os.chdir(folder)

    hayfork = [str(build / "hayfork"), "-j2"]
    if "agreement" in wanted:
        agreement.check(hayfork)
    if timed:
        run_timed_suites(build, hayfork, timed)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), sys.argv[2:] or SUITES)
