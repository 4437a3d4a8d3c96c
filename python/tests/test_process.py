"""Threads, signals, forks and memory: the package as a guest in a process."""
import concurrent.futures
import contextlib
import ctypes
import gc
import itertools
import os
import pickle
import signal
import subprocess
import sys
import textwrap
import threading
import time

import pytest

import hayfork
from hayfork import Matcher

needs_plain_malloc = pytest.mark.skipif("LD_PRELOAD" in os.environ, reason="a sanitizer has its own allocator")


def run_python(program):
    # A forked child and a daemon thread leave their searches behind by design.
    environment = os.environ | {"LSAN_OPTIONS": "detect_leaks=0"}
    done = subprocess.run([sys.executable, "-X", "dev", "-W", "ignore", "-c", textwrap.dedent(program)],
                          env=environment, capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


# ---- Threads ----

def test_threads_share_a_matcher(tmp_path):
    matcher = Matcher(["needle", "nöödle"], mismatches=1)

    def work(count):
        text = "é needle " * count
        path = tmp_path / str(count)
        path.write_bytes(text.encode())
        return {matcher.count(text), len(matcher.find_all(text)), sum(matcher.count_each(text.split())),
                matcher.replace(text, "#").count("#"), len(list(matcher.search_file(path)))}

    counts = range(1, 4000, 97)
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, counts)) == [{count} for count in counts]


@pytest.mark.parametrize("call", [
    lambda matcher: matcher.count("a" * 1_000_000), lambda matcher: matcher.find_all("é" * 1_000_000),
    lambda matcher: matcher.count_each(["a" * 100] * 10_000), lambda _: Matcher(map(str, range(50_000)))])
def test_another_thread_runs_during_a_long_call(call):
    matcher, may_run, has_run = Matcher("needle", edits=2), threading.Event(), []
    other = threading.Thread(target=lambda: has_run.append(may_run.wait()))
    interval = sys.getswitchinterval()

    # With this interval the other thread gets the GIL only if a call gives it up.
    sys.setswitchinterval(1000)
    try:
        other.start()
        may_run.set()
        deadline = time.monotonic() + 20
        while not has_run and time.monotonic() < deadline:
            call(matcher)
        assert has_run
    finally:
        sys.setswitchinterval(interval)
        other.join()


# ---- Signals ----

@contextlib.contextmanager
def interrupted_soon():
    """Ctrl-C's handler, run by a timer."""
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    started = time.monotonic()
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.1)
            yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    assert time.monotonic() - started < 20


@pytest.mark.parametrize("method", ["find_all", "find", "count"])
@pytest.mark.parametrize("last", "aé")
def test_ctrl_c_stops_a_search_of_minutes(method, last):
    matcher, text = Matcher("a" * 2000 + "b", engine="naive"), "a" * 100_000_000 + last
    with interrupted_soon():
        getattr(matcher, method)(text)
    assert matcher.count("a" * 2000 + "b") == 1


@pytest.mark.parametrize("text", ["", "a needle", "a" * 5000])
def test_ctrl_c_stops_endless_texts(text):
    with interrupted_soon():
        Matcher("needle").count_each(itertools.repeat(text))


@pytest.mark.parametrize("has_writer", [True, False])
def test_ctrl_c_stops_the_wait_for_a_pipe(tmp_path, has_writer):
    os.mkfifo(tmp_path / "pipe")
    with open(tmp_path / "pipe", "r+b", buffering=0) if has_writer else contextlib.nullcontext(), interrupted_soon():
        next(Matcher("needle").search_file(tmp_path / "pipe"))


# ---- Forks and exits ----

# glibc frees its allocator's locks in a child. A sanitizer leaves them as a searching thread had them.
@needs_plain_malloc
def test_a_child_cannot_go_on_with_a_search_but_can_start_one(tmp_path):
    (tmp_path / "f").write_text("a\n" * 300_000)
    assert run_python(f"""
        import hayfork, os, sys
        matcher = hayfork.Matcher("a")
        begun, dropped, fresh = (matcher.search_file({str(tmp_path / "f")!r}) for _ in range(3))
        next(begun), next(dropped)
        if os.fork() == 0:
            del dropped
            try:
                list(begun)
            except RuntimeError as error:
                print(error)
            print(len(list(fresh)))
            sys.exit()
        print(os.wait()[1], len(list(begun)))
    """) == "a search that began before a fork cannot go on in the child\n300000\n0 299999\n"


def test_the_interpreter_exits_with_searches_under_way(tmp_path):
    (tmp_path / "f").write_text("a\n" * 300_000)
    assert run_python(f"""
        import hayfork, threading
        matcher = hayfork.Matcher("a")
        def search_for_ever(search):
            while True:
                search()
        for search in lambda: matcher.count("aé" * 10**6), lambda: list(matcher.search_file({str(tmp_path)!r})):
            threading.Thread(target=search_for_ever, args=[search], daemon=True).start()
        hits = matcher.search_file({str(tmp_path)!r})
        print(next(hits).line)
    """) == "1\n"


