"""find_all and search_file must give the hits of `hayfork --json`, for random searches."""
import bz2
import gzip
import json
import lzma
import os
import subprocess
import zipfile
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import hayfork

CASES = max(150 // int(os.environ.get("HAYFORK_TEST_DIVISOR", "1")), 10)
seeded = settings(max_examples=CASES, derandomize=True, database=None, deadline=None,
                  suppress_health_check=list(HealthCheck))

# A few letters each, so that hits are common: every width of str, and pairs that fold across sizes in UTF-8.
ALPHABETS = ["abAB ", "aéÉ_ ", "kK\u212aжЖ ", "a😀𐐀𐐨 "]
WILDCARD = "?"
PACKERS = {"plain": bytes, "gzip": gzip.compress, "bzip2": bz2.compress,
           "xz": lambda data: lzma.compress(data, preset=0)}

pytestmark = pytest.mark.filterwarnings("ignore::hayfork.InputWarning")


class Search(NamedTuple):
    patterns: list
    options: dict
    lines: list  # or records

    def flags(self):
        for name, value in self.options.items():
            flag = {"whole_word": "-w", "whole_line": "-x", "overlap": "--no-overlap"}.get(name)
            yield flag or "--" + name.replace("_", "-") + ("" if value is True else f"={value}")
        yield from (f"--regexp={pattern}" for pattern in self.patterns)

    def matcher(self, as_bytes=False):
        if not as_bytes:
            return hayfork.Matcher(self.patterns, **self.options)
        wildcard = {"wildcard": WILDCARD.encode()} if "wildcard" in self.options else {}
        return hayfork.Matcher([pattern.encode() for pattern in self.patterns], **self.options | wildcard)


@st.composite
def error_options(draw, shortest):
    kind = draw(st.sampled_from([None, "edits", "mismatches"]))
    if not kind or shortest < 2:
        return {}
    options = {kind: draw(st.integers(1, min(shortest - 1, 3)))}
    if kind == "edits" and draw(st.booleans()):
        options["all_ends"] = True
    spare = shortest - 1 - options[kind]
    for end in "exact_start", "exact_end":
        if size := draw(st.integers(0, min(spare, 2))):
            options[end] = size
            spare -= size
    return options


@st.composite
def searches(draw, pattern_letters, text_letters, choices):
    """Lines are made of patterns, parts of them and noise. `choices` are options to take or leave."""
    options = {name: value for name, value in choices.items() if draw(st.integers(0, 2)) == 2}
    pattern = st.text(pattern_letters + options.get("wildcard", ""), min_size=draw(st.integers(1, 5)), max_size=8)
    patterns = draw(st.lists(pattern, min_size=1, max_size=4, unique=True))
    options |= draw(error_options(min(map(len, patterns))))

    planted = [part.replace(WILDCARD, "a") for whole in patterns for part in (whole, whole[1:], whole[::-1])]
    line = st.lists(st.sampled_from(planted) | st.text(text_letters, max_size=4), min_size=1, max_size=6).map("".join)
    return Search(patterns, options, draw(st.lists(line, min_size=1, max_size=5)))


def text_searches(whole="whole_word"):
    choices = {"ignore_case": True, whole: True, "overlap": False, "wildcard": WILDCARD}
    return st.sampled_from(ALPHABETS).flatmap(lambda letters: searches(letters, letters, choices))


@st.composite
def dna_searches(draw):
    choices = {"strand": draw(st.sampled_from(["forward", "reverse"])), "ambiguous_text": True, "overlap": False}
    search = draw(searches("ACGTRN", "ACGTacgtNY", choices))
    return search._replace(options=search.options | {"dna": True})


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("against_command") / "input"


def command_hits(*arguments):
    """The command needs no sanitizer that is preloaded for the module's sake."""
    result = subprocess.run([os.environ["HAYFORK"], "--json", *arguments], capture_output=True,
                            env={**os.environ, "LD_PRELOAD": ""})
    assert result.returncode in (0, 1), result.stderr
    return [json.loads(line) for line in result.stdout.splitlines()]


def spans(rows, patterns):
    return [(row["start"], row["end"], patterns.index(row["pattern"]), row["distance"], row.get("strand", "+"))
            for row in rows]


def assert_same_rows(hits, rows):
    """The columns' names and order count too."""
    def decoded(value):
        return value.decode(errors="surrogateescape") if isinstance(value, bytes) else value
    assert [list(zip(hit._fields, map(decoded, hit))) for hit in hits] == [list(row.items()) for row in rows]


@seeded
@given(text_searches(), st.booleans())
def test_find_all_in_a_line(path, search, as_bytes):
    text = "".join(search.lines)
    path.write_text(text, "utf-8")
    expected = spans(command_hits(*search.flags(), *["--bytes"] * as_bytes, path), search.patterns)

    matcher, haystack = search.matcher(as_bytes), text.encode() if as_bytes else text
    found = [(*(at if as_bytes else len(text[:at].encode()) for at in (start, end)), *rest)
             for start, end, *rest in matcher.find_all(haystack)]
    assert found == expected
    assert matcher.count(haystack) == len(expected)


@seeded
@given(searches("ab", "ab", {"ignore_case": True}), st.sampled_from(["\n", "\r\n"]))
def test_find_all_of_whole_lines(path, search, line_end):
    search = search._replace(options=search.options | {"whole_line": True})
    text = line_end.join(search.lines)
    path.write_bytes(text.encode())
    assert list(search.matcher().find_all(text)) == spans(command_hits(*search.flags(), path), search.patterns)


@seeded
@given(dna_searches(), st.booleans())
def test_find_all_in_dna(path, search, as_bytes):
    letters = "".join(search.lines)
    path.write_text(f">one\n{letters}\n")
    found = search.matcher(as_bytes).find_all(letters.encode() if as_bytes else letters)
    assert list(found) == spans(command_hits(*search.flags(), path), search.patterns)


@seeded
@given(text_searches() | text_searches("whole_line"), st.sampled_from(["\n", "\r\n"]),
       st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32"]), st.sampled_from(list(PACKERS)), st.booleans())
def test_search_file_of_text(path, search, line_end, encoding, packer, as_bytes):
    path.write_bytes(PACKERS[packer](line_end.join(search.lines).encode(encoding)))
    assert_same_rows(search.matcher(as_bytes).search_file(path),
                     command_hits(*search.flags(), *["--bytes"] * as_bytes, path))


@seeded
@given(dna_searches(), st.sampled_from([None, 3, 60]), st.sampled_from(list(PACKERS)), st.booleans())
def test_search_file_of_dna(path, search, fasta_width, packer, circular):
    def record(number, letters):
        if not fasta_width:
            return f"@r{number} note\n{letters}\n+\n{'I' * len(letters)}\n"
        lines = (letters[at:at + fasta_width] + "\n" for at in range(0, len(letters), fasta_width))
        return f">r{number} note\n{''.join(lines)}"

    path.write_bytes(PACKERS[packer]("".join(record(*each) for each in enumerate(search.lines)).encode()))
    assert_same_rows(search.matcher().search_file(path, circular=circular),
                     command_hits(*search.flags(), *["--circular"] * circular, path))


@pytest.mark.parametrize("threads", [1, 3])
def test_search_file_over_many_blocks_and_files(tmp_path, threads):
    text = "".join(f"line {number}: ключ {number % 977} colour\n" for number in range(30_000))
    (tmp_path / "a.txt").write_text(text, "utf-8")
    (tmp_path / "b.txt").write_text(text, "utf-16")
    (tmp_path / "c.gz").write_bytes(gzip.compress(text.encode(), 1))
    search = Search(["КЛЮЧ 976 color", "line 29999"], {"edits": 1, "ignore_case": True}, [])

    rows = command_hits(*search.flags(), "-r", tmp_path)
    assert len({row["file"] for row in rows}) == 3
    assert_same_rows(search.matcher().search_file(tmp_path, threads=threads), rows)


def test_search_file_with_a_named_encoding(path):
    path.write_text("un café\ndeux cafés\n", "cp1252")
    rows = command_hits("--encoding=CP1252", "café", path)
    assert len(rows) == 2
    assert_same_rows(hayfork.Matcher("café").search_file(path, encoding="CP1252"), rows)


def test_search_file_of_proteins(path):
    path.write_text(">p1 kinase\nMKVL\naagk\n>p2\nLAAG\n")
    rows = command_hits("--seq", "LAAG", path)
    assert len(rows) == 2
    assert_same_rows(hayfork.Matcher("LAAG", ignore_case=True).search_file(path, sequences=True), rows)


def test_search_file_in_an_archive(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("one.txt", "hay\nneedle\n")
        archive.writestr("folder/two.txt", "needle needle\n")
    rows = command_hits("--archives", "needle", path)
    assert [row["file"] for row in rows] == [f"{path}!one.txt", *[f"{path}!folder/two.txt"] * 2]
    assert_same_rows(hayfork.Matcher("needle").search_file(path, archives=True), rows)
