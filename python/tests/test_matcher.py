"""Patterns, options, replacing, and what is refused."""
import doctest
import inspect

import numpy
import pandas
import pytest

import hayfork
from hayfork import Hit, Matcher


def matches(patterns, text, **options):
    return [text[hit.start:hit.end] for hit in hayfork.find_all(patterns, text, **options)]


def test_the_example_in_the_docstring():
    assert doctest.testmod(hayfork) == (0, 4)


def test_every_option_is_documented():
    for function, doc in (Matcher, Matcher.__doc__), (Matcher.search_file, Matcher.search_file.__doc__):
        options = [p.name for p in inspect.signature(function).parameters.values() if p.kind == p.KEYWORD_ONLY]
        assert options and [name for name in options if f" {name}: " not in doc] == []


@pytest.mark.parametrize("make", [list, tuple, iter, numpy.array, pandas.Series, lambda p: dict.fromkeys(p).keys()])
def test_patterns_come_from_any_iterable(make):
    matcher = Matcher(make(["he", "she"]))
    assert matcher.patterns == matcher.names == ("he", "she")
    assert matcher.find_all("she") == [Hit(0, 3, 1), Hit(1, 3, 0)]


def test_a_dict_names_its_patterns():
    matcher = Matcher({"first": "b", 2: "a"})
    assert [matcher.names[hit.pattern] for hit in matcher.find_all("ab")] == [2, "first"]
    assert matcher.patterns == ("b", "a")


def test_a_repeated_pattern_has_hits_under_both_indexes():
    assert hayfork.find_all(["a", "a"], "a") == [Hit(0, 1, 0), Hit(0, 1, 1)]


def test_no_patterns_find_nothing_in_either_kind_of_text():
    matcher = Matcher([])
    assert matcher.count_each(["é", b"a"]) == [0, 0]
    assert (matcher.replace("a", "b"), matcher.replace(b"a", b"b")) == ("a", b"a")


def test_a_pattern_that_changes_later_changes_nothing():
    pattern = bytearray(b"ab")
    matcher = Matcher(pattern)
    pattern[:] = b"xyz"
    assert (matcher.patterns, matcher.count(b"ab")) == ((b"ab",), 1)


@pytest.mark.parametrize("patterns, text, options, expected", [
    ("colour", "color, colous", {"edits": 1}, ["color", "colous"]),
    ("colour", "color, colous", {"mismatches": 1}, ["colous"]),
    ("abc", "abcd", {"edits": 1, "all_ends": True}, ["ab", "abc", "abcd"]),
    ("colour", "dolour colous", {"mismatches": 1, "exact_start": 1}, ["colous"]),
    ("colour", "dolour colous", {"mismatches": 1, "exact_end": 1}, ["dolour"]),
    ("é", "É", {"ignore_case": True}, ["É"]),
    ("éa".encode(), "ÉA éA".encode(), {"ignore_case": True}, ["éA".encode()]),
    (["cat", "at"], "écat cat_ cat.", {"whole_word": True}, ["cat"]),
    (["ab", "b"], "ab\r\nabc\nab", {"whole_line": True}, ["ab", "ab"]),
    ("a\nb", "a\nb\nxa\nb", {"whole_line": True, "whole_word": True}, ["a\nb"]),
    ("Ann Lee", "Ann\nLee", {"edits": 1}, ["Ann\nLee"]),
    (["ab", "abc", "cd"], "abcd", {"overlap": False}, ["abc"]),
    (b"a\xffc", b"abc a\nc", {"wildcard": b"\xff"}, [b"abc", b"a\nc"]),
    ("AAC", "aac GUU", {"dna": True}, ["aac", "GUU"]),
    ("AAC", "AAC GTT", {"dna": True, "strand": "forward"}, ["AAC"]),
    ("AAC", "AAC GTT", {"dna": True, "strand": "reverse"}, ["GTT"]),
    (b"AAY", b"AAT ANC", {"dna": True}, [b"AAT"]),
    (b"AAY", b"AAT ANC", {"dna": True, "ambiguous_text": True}, [b"AAT", b"ANC"]),
])
def test_options(patterns, text, options, expected):
    assert matches(patterns, text, **options) == expected


def test_a_palindrome_has_a_hit_on_each_strand():
    assert hayfork.find_all("GAATTC", "GAATTC", dna=True) == [Hit(0, 6, 0, 0, "+"), Hit(0, 6, 0, 0, "-")]


@pytest.mark.parametrize("engine", ["auto", "naive", "dfa", "kmp", "rabin-karp", "aho-corasick", "pigeonhole", "myers"])
def test_every_engine_by_name(engine):
    assert [hit.start for hit in hayfork.find_all("aéa", "aéaéa" + " " * 5000 + "aéa", engine=engine)] == [0, 2, 5005]