def test_objects_outlive_their_module():
    assert run_python("""
        import gc, sys, hayfork
        matcher, hits = hayfork.Matcher("a"), iter(hayfork.find_all("a", "a"))
        del hayfork
        for name in [name for name in sys.modules if name.startswith("hayfork")]:
            del sys.modules[name]
        gc.collect()
        import hayfork
        print(matcher.find("ba").start, next(hits).end, hayfork.find_all("a", "cba")[0].start)
    """) == "1 1 2\n"


# ---- Memory ----

def bytes_from_malloc():
    class Usage(ctypes.Structure):
        _fields_ = [(name, ctypes.c_size_t) for name in
                    "arena ordblks smblks hblks hblkhd usmblks fsmblks uordblks fordblks keepcost".split()]

    ask = ctypes.CDLL(None).mallinfo2
    ask.restype = Usage
    usage = ask()
    return usage.uordblks + usage.hblkhd


def failing_texts():
    yield "é needle"
    raise KeyError


def use_everything(path):
    matcher = Matcher({"name": "needle", "other": "nöödle"}, edits=1)
    text = "é needle " * 500
    hits = matcher.find_all(text)
    pickle.loads(pickle.dumps((matcher, hits[:2], hits[0])))
    repr(hits), hits == list(hits), hits.index(hits[1]), hash(hits[0]), hits[0]._asdict(), bytes(memoryview(hits))
    matcher.find(text), matcher.count_each([text, "é"]), matcher.replace(text, ["a", "b"])
    Matcher([bytearray(b"ab")]).replace(bytearray(b"ab"), memoryview(b"c")), Matcher("\ud800a", edits=1)
    next(matcher.search_file(path, threads=1)), matcher.search_file(path), hayfork.explain("é", "é")

    for fail in (lambda: matcher.replace(text, lambda hit: {}[0]), lambda: matcher.replace(text, lambda hit: 0),
                 lambda: matcher.count_each(failing_texts()), lambda: matcher.count_each(["é", None]),
                 lambda: Matcher(["é", ""]), lambda: Matcher(["é", b""]), lambda: Matcher("a", engine="none"),
                 lambda: next(matcher.search_file(f"{path}/none")), lambda: matcher.search_file(path, encoding="none"),
                 lambda: hayfork.explain("é", alphabet="a")):
        try:
            fail()
        except (KeyError, TypeError, ValueError, OSError):
            continue
        pytest.fail("no exception")


def test_nothing_leaks(tmp_path):
    path = tmp_path / "f"
    path.write_text("needle\n" * 5)

    def held_after(rounds):
        for _ in range(rounds):
            use_everything(str(path))
        gc.collect()
        (getattr(sys, "_clear_internal_caches", None) or sys._clear_type_cache)()
        return sys.getallocatedblocks(), bytes_from_malloc()

    # Caches fill now and then, but a leak takes at least a block in every round.
    rounds = 40
    blocks, sizes = zip(*(held_after(rounds) for _ in range(7)))
    assert min(later - earlier for earlier, later in itertools.pairwise(blocks)) < rounds / 2
    assert min(later - earlier for earlier, later in itertools.pairwise(sizes)) < rounds * 16


def test_each_of_python_s_allocations_may_fail(tmp_path):
    pytest.importorskip("_testcapi")
    (tmp_path / "f").write_text("a nöödle\n")
    assert run_python(f"""
        import _testcapi, hayfork
        matcher, text = hayfork.Matcher(["needle", "nöödle"], edits=1), "é" * 300 + " needle"
        def work():
            hits = hayfork.find_all(["\\ud800é", "needle"], text, mismatches=1)
            return (hits[-1]._asdict(), repr(hits[:2]), matcher.count_each([text]), matcher.replace(text, repr),
                    list(matcher.search_file({str(tmp_path / "f")!r}, threads=1)), hayfork.explain("é", "é").text)

        expected, failures = work(), 0
        for allocation in range(400):
            _testcapi.set_nomemory(allocation, allocation + 1)
            try:
                result = work()
            except (MemoryError, SystemError):  # the interpreter loses some of its own MemoryErrors
                result, failures = expected, failures + 1
            finally:
                _testcapi.remove_mem_hooks()
            assert result == expected
        print(failures > 20)
    """) == "True\n"


@needs_plain_malloc
def test_too_many_hits_are_a_memory_error():
    assert run_python("""
        import hayfork, resource
        matcher, text = hayfork.Matcher(["a", "aa"]), "a" * 20_000_000
        resource.setrlimit(resource.RLIMIT_AS, (150 << 20, 150 << 20))
        try:
            matcher.find_all(text)
        except MemoryError:
            print(matcher.count(text))
    """) == "39999999\n"


@needs_plain_malloc
def test_a_search_holds_little_of_a_wide_str_or_a_file(tmp_path):
    (tmp_path / "f").write_bytes(b"a\n" * 1_000_000)
    growth = run_python(f"""
        import hayfork
        def peak():
            return int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
        matcher, text = hayfork.Matcher("a"), "я" * 30_000_000
        before = peak()
        assert matcher.count(text) == 0
        assert sum(1 for _ in matcher.search_file({str(tmp_path / "f")!r}, threads=2)) == 1_000_000
        print(peak() - before)
    """)
    assert int(growth) < 30_000  # KiB
