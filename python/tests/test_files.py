"""search_file: what it reads, what it says, and how it ends."""
import bz2
import errno
import gc
import gzip
import lzma
import os
import tarfile
import threading
import warnings
import zipfile

import pytest

from hayfork import InputWarning, Matcher, SequenceHit, TextHit

pytestmark = pytest.mark.filterwarnings("error::hayfork.InputWarning")


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, data):
    os.makedirs(os.path.dirname(name) or ".", exist_ok=True)
    with open(name, "wb") as file:
        file.write(data)
    return name


def search(matcher, data, **options):
    return list(matcher.search_file(write("f", data), **options))


def running_threads():
    return len(os.listdir("/proc/self/task"))


@pytest.mark.parametrize("pack", [bytes, gzip.compress, bz2.compress, lzma.compress])
def test_text_has_the_command_s_columns(pack):
    assert search(Matcher({"drink": "café"}, edits=1), pack("é\nthe cafe\n".encode())) == [
        TextHit(file="f", line=2, start=7, end=11, pattern="drink", distance=1, match="cafe")]


@pytest.mark.parametrize("codec, options, start, end", [
    ("utf-8-sig", {}, 5, 7), ("utf-16", {}, 6, 8), ("utf-32", {}, 12, 16), ("cp1252", {"encoding": "CP1252"}, 2, 3)])
def test_offsets_count_the_file_s_own_bytes(codec, options, start, end):
    assert search(Matcher("é"), "a\né".encode(codec), **options) == [("f", 2, start, end, "é", 0, "é")]


def test_a_byte_order_mark_is_text_only_for_a_pattern_that_seeks_it():
    assert [hit.start for hit in search(Matcher("a", whole_line=True), "\ufeffa".encode())] == [3]
    assert [hit.start for hit in search(Matcher("\ufeffa"), "\ufeffa".encode())] == [0]


def test_bytes_patterns_give_bytes_and_raw_unpacks_nothing():
    assert search(Matcher(b"\x1f\x8b"), gzip.compress(b"a", mtime=0), raw=True) == [
        ("f", 1, 0, 2, b"\x1f\x8b", 0, b"\x1f\x8b")]


def test_an_invalid_byte_in_a_match_is_kept():
    hit, = search(Matcher("abc", mismatches=1), b"a\xffc")
    assert hit.match.encode(errors="surrogateescape") == b"a\xffc"


def test_hits_stay_within_lines_unless_a_pattern_has_a_newline():
    assert search(Matcher("Ann Lee", edits=1), b"Ann\nLee") == []
    assert [hit.match for hit in search(Matcher("Anna", edits=1), b"Ann\r\n")] == ["Ann"]
    assert [hit.line for hit in search(Matcher("a\nb"), b"\na\nb")] == [2]


def test_repeats_count_once_unless_they_have_names():
    assert [hit.pattern for hit in search(Matcher(["a", "b", "a"]), b"ab")] == ["a", "b"]
    assert [hit.pattern for hit in search(Matcher({1: "a", 2: "a"}), b"ab")] == [1, 2]


def test_overlap_is_the_matcher_s():
    assert [hit.start for hit in search(Matcher("aa", overlap=False), b"aaaaa")] == [0, 2]


@pytest.mark.parametrize("data", [b">r1 about\nAAGG\nTTAA\n", b"@r1 about\nAAGGTTAA\n+\nAACCAACC\n"])
def test_sequences_have_the_command_s_columns(data):
    assert search(Matcher("AACC", dna=True), data) == [
        SequenceHit(file="f", record="r1", start=2, end=6, strand="-", pattern="AACC", distance=0, match="AACC")]


def test_proteins_and_circles():
    assert search(Matcher("MKV"), b">p\nKVLL\nM\n", sequences=True, circular=True) == [
        ("f", "p", 4, 7, "+", "MKV", 0, "MKV")]


@pytest.mark.parametrize("threads", [1, 3])
def test_a_large_file_comes_whole_and_in_order(threads):
    hits = search(Matcher("needle"), (b"needle" + b"." * 93 + b"\n") * 30_000, threads=threads)
    assert [(hit.line, hit.start) for hit in hits] == [(i + 1, 100 * i) for i in range(30_000)]