@pytest.mark.parametrize("patterns, options, message", [
    (["a", ""], {}, r"pattern 1 \(''\): the pattern is empty"),
    (["long", "ab"], {"edits": 2}, r"pattern 1 \('ab'\): the number of errors"),
    ("ACGX" + "A" * 100, {"dna": True}, r"A'\.\.\.\): 'X' at position 4"),
    ("abc", {"edits": 1, "mismatches": 1}, "cannot both"),
    ("abc", {"edits": -1}, "edits must be at least 0"),
    ("abc", {"edits": 256}, "limit on errors"),
    ("abc", {"mismatches": 2**32 + 1}, "mismatches must be at most"),
    ("abc", {"exact_start": 3}, "exact ends"),
    ("abc", {"strand": "forward"}, "only to DNA"),
    ("ACG", {"dna": True, "strand": "+"}, "strand must be"),
    ("ACG", {"dna": True, "whole_word": True}, "no words"),
    ("ACG", {"dna": True, "wildcard": "é"}, "must be ASCII"),
    ("abc", {"wildcard": "??"}, "one character"),
    ("abc", {"wildcard": "\0"}, "cannot be NUL"),
    ("abc", {"engine": "boyer-moore"}, "no engine 'boyer-moore'; the engines are auto, naive"),
    (["a", "b"], {"engine": "kmp"}, "kmp"),
    (["abc", "def"], {"memory_limit": 10}, "memory"),
    ("abc", {"memory_limit": 0}, "at least 1"),
])
def test_a_bad_pattern_or_option_is_a_value_error(patterns, options, message):
    with pytest.raises(ValueError, match=message):
        Matcher(patterns, **options)


@pytest.mark.parametrize("call, message", [
    (lambda: Matcher(None), "patterns must be"),
    (lambda: Matcher(["a", b"b"]), "pattern 1, like the first, must be str, not bytes"),
    (lambda: Matcher([b"a", "b"]), "pattern 1, like the first, must be bytes-like, not str"),
    (lambda: Matcher([None]), "pattern 0 must be str or bytes-like, not NoneType"),
    (lambda: Matcher(numpy.arange(3)), "pattern 0 must be str or bytes-like, not int64"),
    (lambda: Matcher("ab", edits=1.0), "edits must be an int"),
    (lambda: Matcher("ab", wildcard=b"?"), "must be str"),
    (lambda: Matcher("ab", engine=None), "engine must be str"),
    (lambda: Matcher("a").find_all(b"a"), "must be str, not bytes"),
    (lambda: Matcher(b"a").find("a"), "must be bytes-like, not str"),
    (lambda: Matcher(b"a").count(None), "not NoneType"),
    (lambda: Matcher(b"a").count(numpy.float64("nan")), "not float64"),
    (lambda: Matcher("a").count_each("aa"), "for one text use count"),
    (lambda: Matcher("a").count_each(["a", "b", float("nan")]), "not float\nIt is the text at index 2"),
    (lambda: Matcher("a").replace("no hit", b"x"), "must be str, not bytes"),
    (lambda: Matcher("a").replace("a", None), "new must be"),
    (lambda: Matcher("a").replace("a", [1]), "must be str, not int"),
    (lambda: Matcher(b"a").replace(b"a", lambda hit: "x"), "must be bytes-like, not str"),
])
def test_a_wrong_type_is_a_type_error(call, message):
    with pytest.raises(TypeError, match=message):
        call()


@pytest.mark.parametrize("new, expected", [
    ("\\1", "\\1, \\1 é"),
    ("", ",  é"),
    (["X", "😀"], "😀, X é"),
    (numpy.array(["X", "Y"]), "Y, X é"),
    (pandas.Series(["X", "Y"]), "Y, X é"),
    ({"Anna": "Y", "Ann": "X"}, "Y, X é"),
    (lambda hit: "*" * (hit.end - hit.start), "****, *** é"),
])
def test_replace(new, expected):
    assert Matcher(["Ann", "Anna"]).replace("Anna, Ann é", new) == expected


def test_replace_by_name():
    assert Matcher({"who": b"Ann"}).replace(b"Ann!", {"who": bytearray(b"X")}) == b"X!"


def test_replace_needs_a_string_for_each_pattern():
    with pytest.raises(ValueError, match="one item for each pattern: 2, not 1"):
        Matcher(["a", "b"]).replace("", ["x"])


def test_a_callback_may_use_the_matcher_but_not_resize_the_text():
    matcher, text = Matcher(b"a"), bytearray(b"aa")
    assert matcher.replace(text, lambda hit: b"%d" % matcher.count(b"aaa")) == b"33"
    with pytest.raises(BufferError):
        matcher.replace(text, lambda hit: text.clear())
    text.clear()


def test_repr_is_short_and_has_the_chosen_options():
    assert repr(Matcher({"n": "abc"}, edits=1)) == "Matcher({'n': 'abc'}, edits=1)"
    assert repr(Matcher(map(str, range(1000)))) == "Matcher(['0', '1', '2', '3', '4', '5', ...])"
