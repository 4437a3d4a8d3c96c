"""The command against GNU grep, on hundreds of megabytes of Russian and Chinese; and its silence on
clean input. Nothing is timed.

Most block borders in these texts fall inside a character. A fault there may spoil one line in ten
thousand, so the texts are long and the patterns common. Runs in the folder of the corpora.
"""
import hashlib
import os
import random
import re
import shlex
import subprocess
from concurrent.futures import ThreadPoolExecutor
from typing import Iterator, NamedTuple

from timing import ENVIRONMENT, Command

SAMPLE_BYTES = 2 << 20  # no more than one copy of either text
SET_SIZE = 8


class Script(NamedTuple):
    fragment: str  # the shape of a pattern that is common inside words
    word: str  # the shape of a whole word


CORPORA = {
    "russian-long.txt": Script(fragment=r"[а-яё]{2,3}", word=r"\b[А-Яа-яЁё]{2,6}\b"),
    # Han letters have no case, so the Latin words among them take part too.
    "chinese-long.txt": Script(fragment=r"[\u4e00-\u9fff]|[a-z]{3}", word=r"\b(?:[\u4e00-\u9fff]+|[A-Za-z]{2,})\b"),
}

# The flags, and the number of patterns. -o does not apply to -v.
SEARCHES = [("-ic", 1), ("-ic", 1), ("-in", 1), ("-iob", 1), ("-ivc", 1), ("-ivn", 1),
            ("-wc", 1), ("-wn", 1), ("-wob", 1), ("-wvc", 1), ("-iwc", 1), ("-iwon", 1),
            ("-vc", 1), ("-vn", 1),
            ("-ic", SET_SIZE), ("-iob", SET_SIZE), ("-wn", SET_SIZE), ("-iwvc", SET_SIZE), ("-vc", SET_SIZE)]

# Each kind of pattern makes the command look for other signs of trouble in the text.
TEXT_PATTERNS = ["needle", "MUTEX", "GATTACA", "Müller", "café", "иголкой", "한국어", "ガス"]
CLEAN_TEXTS = ["linux-source-6.1", "english.txt", "english-utf16.txt", "source.txt.zst", "dna.txt", "words.txt",
               *CORPORA]
CLEAN_SEQUENCES = ["genomes.fa", "genomes.fa.gz", "reads.fq", "dna.txt"]


class Outcome(NamedTuple):
    status: int
    size: int
    digest: str
    beginning: bytes


def outcome_of(command: Command) -> Outcome:
    """An output may be as large as the text, so only its digest is kept."""
    digest, size, beginning = hashlib.sha256(), 0, b""
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=ENVIRONMENT) as process:
        assert process.stdout
        while piece := process.stdout.read(1 << 20):
            digest.update(piece)
            size += len(piece)
            beginning = beginning or piece[:40]
    return Outcome(process.returncode, size, digest.hexdigest(), beginning)


def searches_of(name: str, draws: random.Random) -> Iterator[Command]:
    """Patterns are drawn from the running text, so that common ones are drawn more often."""
    with open(name, "rb") as corpus:
        sample = corpus.read(SAMPLE_BYTES).decode(errors="replace")
    fragments, words = (re.findall(shape, sample) for shape in CORPORA[name])
    for flags, count in SEARCHES:
        patterns = draws.choices(words if "w" in flags else fragments, k=count)
        if "i" in flags:
            patterns = [pattern.swapcase() for pattern in patterns]
        yield [flags, *(f"-e{pattern}" for pattern in patterns), name]


def check(hayfork: Command) -> None:
    """Stops the program, after trying every search, if an output or status differs from grep's."""
    draws, differences = random.Random(1), 0
    searches = [search for name in CORPORA for search in searches_of(name, draws)]
    with ThreadPoolExecutor(max_workers=2) as pool:
        # -a: a stray byte would otherwise make the text binary to grep.
        answers = pool.map(outcome_of, [["grep", "-aF", *search] for search in searches])
        for search, expected in zip(searches, answers):
            got = outcome_of([*hayfork, *search])
            if expected.status != 0:
                raise SystemExit(f"grep found nothing to compare with: {shlex.join(search)}")
            if got != expected:
                differences += 1
                print(f"{shlex.join(search)}\n  grep:    {expected}\n  hayfork: {got}", flush=True)
    if differences:
        raise SystemExit(f"{differences} of {len(searches)} searches disagree with GNU grep")
    print(f"All {len(searches)} searches of Russian and Chinese agree with GNU grep\n", flush=True)
    check_silence(hayfork)


def check_silence(hayfork: Command) -> None:
    """Stops the program if a clean corpus gets a warning. Those that are not built are left out."""
    searches = [["-rc", pattern, name] for name in CLEAN_TEXTS for pattern in TEXT_PATTERNS]
    searches += [["-c", flag, "GATTACA", name] for name in CLEAN_SEQUENCES for flag in ("--dna", "--seq")]
    if os.path.exists("words.txt"):
        searches += [["-rl", "-fwords.txt", name] for name in CLEAN_TEXTS]
    searches = [search for search in searches if os.path.exists(search[-1])]

    for search in searches:
        result = subprocess.run([*hayfork, *search], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, env=ENVIRONMENT)
        if result.stderr:
            raise SystemExit(f"{shlex.join(search)} is not silent: {result.stderr.decode(errors='replace')}")
    print(f"All {len(searches)} searches of clean input are silent\n", flush=True)