def test_a_directory_is_searched_in_order_and_any_name_opens_its_file(tmp_path):
    names = [write(name, b"x") for name in ["d/a", "d/b/c", os.fsdecode(b"d/\xff")]]
    assert [hit.file for hit in Matcher("x").search_file(b"d")] == names
    assert [hit.file for hit in Matcher("x").search_file(tmp_path / "d/a")] == [str(tmp_path / "d/a")]


def test_archives():
    with zipfile.ZipFile("a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("one", "a needle")
    with tarfile.open("a.tgz", "w:gz") as archive:
        archive.add(write("two", b"\nneedle"))

    matcher = Matcher("needle")
    assert [hit[:3] for hit in matcher.search_file("a.zip", archives=True)] == [("a.zip!one", 1, 2)]
    assert [hit[:3] for hit in matcher.search_file("a.tgz", archives=True)] == [("a.tgz!two", 2, 1)]
    with pytest.warns(InputWarning, match="archives=True"):
        list(matcher.search_file("a.zip"))


@pytest.mark.parametrize("pattern, data, options, message", [
    ("a", b"a\x81", {"encoding": "CP1252"}, "^f: .*not valid CP1252"),
    ("café", b"un caf\xe9 noir, un caf\xe9 au lait\n", {}, "^f: .*not UTF-8.*encoding="),
    ("ACGTACGT", b">r\nACGTAC\nGTACGT\n", {}, "^f: .*FASTA.*dna=True"),
])
def test_warnings_point_at_the_caller(pattern, data, options, message):
    with pytest.warns(InputWarning, match=message) as caught:
        search(Matcher(pattern), data, **options)
    assert [warning.filename for warning in caught] == [__file__]


def test_a_missing_file_has_its_errno_and_name():
    with pytest.raises(FileNotFoundError) as caught:
        list(Matcher("a").search_file("missing"))
    assert caught.value.filename == "missing"


def test_damage_is_raised_after_the_hits_before_it():
    hits = Matcher("needle").search_file(write("f.gz", gzip.compress(b"needle\n" + b"." * 500_000)[:-4]))
    assert next(hits).line == 1
    with pytest.raises(OSError, match="cut short.*'f.gz'") as caught:
        next(hits)
    assert (caught.value.errno, caught.value.filename) == (errno.EBADMSG, "f.gz")


def test_on_error_lets_the_search_go_on():
    write("d/a", gzip.compress(b"...")[:-4])
    write("d/b", b"x")
    errors = []
    assert [hit.file for hit in Matcher("x").search_file("d", on_error=errors.append)] == ["d/b"]
    assert [error.filename for error in errors] == ["d/a"]


@pytest.mark.parametrize("pattern, path, options, message", [
    ("a", "f", {"encoding": "no-such"}, "no-such"), ("a", "f", {"circular": True}, "circular needs"),
    ("a", "f", {"threads": 0}, "threads"), ("a", "f\0", {}, "null"), ("\udc80", "f", {}, "lone surrogate"),
    ("a", "f", {"raw": True, "archives": True}, "raw")])
def test_a_bad_request_is_refused_at_once(pattern, path, options, message):
    with pytest.raises(ValueError, match=message):
        Matcher(pattern).search_file(path, **options)


def test_a_hit_comes_before_its_pipe_ends():
    os.mkfifo("pipe")
    writer = os.open("pipe", os.O_RDWR)
    os.write(writer, b"a needle in a line\n" * 10)
    hits = Matcher("needle").search_file("pipe")
    assert next(hits).start == 2
    hits.close()
    os.close(writer)


@pytest.mark.parametrize("ending", ["close", "drop", "cycle", "warning"])
def test_an_unfinished_search_leaves_no_thread_or_descriptor(ending):
    write("d/a", b"a\n" * 1_000_000)
    if ending == "warning":
        write("d/0", "a\ud800".encode("utf-16", "surrogatepass"))
    before = running_threads(), os.listdir("/proc/self/fd")

    holder = []
    hits = Matcher({"name": "a"}).search_file("d", threads=3, on_error=holder.append)
    next(hits)
    assert running_threads() > before[0]
    if ending == "close":
        hits.close()
    elif ending == "warning":
        with warnings.catch_warnings(action="error"), pytest.raises(InputWarning):
            list(hits)
    else:
        holder += [hits] if ending == "cycle" else []
        del hits, holder
        gc.collect()

    # The kernel may list a thread for a moment after it is joined.
    for _ in range(100):
        if running_threads() > before[0]:
            threading.Event().wait(0.01)
    assert (running_threads(), os.listdir("/proc/self/fd")) == before
